// The names of the public enums, and their parsers.
#include "inspection/rule_traits.hpp"
#include "text/text.hpp"

#include <lcdsim/display.hpp>
#include <lcdsim/findings.hpp>
#include <lcdsim/observer.hpp>

#include <fmt/core.h>

#include <array>
#include <charconv>

namespace lcdsim {
namespace {

template <std::size_t Count>
using Names = std::array<std::string_view, Count>;

constexpr Names<7> bus_names{"8080", "6800", "spi4", "spi3", "i2c", "8080-16", "6800-16"};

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

std::string_view to_string(Rule rule) { return detail::traits(rule).name; }
std::string_view describe(Rule rule) { return detail::traits(rule).meaning; }
Rule parse_rule(std::string_view name) { return parse<Rule>("rule", name, rule_count); }

std::string_view to_string(Severity severity) {
    return entry(Names<4>{"waived", "warning", "error", "note"}, severity);
}

Severity default_severity(Rule rule) { return detail::traits(rule).severity; }

std::string to_string(Upset upset) {
    constexpr Names<5> names{"reset", "power-loss", "cmd={:02X}", "lose-word", "nack"};
    return fmt::format(fmt::runtime(entry(names, upset.kind)), upset.code);
}

Upset parse_upset(std::string_view text) {
    using Kind = Upset::Kind;
    const std::string wanted = detail::lower_case(detail::trim(text));
    for (const Kind kind : {Kind::reset, Kind::power_loss, Kind::lose_word, Kind::nack}) {
        if (wanted == to_string(Upset{kind})) {
            return {kind};
        }
    }
    for (const std::string_view prefix : {"cmd=0x", "cmd="}) {
        Upset stray{Kind::command};
        const char* const end = wanted.data() + wanted.size();
        if (wanted.rfind(prefix, 0) == 0) {
            const auto read = std::from_chars(wanted.data() + prefix.size(), end, stray.code, 16);
            if (read.ec == std::errc{} && (read.ptr == end || std::string_view{read.ptr} == "h")) {
                return stray;
            }
        }
    }
    throw Error{
        fmt::format("unknown upset '{}'; use reset, power-loss, lose-word, nack, or cmd= and "
                    "one byte in hex, such as cmd=A1",
                    text)};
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
