// The rules that a model checks, their limits, and what it reports about them.
#pragma once

#include <lcdsim/types.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

/// What a model checks; docs/rules.md defines each rule. The timing rules index BusSpec::limits.
enum class Rule : std::uint8_t {
    write_active,
    write_idle,
    write_cycle,
    read_active,
    read_idle,
    read_cycle,
    address_setup,
    address_hold,
    data_setup,
    data_hold,
    clock_high,
    clock_low,
    clock_period,
    select_setup,
    select_hold,
    start_setup,
    start_hold,
    stop_setup,
    bus_free,
    reset_width,
    reset_recovery,
    unknown_level,
    bus_contention,
    read_mismatch,
    no_reset,
    unknown_command,
    reserved_command,
    missing_parameter,
    unexpected_data,
    out_of_range,
    ram_overrun,
    partial_word,
    sequence,
    dc_bias,
    supply,
    never_addressed,
    truncated_capture,
    misdriven,
    wrong_picture,
    undersampled,
    access_time,
    floating_pin,
    unwritten_ram,
    invisible_level,
    shared_bus,
    time_order,
    time_unit,
    wide_access,
    unanswered_read,
    lost_setup,
    unpowered,
    not_found,
    unseen_drawing,
    snow,
    flicker,
    contrast_jump,
    idle_supply,
    weak_booster,
    late_data,
    no_clock,
    no_traffic,
    unused_waiver,
    no_recovery,
    unused_injection,
};

/// How many timing rules there are, and how many rules in all.
inline constexpr std::size_t timing_rule_count = static_cast<std::size_t>(Rule::unknown_level);
inline constexpr std::size_t rule_count = static_cast<std::size_t>(Rule::unused_injection) + 1;

/// Whether the rule is a minimum length of an interval.
constexpr bool is_timing(Rule rule) { return static_cast<std::size_t>(rule) < timing_rule_count; }

/// "write-active" and so on. Findings reach sc_report under the message type "/lcdsim/<name>".
std::string_view to_string(Rule rule);

/// The inverse of to_string(), in any letter case. Throws Error.
Rule parse_rule(std::string_view name);

/// What the rule measures or watches for, in a few words.
std::string_view describe(Rule rule);

/// A waived finding is counted and listed, but fails nothing. A note tells of legal traffic that a
/// person would still complain of; it is in Chip::notes(), and never in Chip::findings().
enum class Severity : std::uint8_t { waived, warning, error, note };

/// "waived", "warning", "error" or "note".
std::string_view to_string(Severity severity);

/// The severity of the rule's findings unless a RuleSetting gives another.
Severity default_severity(Rule rule);

/// A stretch of time, with both of its ends.
struct TimeSpan {
    Time from{};
    Time to = never;

    [[nodiscard]] bool contains(Time time) const { return from <= time && time <= to; }
};

/// A departure from the way that a rule is checked by default.
struct RuleSetting {
    bool enabled = true;              ///< False reports nothing.
    std::optional<Severity> severity; ///< Empty for default_severity().
    std::optional<Time> limit;        ///< Timing rules only; empty for the datasheet's.
    std::vector<TimeSpan> waived{};   ///< What happens in these gets waived findings of its own.
};

/// A minimum from a datasheet's AC table.
struct Limit {
    Time minimum{};
    std::string_view symbol; ///< The datasheet's, such as "tSHW".
};

/// How a 3-line serial bus tells data from commands.
enum class Spi3Framing : std::uint8_t {
    ninth_bit,     ///< Each word begins with the level of A0.
    length_prefix, ///< A command and a length byte open a run of 1 to 256 data bytes.
};

/// What a datasheet says about one bus at one supply.
struct BusSpec {
    Bus bus = Bus::i8080;
    double table_vdd = 0; ///< The lowest supply of the table that the limits come from.
    std::array<std::optional<Limit>, timing_rule_count> limits; ///< Indexed by Rule.

    Time access_time{};        ///< From the start of a read until its data is valid.
    Time output_hold{};        ///< From the end of a read while its data stays valid.
    Time output_disable{};     ///< From the end of a read until the bus is released.
    bool reads_status = false; ///< Whether Register::command can be read.
    bool reads_data = false;   ///< Whether Register::data can be read.

    Spi3Framing spi3_framing = Spi3Framing::ninth_bit;
    std::uint8_t length_prefix = 0; ///< The command of Spi3Framing::length_prefix.
    std::uint8_t i2c_address = 0;   ///< Seven bits, the address straps included.

    /// Empty if the bus has no such limit.
    [[nodiscard]] std::optional<Limit> limit(Rule rule) const {
        return is_timing(rule) ? limits[static_cast<std::size_t>(rule)] : std::nullopt;
    }
};

/// All the times that a rule was broken for one cause.
struct Finding {
    Rule rule = Rule::write_active;
    Severity severity = Severity::error;
    std::uint64_t count = 0; ///< How often it happened.
    Time first{};            ///< When it first happened.
    std::string message;     ///< Describes the first time.
    std::string pins;        ///< The datasheet's names of the pads concerned; may be empty.

    // Timing rules only.
    std::string symbol; ///< The datasheet's, such as "tSHW".
    Time limit{};
    Time worst{};        ///< The shortest interval; negative if its edges came in the wrong order.
    bool certain = true; ///< False if the true interval may be legal at Checks::resolution.

    std::string advice; ///< What to change, where the model knows more than the rule says.

    Time last{};            ///< When it last happened.
    std::string where{};    ///< Chip::where() at the first time; may be empty.
    bool in_waiver = false; ///< It happened in one of the spans of RuleSetting::waived.
};

/// The tightest interval seen for a timing rule, whether it was legal or not.
struct Margin {
    Rule rule = Rule::write_active;
    std::string_view symbol;
    Time limit{};
    Time tightest{};
    Time when{}; ///< When that interval ended.

    /// Negative if the rule was broken.
    [[nodiscard]] Time slack() const { return tightest - limit; }
};

} // namespace lcdsim
