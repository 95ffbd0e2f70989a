// The real edges around each finding, in bounded memory.
#pragma once

#include "inspection/inputs.hpp"

#include <lcdsim/observer.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace lcdsim::detail {

/// The levels around one violation. They are known from the first sample to `end`.
struct Excerpt {
    Violation violation;
    std::vector<PinSample> samples;
    Time end{};
};

/// Keeps the latest samples in a ring, and copies it once a violation is well inside it. So an edge
/// costs one store, and a repeated violation one compare.
class PinHistory {
public:
    void add(Time time, Pins pins) {
        if (count_ == next_due_) {
            cut_due_excerpts(time);
        }
        ring_[count_++ % ring_size] = {time, pins};
    }

    /// Of a finding's violations, keeps the first with the shortest interval.
    void mark(std::size_t finding, const Violation& violation);

    /// Empty for a finding that was never marked.
    [[nodiscard]] std::optional<Excerpt> excerpt(std::size_t finding, Time now) const;

private:
    static constexpr std::size_t ring_size = 256;
    static constexpr std::size_t samples_after = 96;
    static constexpr std::uint64_t not_due = ~std::uint64_t{};

    struct Mark {
        Excerpt excerpt;
        std::uint64_t due = not_due; ///< The count of samples at which to copy the ring.
    };

    [[nodiscard]] Excerpt cut(const Violation& violation, Time end) const;
    void cut_due_excerpts(Time end);

    std::array<PinSample, ring_size> ring_{};
    std::uint64_t count_ = 0;
    std::uint64_t next_due_ = not_due;
    std::vector<std::optional<Mark>> marks_;
};

} // namespace lcdsim::detail
