// Everything that can be given to a chip, in a form that can be kept and given again.
#pragma once

#include <lcdsim/types.hpp>

#include <cstddef>

namespace lcdsim::detail {

/// A call of Chip::drive().
struct PinSample {
    Time time{};
    Pins pins;
};

/// A call of one of Chip's members for words, named after it.
struct WordCall {
    enum class Kind : std::uint8_t {
        set_reset, ///< `value` is 1 to assert it.
        write,
        read,
        spi_write,
        spi_deselect,
        i2c_start,
        i2c_write,
        i2c_read,
        i2c_stop,
        set_power, ///< `value` is 1 for on.
        strike,    ///< An injection, at the moment when it strikes.
    };

    static WordCall striking(Time time, Upset upset) {
        const auto packed = static_cast<unsigned>(upset.kind) << 8 | upset.code;
        return {time, Kind::strike, {}, static_cast<std::uint16_t>(packed)};
    }
    [[nodiscard]] Upset upset() const {
        return {static_cast<Upset::Kind>(value >> 8), static_cast<std::uint8_t>(value)};
    }

    Time time{};
    Kind kind = Kind::write;
    Register reg = Register::command;
    std::uint16_t value = 0;
};

/// A call of the Chip::write() for many words. It does not own them.
struct Burst {
    Time first{};
    Time pitch{};
    Register reg = Register::command;
    const std::uint8_t* words = nullptr;
    std::size_t count = 0;
};

/// Hears each input when the chip has reached its time, and has not yet acted on it. A state that
/// is saved then, and the inputs from that one on, repeat the run on a twin.
class InputListener {
public:
    virtual void on_sample(PinSample sample) = 0;
    virtual void on_call(const WordCall& call) = 0;
    virtual void on_burst(const Burst& burst) = 0;

    /// The chip has just been changed from behind the bus, which only a saved state can repeat:
    /// restored, poked, or given another temperature, V0 or board.
    virtual void on_changed() {}

protected:
    ~InputListener() = default;
};

} // namespace lcdsim::detail
