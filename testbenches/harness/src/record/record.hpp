// The record of a run: as much of its input as is worth playing again, in bounded memory.
#pragma once

#include "inspection/chip_access.hpp"
#include "record/stretch.hpp"

#include <optional>

namespace lcdsim::detail::record {

/// Input that was not kept.
struct Gap {
    Time from{};            ///< The last input before it.
    Time to{};              ///< The first input after it.
    std::uint64_t load = 0; ///< As Stretch::load() counts.
};

/// All that a record holds. A checkpoint opens it, and one follows each gap.
struct Excerpt {
    Traffic traffic;
    std::vector<Gap> gaps;
    std::vector<Time> bursts; ///< When each began.
};

/// Keeps the start-up, the latest input, and the stretches in which findings began and ended.
/// Injected upsets are left out, so a twin shows what the master alone would have done.
class Record final : private InputListener {
public:
    static constexpr std::size_t most_stretches = 8;
    static constexpr std::size_t full_load = std::size_t{96} * 1024;

    explicit Record(Chip& chip);
    Record(const Record&) = delete;
    Record& operator=(const Record&) = delete;
    ~Record();

    [[nodiscard]] Excerpt excerpt() const;

    /// About the first `count` inputs.
    [[nodiscard]] Excerpt start(std::size_t count) const;

private:
    struct Kept {
        Stretch stretch;
        std::uint64_t load_lost_before = 0;
        bool follows_change = false; ///< The input before it does not lead to its state.
        bool follows_upset = false;  ///< Its state is not the master's work alone.
    };

    void on_sample(PinSample sample) override;
    void on_call(const WordCall& call) override;
    void on_burst(const Burst& burst) override;
    void on_changed() override;

    /// The stretch for an input at `time`.
    Stretch& stretch_for(Time time) {
        if (kept_.back().stretch.load() >= consider_from_) {
            consider_new_stretch(time);
        }
        return kept_.back().stretch;
    }
    void consider_new_stretch(Time time);
    void begin_stretch(Time time);
    Stretch drop_a_stretch();
    [[nodiscard]] int worth(std::size_t index) const;

    ChipRef chip_;
    std::vector<Kept> kept_;
    std::size_t consider_from_ = 0; ///< The load from which the last stretch may end.
    std::uint64_t load_lost_ = 0;   ///< Since the last stretch's last input.
    std::optional<Pins> pins_;
    bool changed_ = false;
    bool upset_ = false;
};

} // namespace lcdsim::detail::record
