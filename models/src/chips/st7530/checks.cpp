// The ST7530's operating conditions, and the flows that span several commands.
#include "chips/st7530/controller.hpp"

#include <bitset>

namespace lcdsim::detail {

void St7530Controller::rate(ScanSetup& setup) const {
    using Quantity = Rating::Quantity;
    setup.ratings = {
        {Quantity::temperature, "the temperature", -40, 85},
        {Quantity::external_clock, "the external clock", 0, 26},
        {Quantity::frame_rate, "the frame rate", 0, 160},
        {Quantity::vdd2, "VDD2", 2.4, 3.6},
        {Quantity::external_vout, "VLCDIN", 0, 18},
        {Quantity::v0, "V0", 4.5, 18},
    };
    if (config().supply.booster_stages) {
        setup.ratings.push_back({Quantity::booster_output, "VLCDOUT", 0, 18});
    }
}

void St7530Controller::judge_areas(ScanSetup& setup) const {
    const Time allowed = patience::while_shown(r.display_on);
    if (flows.scroll_start == ScrollStart::stale && !r.scroll.moves(r.scroll.start)) {
        setup.faults.push_back(
            {Rule::out_of_range, "start block", allowed,
             fmt::format("AAh left the start block, {}, outside the scroll area, which is shown "
                         "unscrolled",
                         r.scroll.start),
             fmt::format("after AAh, send ABh with a block from {} to {}", r.scroll.top,
                         r.scroll.bottom)});
    } else if (flows.scroll_start == ScrollStart::stale && r.scroll.start != r.scroll.top) {
        setup.faults.push_back(
            {Rule::sequence, "scroll order", allowed,
             "ABh (scroll start) came before AAh (area scroll set), and not after it",
             "send AAh first, and then ABh"});
    }
    if (!r.partial) {
        return;
    }
    std::bitset<last_block + 1> shown;
    for (const FrameLayout::Line& line : setup.layout) {
        if (line.row != FrameLayout::blank) {
            shown[at(line.row / block_lines)] = true;
        }
    }
    if (shown.count() <= at(r.partial_last - r.partial_first)) {
        setup.faults.push_back(
            {Rule::out_of_range, "partial area", allowed,
             fmt::format("the partial area has blocks {} to {}, and only {} of them are scanned",
                         r.partial_first, r.partial_last, shown.count()),
             "give A8h only blocks that the duty of CAh and the scrolling put on the screen"});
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
             ending == Ending::reset ? "a reset came" : "the input ended");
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
