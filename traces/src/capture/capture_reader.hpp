// What replay asks of a file format.
#pragma once

#include "capture/pin_feed.hpp"
#include "capture/signal_table.hpp"
#include "capture/wiring.hpp"
#include "input/text_input.hpp"

#include <cstdint>
#include <memory>
#include <vector>

namespace lcdsim::detail::capture {

/// Has read a capture's header. Its input must outlive it.
class CaptureReader {
public:
    enum class Ending : std::uint8_t { complete, cut_off };

    CaptureReader() = default;
    CaptureReader(const CaptureReader&) = delete;
    CaptureReader& operator=(const CaptureReader&) = delete;
    virtual ~CaptureReader() = default;

    [[nodiscard]] virtual const SignalTable& signals() const = 0;

    /// The line read last, from 1.
    [[nodiscard]] virtual std::uint64_t line() const = 0;

    /// Reads the rest of the capture into `feed`. Throws Error.
    virtual Ending play(const std::vector<Tap>& taps, PinFeed& feed) = 0;
};

// Each throws Error. `sample_period`, unless it is zero, times the rows of a CSV that has no times.

/// Tells the format from the content.
std::unique_ptr<CaptureReader> read_capture(TextInput& input, Time sample_period);

std::unique_ptr<CaptureReader> read_vcd(TextInput& input);
std::unique_ptr<CaptureReader> read_csv(TextInput& input, Time sample_period);

} // namespace lcdsim::detail::capture
