// Feeding a chip the pin edges that a simulator or a logic analyser recorded.
#pragma once

#include <lcdsim/chip.hpp>
#include <lcdsim/config.hpp>
#include <lcdsim/types.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

/// Where the pins are in a capture. A pin that is not named here finds the signal of its own name.
/// The name of each Setting is a pin as to_string(Pin) gives it, or "d" for the whole data bus.
struct PinMap {
    /// Signals such as "sck", "tb.dut.sck", "port[3]" or "port[11:4]". A leading "!" inverts one.
    Settings signals;

    /// Constant levels: "0", "1", "x" or "z", or a word in hex for "d".
    Settings ties;

    /// A scope such as "tb.dut", whose signals go before others of the same name. May be empty.
    std::string scope;
};

/// What a pin was connected to.
struct Connection {
    enum class Kind : std::uint8_t {
        signal, ///< A signal of the capture.
        tied,   ///< A level from PinMap::ties.
        absent, ///< The capture lacks it, so it rests at the level that lets traffic through.
    };

    Pin pin = Pin::d0;
    Kind kind = Kind::signal;
    std::string source; ///< The signal's full name, or the constant level.
};

/// How far a replay has come.
struct ReplayProgress {
    std::uint64_t bytes_read = 0;  ///< Of the file.
    std::uint64_t bytes_total = 0; ///< 0 if it is not known, as for a pipe.
    Time time{};                   ///< In the capture.
};

/// Streams a VCD or CSV file, plain or gzipped, into a chip. The chip should be made with
/// Checks::recorded, and must stay where it is until run() has returned.
class Replay {
public:
    /// Is called many times a second. Returning false stops the replay.
    using Monitor = std::function<bool(const ReplayProgress&)>;

    /// Reads the file's header and finds the chip's pins in it, but drives nothing. Throws Error.
    Replay(Chip& chip, const std::string& path, const PinMap& pins = {});

    /// The same for a file's `bytes`, which must outlive the replay. Messages call it `name`.
    static Replay from_memory(Chip& chip, std::string name, std::string_view bytes,
                              const PinMap& pins = {});

    Replay(Replay&& other) noexcept;
    Replay& operator=(Replay&& other) noexcept;
    ~Replay();

    /// One for each pin that the chip uses.
    [[nodiscard]] const std::vector<Connection>& connections() const;

    /// Drives the chip to the end of the capture, or until `monitor` stops it, and returns that
    /// time. The caller then ends the input with Chip::finish(). A capture that is cut off gives a
    /// Rule::truncated_capture finding. Throws Error for a malformed one, and on a second call.
    Time run(const Monitor& monitor = {});

private:
    class State;

    explicit Replay(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

} // namespace lcdsim
