// Time, buses, words and pin levels: the vocabulary of every other header.
#pragma once

#include <chrono>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

// The release that these headers belong to.
#define LCDSIM_VERSION_MAJOR 1
#define LCDSIM_VERSION_MINOR 2
#define LCDSIM_VERSION_PATCH 0

namespace lcdsim {

/// Simulated time. Any std::chrono duration of whole picoseconds converts to it.
using Time = std::chrono::duration<std::int64_t, std::pico>;

/// The latest time that a model accepts; later times are taken as this one.
inline constexpr Time max_time = std::chrono::hours{24 * 30};

/// Stands for an event that is not going to happen.
inline constexpr Time never = Time::max();

/// The exact time in the largest unit that keeps it readable, such as "59 ns" or "1.5 ms".
std::string to_string(Time time);

/// Unusable configuration or input. The message names the cause and what would be accepted.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An MPU interface.
enum class Bus : std::uint8_t { i8080, m6800, spi4, spi3, i2c, i8080_16, m6800_16 };

/// "8080", "6800", "spi4", "spi3", "i2c", "8080-16" or "6800-16".
std::string_view to_string(Bus bus);

/// The inverse of to_string(), in any letter case. Throws Error.
Bus parse_bus(std::string_view name);

/// The family of a bus, at either width.
constexpr bool is_8080(Bus bus) { return bus == Bus::i8080 || bus == Bus::i8080_16; }
constexpr bool is_6800(Bus bus) { return bus == Bus::m6800 || bus == Bus::m6800_16; }
constexpr bool is_parallel(Bus bus) { return is_8080(bus) || is_6800(bus); }

/// The bits in a word, not counting framing.
constexpr int word_bits(Bus bus) { return bus == Bus::i8080_16 || bus == Bus::m6800_16 ? 16 : 8; }

/// What A0 selects: low writes a command or reads the status, high writes or reads data.
enum class Register : std::uint8_t { command, data };

/// The function of a pin, whatever a datasheet calls its pad. D0 to D15 are data_pin(0 to 15).
enum class Pin : std::uint8_t {
    d0 = 0,
    rst = 16, ///< Active low.
    cs,       ///< Active low; all of a chip's select pads together.
    a0,
    wr, ///< Active low.
    rd, ///< Active low.
    e,  ///< The strobe of a 6800 bus, active high.
    rw, ///< High reads, on a 6800 bus.
    scl,
    sda,  ///< Serial data, on SPI as on I2C.
    cl,   ///< External display clock.
    fr,   ///< Drive polarity from a master chip.
    dof,  ///< Blanking from a master chip, active low.
    extb, ///< Permits OTP programming, active low.
};

/// One more than the highest Pin.
inline constexpr int pin_count = static_cast<int>(Pin::extb) + 1;
static_assert(pin_count <= 32, "users keep masks of pins in a std::uint32_t");

/// The pin of one bit of the data bus, from 0 to 15.
constexpr Pin data_pin(int bit) { return static_cast<Pin>(bit); }

/// "d0", "rst", "cs" and so on.
std::string_view to_string(Pin pin);

/// The level of a pin: z is undriven, and x unknown.
enum class Level : std::uint8_t { low, high, z, x };

/// The levels of all pins at one moment. Bit n of each mask belongs to Pin n.
struct Pins {
    std::uint32_t high = 0;    ///< Set for Level::high and Level::x.
    std::uint32_t unknown = 0; ///< Set for Level::z and Level::x.

    /// The bits of D0 to D15.
    static constexpr std::uint32_t data_mask = 0xFFFF;

    /// The bit of one pin.
    static constexpr std::uint32_t mask(Pin pin) { return 1U << static_cast<unsigned>(pin); }

    /// The level of one pin.
    [[nodiscard]] constexpr Level operator[](Pin pin) const {
        return static_cast<Level>(((high & mask(pin)) != 0 ? 1 : 0) +
                                  ((unknown & mask(pin)) != 0 ? 2 : 0));
    }

    /// Changes the level of one pin.
    constexpr void set(Pin pin, Level level) {
        assign(mask(pin), {level == Level::high || level == Level::x ? ~0U : 0U,
                           level == Level::z || level == Level::x ? ~0U : 0U});
    }

    /// The same, with true for Level::high.
    constexpr void set(Pin pin, bool level) { set(pin, level ? Level::high : Level::low); }

    /// Takes the levels of the pins in `pins` from `source`.
    constexpr void assign(std::uint32_t pins, Pins source) {
        high = (high & ~pins) | (source.high & pins);
        unknown = (unknown & ~pins) | (source.unknown & pins);
    }

    /// The mask of the pins whose level differs in `other`.
    [[nodiscard]] constexpr std::uint32_t differing(Pins other) const {
        return (high ^ other.high) | (unknown ^ other.unknown);
    }

    friend constexpr bool operator==(Pins a, Pins b) { return a.differing(b) == 0; }
    friend constexpr bool operator!=(Pins a, Pins b) { return a.differing(b) != 0; }
};

/// Every pin at Level::z.
inline constexpr Pins floating{0, ~0U};

/// What interference, a static discharge or a sagging supply does to a chip.
struct Upset {
    enum class Kind : std::uint8_t {
        reset,      ///< A pulse on the reset pin.
        power_loss, ///< The same, and DDRAM is lost too.
        command,    ///< A stray command.
        lose_word,  ///< The next word that is written does not arrive.
        nack, ///< The next I2C byte is not acknowledged, and the rest of its transfer is lost.
    };

    Kind kind = Kind::reset;
    std::uint8_t code = 0; ///< Of Kind::command.
};

/// "reset", "power-loss", "cmd=A1", "lose-word" or "nack".
std::string to_string(Upset upset);

/// The inverse of to_string(), in any letter case. Throws Error.
Upset parse_upset(std::string_view text);

} // namespace lcdsim
