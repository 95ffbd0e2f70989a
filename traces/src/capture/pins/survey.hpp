// A look at the start of a capture's traffic, before its pins are settled.
#pragma once

#include "capture/capture_file.hpp"
#include "capture/pins/signal_search.hpp"

#include <lcdsim/capture.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace lcdsim::detail::capture {

inline constexpr std::size_t max_probes = 32;

/// Numbers of moments: enough to tell what a signal is like, and to reach a screen's data.
inline constexpr std::size_t brief_survey = 20'000;
inline constexpr std::size_t long_survey = 1'000'000;

struct Probe {
    SignalBit bit;
    bool inverted = false;
};

/// Bit n of each mask belongs to probe n. A probe keeps its level through X, and Z is high.
struct Moment {
    Time time{};
    std::uint32_t high = 0;
    std::uint32_t edges = 0;

    [[nodiscard]] bool is_high(std::size_t probe) const { return (high >> probe & 1U) != 0; }
    [[nodiscard]] bool moved(std::size_t probe) const { return (edges >> probe & 1U) != 0; }
    [[nodiscard]] bool was_high(std::size_t probe) const { return is_high(probe) != moved(probe); }
    [[nodiscard]] bool rose(std::size_t probe) const { return moved(probe) && is_high(probe); }
    [[nodiscard]] bool fell(std::size_t probe) const { return moved(probe) && !is_high(probe); }
};

/// Only the moments at which a probe has an edge.
using Moments = std::vector<Moment>;

class Surveyor {
public:
    /// The file, whose signals `table` lists, must outlive it.
    Surveyor(const CaptureFile& file, const CaptureTimes& times, const SignalTable& table)
        : file_{file}, times_{times}, table_{table} {}

    /// As much as can be read, which may be nothing. The replay itself reports any damage.
    [[nodiscard]] Moments record(const std::vector<Probe>& probes, std::size_t most) const;

private:
    const CaptureFile& file_;
    CaptureTimes times_;
    const SignalTable& table_;
};

} // namespace lcdsim::detail::capture
