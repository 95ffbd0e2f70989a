// A controller as plain C++ that is told the time. The SystemC modules, the TLM targets and
// capture replay are shells around this one object; it also works without the kernel.
#pragma once

#include <lcdsim/config.hpp>
#include <lcdsim/display.hpp>
#include <lcdsim/findings.hpp>
#include <lcdsim/observer.hpp>
#include <lcdsim/types.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

class ChipType;

namespace detail {
class Core;
struct ChipAccess;
} // namespace detail

/// What Chip::registers() gives.
using RegisterValues = std::map<std::string, int>;

/// Made by ChipType::make_chip() or a module's make_chip(). Time never runs back: a time before
/// now() is taken as now(), and no interval of reset that it bounds is judged. Nothing that arrives
/// as pins or words makes a member throw.
class Chip {
public:
    /// For the library's own use; call a make_chip().
    explicit Chip(std::unique_ptr<detail::Core> core);

    // Observers, and whatever else watches the chip, move with it.
    Chip(Chip&& other) noexcept;
    Chip& operator=(Chip&& other) noexcept;
    ~Chip();

    // What it is.

    [[nodiscard]] const ChipType& type() const;
    [[nodiscard]] const Config& config() const;
    [[nodiscard]] const BusSpec& bus_spec() const;
    [[nodiscard]] Geometry geometry() const;

    /// The pins that it listens to on its bus, with its straps and clock, as a Pins mask.
    [[nodiscard]] std::uint32_t used_pins() const;

    /// The levels of an idle bus: running, not selected, writing, data released.
    [[nodiscard]] Pins idle_pins() const;

    // Time.

    /// The latest time that it was told.
    [[nodiscard]] Time now() const;

    /// Acts on everything that happened before `time`.
    void advance(Time time);

    /// When advance() must next be called, for output() or a live observer; `never` if it need not.
    [[nodiscard]] Time next_event() const;

    /// When the glass will show the present state on every line.
    [[nodiscard]] Time settled_at() const;

    /// Ends the input: acts on the changes at `time` too, and reports what was left unfinished.
    void finish(Time time);

    // Pins.

    /// Gives the levels from `time` on. Calls with one time are simultaneous, so the chip acts on
    /// them only when it is told a later time. Returns next_event().
    Time drive(Time time, Pins pins);

    /// What the chip drives on the data bus and SDA at now(); Level::z elsewhere.
    [[nodiscard]] Pins output() const;

    // Words, latched at `time`. No edge is seen, so of the timing rules only those of reset apply.

    /// Asserted is the low level of the reset pin.
    void set_reset(Time time, bool asserted);

    /// Writes one word. Returns next_event().
    Time write(Time time, Register reg, std::uint16_t value);

    /// Writes `count` words, `pitch` apart. A 16-bit word is two bytes, the low one first.
    void write(Time first, Time pitch, Register reg, const std::uint8_t* words, std::size_t count);

    /// Reads one word: the status or data.
    std::uint16_t read(Time time, Register reg);

    /// What read() would return, without its side effects.
    [[nodiscard]] std::uint16_t peek(Register reg) const;

    // Serial words with their framing.

    /// Eight bits, or nine with Spi3Framing::ninth_bit. `a0` counts only on Bus::spi4.
    void spi_write(Time time, std::uint16_t bits, Register a0 = Register::command);

    /// The end of a selection.
    void spi_deselect(Time time);

    /// A START or a repeated START; the next byte is the address.
    void i2c_start(Time time);

    /// Returns whether the chip acknowledges the byte.
    bool i2c_write(Time time, std::uint8_t byte);

    /// Empty unless the chip was addressed for reading.
    std::optional<std::uint8_t> i2c_read(Time time);

    /// A STOP.
    void i2c_stop(Time time);

    // The board.

    /// Changes Config::temperature. Throws Error if it is out of range.
    void set_temperature(Time time, double celsius);

    /// Changes Supply::external_v0. Throws Error if it is out of range.
    void set_external_v0(Time time, double volts);

