// The ST7530's operating conditions, and the flows that span several commands.
#include "chips/st7530/controller.hpp"

#include <cmath>

namespace lcdsim::detail {
namespace {

constexpr PowerFacts st7530_power_facts = [] {
    PowerFacts facts;
    facts.on = {460, 600};
    facts.asleep = {0.01, 2};
    return facts;
}();

} // namespace

void St7530Controller::rate(ScanSetup& setup) const {
    using Quantity = Rating::Quantity;
    // The limit is printed for the full duty. The oscillator cannot keep to it at the smallest
    // ones.
    constexpr double slowest_line_hz = 12.7e3 / 2;
    const double fastest_frame_hz = std::max(160.0, std::ceil(slowest_line_hz / r.duty));
    setup.power = &st7530_power_facts;
    setup.ratings = {
        {Quantity::temperature, "the temperature", -40, 85},
        {Quantity::external_clock, "the external clock", 0, 26},
        {Quantity::frame_rate, "the frame rate", 0, fastest_frame_hz},
        {Quantity::vdd2, "VDD2", 2.4, 3.6},
        {Quantity::external_vout, "VLCDIN", 0, 18},
        {Quantity::v0, "V0", 4.5, 18},
    };
    if (config().supply.booster_stages) {
        setup.ratings.push_back({Quantity::booster_output, "VLCDOUT", 0, 18});
    }
}

void St7530Controller::on_command(std::uint8_t code) {
    end_stream("a command came");
    end_readout(code == 0x25);
}

void St7530Controller::on_status_read() {
    flows.readout = flows.readout == Readout::none ? Readout::none : Readout::read;
}

void St7530Controller::end_readout(bool by_nop) {
    const Readout readout = std::exchange(flows.readout, Readout::none);
    constexpr std::string_view flow =
        "follow each 7Ch or 7Dh with a status read, and then with 25h";
    in_sequence(readout != Readout::asked, "no status read followed 7Ch or 7Dh", flow);
    in_sequence(readout != Readout::read || by_nop,
                "no 25h followed the read of a register, so the status byte stays that register",
                flow);
}

void St7530Controller::on_end(Ending ending) {
    if (r.eeprom_access != EepromAccess::closed) {
        warn(Rule::sequence,
             {"{} while CDh had the EEPROM open", "send CCh after FCh or FDh, before 30h"},
             describe(ending));
    }
    // A recording may stop anywhere.
    if (ending == Ending::input && !config().checks.recorded) {
        end_readout(false);
        if (input.words_written != 0) {
            end_stream("the input ended");
        }
    }
}

} // namespace lcdsim::detail
