// The names of the public enums, and their parsers.
#include "text/text.hpp"

#include <lcdsim/display.hpp>
#include <lcdsim/findings.hpp>
#include <lcdsim/observer.hpp>

#include <fmt/core.h>

#include <array>

namespace lcdsim {
namespace {

template <std::size_t Count>
using Names = std::array<std::string_view, Count>;

constexpr Names<7> bus_names{"8080", "6800", "spi4", "spi3", "i2c", "8080-16", "6800-16"};

struct RuleText {
    std::string_view name;
    std::string_view meaning;
};

constexpr std::array<RuleText, rule_count> rule_texts{{
    {"write-active", "length of a write"},
    {"write-idle", "pause after a write"},
    {"write-cycle", "start of a write to the start of the next access"},
    {"read-active", "length of a read"},
    {"read-idle", "pause after a read"},
    {"read-cycle", "start of a read to the start of the next access"},
    {"address-setup", "address set-up time"},
    {"address-hold", "address hold time"},
    {"data-setup", "data set-up time"},
    {"data-hold", "data hold time"},
    {"clock-high", "high time of the serial clock"},
    {"clock-low", "low time of the serial clock"},
    {"clock-period", "period of the serial clock"},
    {"select-setup", "selection to the first rising clock edge"},
    {"select-hold", "last rising clock edge to deselection"},
    {"start-setup", "set-up time of a repeated START"},
    {"start-hold", "hold time of a START"},
    {"stop-setup", "set-up time of a STOP"},
    {"bus-free", "pause between a STOP and a START"},
    {"reset-width", "length of the reset pulse"},
    {"reset-recovery", "end of reset to a latched word"},
    {"unknown-level", "an X or Z was latched"},
    {"bus-contention", "both sides drove the data bus"},
    {"read-mismatch", "a read differed from what was expected"},
    {"no-reset", "the chip was used without a reset pulse"},
    {"unknown-command", "a code that the command table lacks"},
    {"reserved-command", "a reserved or test code"},
    {"missing-parameter", "a command was left without all its parameters"},
    {"unexpected-data", "data that no command asked for"},
    {"out-of-range", "an address or parameter outside its range"},
    {"ram-overrun", "data past the last column"},
    {"partial-word", "a transfer ended inside a word"},
    {"sequence", "an order or wait that the datasheet demands was not kept"},
    {"dc-bias", "lasting DC across the glass"},
    {"supply", "a voltage outside its range"},
    {"never-addressed", "traffic, none of which reached the chip"},
    {"truncated-capture", "the recording was cut off"},
    {"misdriven", "a mistake on the wire changes the words that arrive"},
    {"wrong-picture", "the glass does not show what was expected"},
    {"undersampled", "data changed in the sample of its latching edge"},
    {"access-time", "a read ended before its data was valid"},
    {"floating-pin", "a control pin rested at X or Z"},
    {"unwritten-ram", "the glass shows DDRAM that nothing wrote"},
    {"invisible-level", "a gray level on the glass gets no more drive than level 0"},
    {"shared-bus", "the chip must be alone on its I2C bus, and is not"},
    {"time-order", "a TLM access or reset carried a time before the chip's present"},
    {"time-unit", "the capture's unit of time is a placeholder"},
    {"wide-access", "a wide TLM store sent its empty upper bytes as words"},
    {"unanswered-read", "the chip could not drive its answer onto the signal of its port"},
}};

template <typename Table, typename Enum>
constexpr auto entry(const Table& table, Enum value) {
    return table.at(static_cast<std::size_t>(value));
}

template <typename Enum>
Enum parse(std::string_view what, std::string_view name, std::size_t count) {
    const std::string wanted = detail::lower_case(detail::trim(name));
    std::vector<std::string> choices;
    for (std::size_t n = 0; n < count; ++n) {
        if (choices.emplace_back(to_string(static_cast<Enum>(n))) == wanted) {
            return static_cast<Enum>(n);
        }
    }
    throw Error{fmt::format("unknown {} '{}'; use {}", what, name, detail::one_of(choices))};
}

} // namespace

std::string to_string(Time time) {
    constexpr Names<4> units{"ns", "us", "ms", "s"};
    const auto count = static_cast<std::uint64_t>(time.count());
    const std::uint64_t picoseconds = time < Time{} ? 0 - count : count;
    std::size_t unit = 0;
    std::uint64_t scale = 1000;
    while (unit + 1 < units.size() && picoseconds >= scale * 1000) {
        ++unit;
        scale *= 1000;
    }
    std::string digits =
        fmt::format("{}.{:0{}}", picoseconds / scale, picoseconds % scale, 3 * (unit + 1));
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.back() == '.') {
        digits.pop_back();
    }
    return fmt::format("{}{} {}", time < Time{} ? "-" : "", digits, units[unit]);
}

std::string_view to_string(Bus bus) { return entry(bus_names, bus); }
Bus parse_bus(std::string_view name) { return parse<Bus>("bus", name, bus_names.size()); }

std::string_view to_string(Pin pin) {
    static constexpr Names<pin_count> names{"d0",  "d1", "d2",  "d3",  "d4",  "d5",  "d6",  "d7",
                                            "d8",  "d9", "d10", "d11", "d12", "d13", "d14", "d15",
                                            "rst", "cs", "a0",  "wr",  "rd",  "e",   "rw",  "scl",
                                            "sda", "cl", "fr",  "dof", "extb"};
    return entry(names, pin);
}

std::string_view to_string(Rule rule) { return entry(rule_texts, rule).name; }
std::string_view describe(Rule rule) { return entry(rule_texts, rule).meaning; }
Rule parse_rule(std::string_view name) { return parse<Rule>("rule", name, rule_count); }

std::string_view to_string(Severity severity) {
    return entry(Names<3>{"waived", "warning", "error"}, severity);
}

Severity default_severity(Rule rule) {
    const bool fails = rule < Rule::no_reset || rule == Rule::misdriven ||
                       rule == Rule::wrong_picture || rule == Rule::unanswered_read;
    return fails ? Severity::error : Severity::warning;
}

std::string_view to_string(BlankCause cause) {
    return entry(Names<8>{"in-reset", "display-off", "asleep", "oscillator-off", "power-off",
                          "nothing-drawn", "too-faint", "too-dark"},
                 cause);
}

std::string_view to_string(DecoderState state) {
    return entry(Names<5>{"reset", "idle", "parameter", "ram-write", "ram-read"}, state);
}

} // namespace lcdsim