    /// Cuts the supplies or brings them back. The chip is then as it was made: its DDRAM is
    /// unwritten and it needs a reset, but its OTP or EEPROM stays. Throws Error, and changes
    /// nothing, for a negative time or one beyond max_time.
    void set_power(Time time, bool on);

    [[nodiscard]] bool powered() const;

    /// Has the upset strike in the first pause between transfers from `time` on. What it loses is
    /// not blamed on the master. Throws Error for Upset::Kind::nack on any bus but I2C.
    void inject(Time time, Upset upset);

    // Findings.

    /// How many words have been written or read since it was made, those lost in a reset included.
    [[nodiscard]] std::uint64_t word_count() const;

    /// In the order in which they first happened.
    [[nodiscard]] const std::vector<Finding>& findings() const;

    /// What was legal, but would still trouble a person. In the same order.
    [[nodiscard]] const std::vector<Finding>& notes() const;

    /// Names the place in the caller's code, such as "menu.c:40", for the findings that follow.
    void mark(std::string_view where);

    /// The same for a caller that can tell its place at any time, as by its program counter. It is
    /// asked only when there is a new finding; if it answers nothing, the last mark counts.
    void set_locator(std::function<std::string()> locator);

    /// The place that a new finding would carry; may be empty.
    [[nodiscard]] std::string where() const;

    /// How often the rule was broken, or noted.
    [[nodiscard]] std::uint64_t count(Rule rule) const;

    /// Whether any finding is at least this severe.
    [[nodiscard]] bool has_findings(Severity at_least) const;

    /// For each timing rule whose interval occurred.
    [[nodiscard]] std::vector<Margin> margins() const;

    /// Changes how the rule is checked from now on.
    void set_rule(Rule rule, const RuleSetting& setting);

    /// Checks an interval, ending at `time`, that the caller measured or was told.
    void check_interval(Time time, Rule rule, Time length);

    /// Adds a finding of the caller's own, such as Rule::read_mismatch. Those of one rule are
    /// counted together.
    void add_finding(Time time, Rule rule, std::string_view message);

    // The display, at now().

    /// The duty, the voltages, and why the screen is blank if it is.
    [[nodiscard]] DisplayState display_state() const;

    /// The gray code that was last latched at every crossing.
    [[nodiscard]] Dots dots() const;

    /// The RMS volts across every crossing, laid out like Dots::codes.
    [[nodiscard]] std::vector<float> dot_volts() const;

    /// The wired glass, upright and cropped.
    [[nodiscard]] Picture picture() const;

    /// The same, into memory that is reused.
    void picture(Picture& into) const;

    /// The effect of the command executed last, such as "electronic volume 37, V0 = 7.05 V".
    [[nodiscard]] std::string explain() const;

    // Memories. Each chip's manual page gives their layout.

    /// What the commands have set, by name. Every chip has "column", "row" (the page, where DDRAM
    /// has pages) and "read_modify_write".
    [[nodiscard]] RegisterValues registers() const;

    /// DDRAM.
    [[nodiscard]] const std::vector<std::uint8_t>& ram() const;

    /// Writes DDRAM from behind the bus. Returns how many of the bytes lie inside it.
    std::size_t poke_ram(std::size_t offset, const std::uint8_t* bytes, std::size_t count);

    /// The OTP or EEPROM; empty if there is none or it was never programmed.
    [[nodiscard]] std::vector<std::uint8_t> nonvolatile() const;

    // Saved state.

    /// Everything that the chip has come to hold since it was made, its findings included.
    [[nodiscard]] std::vector<std::uint8_t> save() const;

    /// Carries on from a saved state as if it had been saved at `time`, which may be before now().
    /// Throws Error and changes nothing if the state is damaged, or from another chip, bus or
    /// straps.
    void restore(Time time, const std::vector<std::uint8_t>& state);

    // Observers.

    /// Does not take ownership: detach an observer that the chip will outlive.
    void attach(Observer& observer);

    /// Ends the calls to the observer.
    void detach(Observer& observer);

private:
    friend detail::ChipAccess;

    std::unique_ptr<detail::Core> core_;
};

} // namespace lcdsim
