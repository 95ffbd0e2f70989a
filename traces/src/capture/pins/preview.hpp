// A look at the start of a capture's traffic, before its pins are settled.
#pragma once

#include "capture/capture_file.hpp"
#include "capture/pins/signal_search.hpp"
#include "traffic/serial_decoders.hpp"

#include <lcdsim/capture.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace lcdsim::detail::capture {

inline constexpr std::size_t max_preview_lines = 32;

/// Numbers of moments: enough to tell what a signal is like, and to reach a screen's data.
inline constexpr std::size_t brief_preview = 20'000;
inline constexpr std::size_t long_preview = 1'000'000;

/// A time stamp at which a line has an edge.
struct Moment {
    Time time{};
    traffic::LevelChange levels;
};

using Moments = std::vector<Moment>;

class Previewer {
public:
    /// The file, whose signals `table` lists, must outlive it.
    Previewer(const CaptureFile& file, const CaptureTimes& times, const SignalTable& table)
        : file_{file}, times_{times}, table_{table} {}

    /// As much as can be read, which may be nothing; the replay itself reports any damage. Bit n
    /// of the levels is that of `lines[n]`.
    [[nodiscard]] Moments read(const std::vector<PinSignal>& lines, std::size_t most) const;

    /// Why a reading ended early, as "file:line: cause".
    [[nodiscard]] const std::optional<std::string>& damage() const { return damage_; }

private:
    const CaptureFile& file_;
    CaptureTimes times_;
    const SignalTable& table_;
    mutable std::optional<std::string> damage_;
};

} // namespace lcdsim::detail::capture
