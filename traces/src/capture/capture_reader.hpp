// What replay asks of a file format.
#pragma once

#include "capture/capture_clock.hpp"
#include "capture/capture_file.hpp"
#include "capture/pin_feed.hpp"
#include "capture/signal_table.hpp"
#include "input/text_input.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace lcdsim::detail::capture {

/// One bit of a capture, and the pin that it drives.
struct Wire {
    Pin pin = Pin::d0;
    Channel channel = 0;
    int offset = 0;       ///< From the channel's least significant bit.
    int width = 1;        ///< Of the channel.
    bool lenient = false; ///< A value that is no level counts as X, since it may be no pin at all.
};

/// An analyser inside an FPGA knows no X, and writes it for all where it stored no sample.
inline bool holds_no_sample(const std::vector<Wire>& wires, Pins levels) {
    return std::all_of(wires.begin(), wires.end(),
                       [&](const Wire& wire) { return levels[wire.pin] == Level::x; });
}

/// Has read a capture's header.
class CaptureReader {
public:
    enum class Ending : std::uint8_t { complete, cut_off };

    CaptureReader() = default;
    CaptureReader(const CaptureReader&) = delete;
    CaptureReader& operator=(const CaptureReader&) = delete;
    virtual ~CaptureReader() = default;

    [[nodiscard]] virtual const SignalTable& signals() const = 0;
    [[nodiscard]] virtual const CaptureClock& clock() const = 0;

    /// How far it has read, such as "line 12".
    [[nodiscard]] virtual std::string place() const = 0;
    [[nodiscard]] virtual InputProgress progress() const = 0;

    /// Has `listener` called before each block is read. It may throw to stop the reading.
    virtual void on_block(std::function<void()> listener) = 0;

    /// Reads the rest of the capture into `feed`. Throws Error.
    virtual Ending play(const std::vector<Wire>& wires, PinFeed& feed) = 0;

    /// Throws Error as "file: cause", or for the damage to the file that led to it.
    [[noreturn]] virtual void fail(std::string_view cause) const = 0;
};

/// What the formats of text share.
class TextCaptureReader : public CaptureReader {
public:
    explicit TextCaptureReader(TextInput input) : input_{std::move(input)} {}

    [[nodiscard]] std::string place() const final { return "line " + std::to_string(line()); }
    [[nodiscard]] InputProgress progress() const final { return input_.progress(); }
    void on_block(std::function<void()> listener) final { input_.on_block(std::move(listener)); }
    [[noreturn]] void fail(std::string_view cause) const final { input_.fail(0, cause); }

    Ending play(const std::vector<Wire>& wires, PinFeed& feed) final {
        const Ending ending = play_text(wires, feed);
        return input_.cut_off() ? Ending::cut_off : ending;
    }

protected:
    TextInput& input() { return input_; }

private:
    [[nodiscard]] virtual std::uint64_t line() const = 0;
    virtual Ending play_text(const std::vector<Wire>& wires, PinFeed& feed) = 0;

    TextInput input_;
};

// Each throws Error. The file must outlive the reader.

/// Tells the format from the content. `bytes` are those of `file`, from the first.
std::unique_ptr<CaptureReader>
read_capture(const CaptureFile& file, std::unique_ptr<ByteSource> bytes, const CaptureTimes& given);

std::unique_ptr<CaptureReader> read_vcd(TextInput input, const CaptureTimes& given);
std::unique_ptr<CaptureReader> read_csv(TextInput input, const CaptureTimes& given);
std::unique_ptr<CaptureReader> read_sigrok_session(const CaptureFile& file,
                                                   const CaptureTimes& given);

} // namespace lcdsim::detail::capture
