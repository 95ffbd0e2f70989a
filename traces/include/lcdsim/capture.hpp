// Feeding a chip the pin edges that a simulator or a logic analyser recorded.
#pragma once

#include <lcdsim/chip.hpp>
#include <lcdsim/config.hpp>
#include <lcdsim/types.hpp>

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

struct RunInfo;

namespace detail {
struct ReplayNotes;
}

/// Where the pins are in a capture. A pin that is not named here is found by its usual names.
/// The name of each Setting is a pin as to_string(Pin) gives it, or "d" for the whole data bus.
struct PinMap {
    /// Signals such as "sck", "tb.dut.sck", "port[3]", "port[11:4]" or "#3", the third in the
    /// file. A leading "!" inverts one.
    Settings signals;

    /// Constant levels: "0", "1", "x" or "z", or a word in hex for "d".
    Settings ties;

    /// A scope such as "tb.dut", whose signals go before others of the same name. May be empty.
    std::string scope;

    /// Tells the pins of a serial bus apart by their traffic, before their names are asked.
    bool guess = false;
};

/// What the user knows about a capture's times. It goes before what the file states.
struct CaptureTimes {
    /// Not rounded, since a period may be added up for every sample.
    using Period = std::chrono::duration<double, std::pico>;

    std::optional<Period> resolution; ///< The sample period, or zero for exact times.
    std::optional<Period> timescale;  ///< How long one unit of the file's times really is.
};

/// A VCD, FST, CSV or sigrok session whose header has been read. It tells what is needed to make
/// the chip, and is then given to a Replay.
class Capture {
public:
    /// Throws Error.
    explicit Capture(const std::string& path, const CaptureTimes& times = {});

    /// The same for a file's `bytes`, which must outlive the replay. Messages call it `name`.
    static Capture from_memory(std::string name, std::string_view bytes,
                               const CaptureTimes& times = {});

    Capture(Capture&& other) noexcept;
    Capture& operator=(Capture&& other) noexcept;
    ~Capture();

    /// For Checks::resolution: the sample period that was given or that the file states, or zero.
    [[nodiscard]] Time resolution() const;

    /// The bus whose pins are in the capture, even one that the chip lacks; Bus::i8080 if the pins
    /// of none are. It is never a 16-bit bus. May read the start of the traffic.
    [[nodiscard]] Bus likely_bus(const ChipType& type, const PinMap& pins = {}) const;

private:
    friend class Replay;
    struct State;

    explicit Capture(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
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

/// Streams a capture into a chip. The chip should be made with Checks::recorded. It may be moved,
/// but must outlive run().
class Replay {
public:
    /// Is called many times a second. Returning false stops the replay.
    using Monitor = std::function<bool(const ReplayProgress&)>;

    /// Finds the chip's pins in the capture, but drives nothing. Throws Error.
    Replay(Chip& chip, Capture capture, const PinMap& pins = {});

    /// The same for a file. The chip has its resolution already, so a stated one is not used.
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
    /// time. The caller then ends the input with Chip::finish(). A capture that is cut off, or
    /// that ends inside a word, gives a Rule::truncated_capture finding. Throws Error for a
    /// malformed one, and on a second call.
    Time run(const Monitor& monitor = {});

    /// Ends run() with the present time stamp, and without a finding. An Observer may call it.
    void stop();

    /// Adds what a report should say: the connections, and the capture's origin and length. Only
    /// the length needs run() to have returned.
    void describe(RunInfo& run) const;

private:
    class State;

    [[nodiscard]] detail::ReplayNotes notes() const;

    std::unique_ptr<State> state_;
};

} // namespace lcdsim
