#include "report/advice.hpp"

#include "figures/voltage_range.hpp"
#include "inspection/adjustment.hpp"
#include "inspection/glass_response.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <cmath>

namespace lcdsim::detail {
namespace {

/// "{}" stands for a timing rule's limit.
std::string_view pattern(Rule rule) {
    switch (rule) {
    case Rule::write_active:
        return "keep the write strobe and the chip select active together for at least {}";
    case Rule::write_idle: return "pause for at least {} after each write";
    case Rule::write_cycle:
        return "let at least {} pass from the start of a write to the next access";
    case Rule::read_active:
        return "keep the read strobe and the chip select active together for at least {}";
    case Rule::read_idle: return "pause for at least {} after each read";
    case Rule::read_cycle:
        return "let at least {} pass from the start of a read to the next access";
    case Rule::address_setup:
        return "set the address earlier, at least {} before the edge that takes it";
    case Rule::address_hold:
        return "change the address later, at least {} after the word has been latched";
    case Rule::data_setup: return "drive the data earlier, at least {} before the latching edge";
    case Rule::data_hold: return "change the data later, at least {} after the edge";
    case Rule::clock_high: return "keep the clock high for at least {}";
    case Rule::clock_low: return "keep the clock low for at least {}";
    case Rule::clock_period: return "slow the clock to a period of at least {}";
    case Rule::select_setup:
        return "select the chip at least {} before the first rising clock edge or strobe";
    case Rule::select_hold:
        return "keep the chip selected for at least {} after the last rising clock edge or strobe";
    case Rule::start_setup: return "keep SCL high for at least {} before a repeated START";
    case Rule::start_hold: return "keep SCL high for at least {} after a START";
    case Rule::stop_setup: return "keep SCL high for at least {} before a STOP";
    case Rule::bus_free: return "leave the bus free for at least {} between a STOP and a START";
    case Rule::reset_width: return "hold the reset pin low for at least {}";
    case Rule::reset_recovery:
        return "wait at least {} after the end of reset, or the first commands may be lost";
    case Rule::unknown_level: return "drive the pin to 0 or 1 before it is latched";
    case Rule::bus_contention:
        return "release the data lines for a read, and drive them only after the chip has let go";
    case Rule::read_mismatch:
        return "check the address, and that the first read after setting it is thrown away as a "
               "dummy";
    case Rule::no_reset: return "pulse the reset pin low after power-on";
    case Rule::unknown_command:
        return "check that the driver is for this chip and instruction page, and that A0 is high "
               "for data";
    case Rule::reserved_command:
        return "leave the code out; it may come from a driver for a similar chip";
    case Rule::missing_parameter:
        return "send all of the command's parameters, with A0 at the level that they need";
    case Rule::unexpected_data:
        return "check the level of A0, and send the command that the data belongs to first";
    case Rule::out_of_range: return "keep the value inside the datasheet's range";
    case Rule::ram_overrun:
        return "set the address again at the end of each row, or send fewer bytes";
    case Rule::partial_word:
        return "check the word length and the clock's polarity, and end a transfer only after its "
               "last bit";
    case Rule::sequence: return "keep the order and the waits of the datasheet's flow";
    case Rule::dc_bias:
        return "keep the drive alternating while the display is on; DC wears the liquid crystal "
               "out";
    case Rule::supply: return "choose settings that keep the supply inside the datasheet's range";
    case Rule::never_addressed:
        return "make the address agree with the SA pads (the setting sa), and keep to the clock "
               "limits";
    case Rule::time_unit:
        return "give the true unit with --timescale, or a `timescale in the design";
    case Rule::wide_access: return "set TlmOptions::one_word_per_access, or store single bytes";
    case Rule::unanswered_read: return "bind a resolved signal, or use bind_split()";
    case Rule::truncated_capture:
        return "record again if the end matters; the results hold up to the cut";
    case Rule::misdriven: return "mend the cause; the chip does not get the words that were meant";
    case Rule::wrong_picture:
        return "compare the picture that --png or --html writes with the expected one";
    case Rule::undersampled:
        return "sample faster; if the edges truly coincide, change the data on the clock's other "
               "edge";
    case Rule::access_time:
        return "lengthen the read strobe, and sample the data only after the access time";
    case Rule::floating_pin: return "drive the pin, or give it a pull resistor";
    case Rule::unwritten_ram:
        return "clear DDRAM before turning the display on; a real chip starts with noise in it";
    case Rule::invisible_level: return "load a palette in which the drive rises with the level";
    case Rule::shared_bus: return "give the chip an I2C bus of its own";
    case Rule::time_order:
        return "synchronise with the kernel before the access, or drive the chip from one "
               "initiator";
    case Rule::lost_setup: return "send the whole set-up again after every reset or loss of power";
    case Rule::unpowered: return "bring the power back and reset the chip before sending";
    case Rule::not_found:
        return "check that the test reaches its fault, and breaks the rule as often as "
               "--must-find says";
    case Rule::unseen_drawing: return "turn the display on, or stop drawing while nothing shows";
    case Rule::snow: return "clear DDRAM before turning the display on";
    case Rule::flicker: return "overwrite the old picture instead of clearing it first";
    case Rule::contrast_jump: return "change V0 in small steps, and keep the value from wrapping";
    case Rule::idle_supply: return "put the chip to sleep while its display is off";
    case Rule::weak_booster: return "use more booster stages, a higher VDD2 or a lower V0";
    case Rule::late_data: return "change SDA sooner after SCL falls";
    case Rule::no_clock: return "check that nothing has taken over the clock or strobe pin";
    case Rule::no_traffic: return "check that the driver runs, and is connected to this chip";
    case Rule::unused_waiver: return "take the waiver out, or correct its rule and its times";
    case Rule::no_recovery: return "send the set-up again from time to time";
    case Rule::unused_injection: return "inject earlier, or let the run go on for longer";
    }
    return {};
}

} // namespace

std::string advice(const Finding& finding) {
    if (!finding.advice.empty()) {
        return finding.advice;
    }
    if (!finding.certain) {
        return "record at a higher sample rate to learn whether the interval is really too short";
    }
    return fmt::format(fmt::runtime(pattern(finding.rule)), to_string(finding.limit));
}

std::string contrast_advice(const Chip& chip, const DisplayState& display) {
    if (threshold_is_in_doubt(chip.config())) {
        return doubt_about_threshold(chip.config());
    }
    // What the set-ups of real modules put across an undriven dot.
    constexpr VoltageRange usual{1.2, 1.8};
    const std::optional<double> threshold = threshold_of(chip.config());
    const double gain = display.v0 / display.rms_off;
    // Alt and Pleshko's optimum: the bias that sets driven and undriven dots furthest apart.
    const double best_bias = std::round(std::sqrt(display.duty) + 1);
    std::string v0 = threshold
                         ? fmt::format("this glass needs about {:.1f} V, not {:.1f} V",
                                       gain * *threshold, display.v0)
                         : fmt::format("a typical glass needs {:.1f} to {:.1f} V, not {:.1f} V",
                                       gain * usual.low, gain * usual.high, display.v0);
    if (const std::optional<V0Advice> setting = V0Advice::of(chip)) {
        v0 += "; " + setting->phrase;
    }
    if (std::abs(best_bias - display.bias) > 1) {
        return fmt::format("check the bias: it is 1/{}, and 1/{} duty has its best contrast near "
                           "1/{}. If both are meant, change V0: {}",
                           display.bias, display.duty, best_bias, v0);
    }
    return fmt::format("change V0: {}. The bias of 1/{} suits 1/{} duty", v0, display.bias,
                       display.duty);
}

std::string outside_glass_advice(int dots) {
    return fmt::format(
        "{} drawn outside the glass; check the column offset, the start line and the mirroring",
        counted(static_cast<std::uint64_t>(dots), "dot") + (dots == 1 ? " was" : " were"));
}

} // namespace lcdsim::detail
