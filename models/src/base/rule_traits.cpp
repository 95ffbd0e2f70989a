#include "inspection/rule_traits.hpp"

namespace lcdsim::detail {
namespace rule_table {
namespace {

constexpr Subject pulse = Subject::pulse;
constexpr Subject cycle = Subject::cycle;
constexpr Subject reset = Subject::reset;
constexpr Subject pins = Subject::pins;
constexpr Subject words = Subject::words;
constexpr Subject display = Subject::display;
constexpr Subject run = Subject::run;
constexpr Severity error = Severity::error;
constexpr Severity warning = Severity::warning;
constexpr Severity note = Severity::note;

constexpr std::array<RuleTraits, rule_count> rows{{
    {Rule::write_active, "write-active", pulse, error, "length of a write"},
    {Rule::write_idle, "write-idle", pulse, error, "pause after a write"},
    {Rule::read_active, "read-active", pulse, error, "length of a read"},
    {Rule::read_idle, "read-idle", pulse, error, "pause after a read"},
    {Rule::address_setup, "address-setup", pulse, error, "address set-up time"},
    {Rule::address_hold, "address-hold", pulse, error, "address hold time"},
    {Rule::data_setup, "data-setup", pulse, error, "data set-up time"},
    {Rule::data_hold, "data-hold", pulse, error, "data hold time"},
    {Rule::clock_high, "clock-high", pulse, error, "high time of the serial clock"},
    {Rule::clock_low, "clock-low", pulse, error, "low time of the serial clock"},
    {Rule::select_setup, "select-setup", pulse, error,
     "selection to the first rising clock edge or strobe"},
    {Rule::select_hold, "select-hold", pulse, error,
     "last rising clock edge or strobe to deselection"},
    {Rule::start_setup, "start-setup", pulse, error, "set-up time of a repeated START"},
    {Rule::start_hold, "start-hold", pulse, error, "hold time of a START"},
    {Rule::stop_setup, "stop-setup", pulse, error, "set-up time of a STOP"},
    {Rule::bus_free, "bus-free", pulse, error, "pause between a STOP and a START"},
    {Rule::write_cycle, "write-cycle", cycle, error,
     "start of a write to the start of the next access"},
    {Rule::read_cycle, "read-cycle", cycle, error,
     "start of a read to the start of the next access"},
    {Rule::clock_period, "clock-period", cycle, error, "period of the serial clock"},
    {Rule::reset_width, "reset-width", reset, error, "length of the reset pulse"},
    {Rule::reset_recovery, "reset-recovery", reset, error, "end of reset to a latched word"},
    {Rule::no_reset, "no-reset", reset, warning, "the chip was used without a reset pulse"},
    {Rule::unknown_level, "unknown-level", pins, error, "an X or Z was latched"},
    {Rule::bus_contention, "bus-contention", pins, error, "both sides drove the data bus"},
    {Rule::partial_word, "partial-word", pins, warning, "a transfer ended inside a word"},
    {Rule::undersampled, "undersampled", pins, warning,
     "data changed in the sample of its latching edge"},
    {Rule::access_time, "access-time", pins, warning, "a read ended before its data was valid"},
    {Rule::floating_pin, "floating-pin", pins, warning, "a control pin rested at X or Z"},
    {Rule::late_data, "late-data", pins, note, "SDA changed later than the longest hold time"},
    {Rule::no_clock, "no-clock", pins, note, "selections came without a clock or strobe"},
    {Rule::unanswered_read, "unanswered-read", pins, error,
     "the chip could not drive its answer onto the signal of its port"},
    {Rule::read_mismatch, "read-mismatch", words, error, "a read differed from what was expected"},
    {Rule::unknown_command, "unknown-command", words, warning,
     "a code that the command table lacks"},
    {Rule::reserved_command, "reserved-command", words, warning, "a reserved or test code"},
    {Rule::missing_parameter, "missing-parameter", words, warning,
     "a command was left without all its parameters"},
    {Rule::unexpected_data, "unexpected-data", words, warning, "data that no command asked for"},
    {Rule::out_of_range, "out-of-range", words, warning,
     "an address or parameter outside its range"},
    {Rule::ram_overrun, "ram-overrun", words, warning, "data past the last column"},
    {Rule::sequence, "sequence", words, warning,
     "an order or wait that the datasheet demands was not kept"},
    {Rule::never_addressed, "never-addressed", words, warning,
     "traffic, none of which reached the chip"},
    {Rule::shared_bus, "shared-bus", words, warning,
     "the chip must be alone on its I2C bus, and is not"},
    {Rule::dc_bias, "dc-bias", display, warning, "lasting DC across the glass"},
    {Rule::supply, "supply", display, warning, "a voltage outside its range"},
    {Rule::wrong_picture, "wrong-picture", display, error,
     "the glass does not show what was expected"},
    {Rule::unwritten_ram, "unwritten-ram", display, warning,
     "the glass shows DDRAM that nothing wrote"},
    {Rule::invisible_level, "invisible-level", display, warning,
     "a gray level on the glass gets no more drive than level 0"},
    {Rule::lost_setup, "lost-setup", display, warning,
     "a reset or a loss of power undid settings that were not sent again"},
    {Rule::unseen_drawing, "unseen-drawing", display, note,
     "drawing went on while the screen showed none of it"},
    {Rule::snow, "snow", display, note, "the glass showed unwritten DDRAM for a while"},
    {Rule::flicker, "flicker", display, note,
     "the picture was wiped before each redraw, or scanned too slowly"},
    {Rule::contrast_jump, "contrast-jump", display, note,
     "V0 or the bias changed too far under a picture"},
    {Rule::idle_supply, "idle-supply", display, note, "the LCD supply ran on with the display off"},
    {Rule::weak_booster, "weak-booster", display, note,
     "V0 is beyond the booster at its stated efficiency"},
    {Rule::misdriven, "misdriven", run, error,
     "a mistake on the wire changes the words that arrive"},
    {Rule::truncated_capture, "truncated-capture", run, warning, "the recording was cut off"},
    {Rule::time_order, "time-order", run, warning,
     "a TLM access or reset carried a time before the chip's present"},
    {Rule::time_unit, "time-unit", run, warning, "the capture's unit of time is a placeholder"},
    {Rule::wide_access, "wide-access", run, warning,
     "a wide TLM store sent its empty upper bytes as words"},
    {Rule::unpowered, "unpowered", run, warning, "words were sent to a chip whose power is off"},
    {Rule::not_found, "not-found", run, error,
     "a rule that had to be broken was not, or not so often"},
    {Rule::no_traffic, "no-traffic", run, note, "nothing was sent in the whole run"},
    {Rule::unused_waiver, "unused-waiver", run, note, "a waiver waived nothing"},
    {Rule::no_recovery, "no-recovery", run, note, "the picture does not come back after an upset"},
    {Rule::unused_injection, "unused-injection", run, note, "the run never reached an injection"},
}};

constexpr std::array<const RuleTraits*, rule_count> by_rule = [] {
    std::array<const RuleTraits*, rule_count> index{};
    for (const RuleTraits& row : rows) {
        index[static_cast<std::size_t>(row.rule)] = &row;
    }
    return index;
}();

} // namespace
} // namespace rule_table

const RuleTraits& traits(Rule rule) {
    return *rule_table::by_rule.at(static_cast<std::size_t>(rule));
}

} // namespace lcdsim::detail
