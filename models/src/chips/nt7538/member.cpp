// How the NT7538 differs from the rest of its family.
#include "chips/nt7538/member.hpp"

#include "chips/nt7538_family/controller.hpp"
#include "scan/v0_advice.hpp"

namespace lcdsim::detail {
namespace {

using Model = FamilyController;
using Kind = CommandInfo::Kind;
using Indicator = ScanSetup::Indicator;

void select_partial_duty(Model& m, Call& c) {
    m.set_partial_duty(c.low_bits(3));
    c.means("1/{}", m.member().duties[at(m.hard.partial_duty)].lines);
}

void set_indicator(Model& m, Call& c) {
    constexpr std::array<std::string_view, 4> modes{"dark", "blinking slowly", "blinking fast",
                                                    "lit"};
    m.soft.indicator = static_cast<Indicator>(c.parameter(0, 2));
    c.means(modes[at(m.soft.indicator)]);
}

void set_n_lines(Model& m, Call& c) {
    m.hard.n_line_inversion = true;
    m.hard.n_lines = c.number(c.parameter(0, 5) + 1);
}

FamilyCommands commands() {
    // clang-format off
    return with_basic_commands({
        {{0, 0x30, 0x34, "partial duty"}, select_partial_duty},
        {{0, 0x35, 0x37, "reserved partial duty", 0, Kind::reserved}},
        {{0, 0x38, 0x3D, "partial bias"},
         [](Model& m, Call& c) { c.means("1/{}", m.hard.partial_bias = 4 + c.low_bits(3)); }},
        {{0, 0x3E, 0x3F, "reserved partial bias", 0, Kind::reserved}},
        {{0, 0x82, 0x83, "partial display"},
         [](Model& m, Call& c) { m.hard.partial = c.flag("off", "on"); }},
        {{0, 0x84, 0x84, "release N-line inversion"},
         [](Model& m, Call&) { m.hard.n_line_inversion = false; }},
        {{0, 0x85, 0x85, "N-line inversion", 1}, set_n_lines},
        {{0, 0xAC, 0xAC, "static indicator off"},
         [](Model& m, Call&) { m.soft.indicator = Indicator::off; }},
        {{0, 0xAD, 0xAD, "static indicator on", 1}, set_indicator},
        {{0, 0xD3, 0xD3, "partial start line", 1},
         [](Model& m, Call& c) { m.hard.partial_start = c.number(c.parameter(0, 6)); }},
        {{0, 0xE2, 0xE2, "reset"}, reset_addressing_and_regulator},
        {{0, 0xE4, 0xE5, "oscillator frequency"},
         [](Model& m, Call& c) { m.hard.slow_oscillator = c.flag("31.4 kHz", "26.3 kHz"); }},
        // The booster's clock changes only its strength under load, which is a board setting.
        {{0, 0xE6, 0xE6, "DC/DC clock", 1},
         [](Model&, Call& c) { c.means("fOSC/{}", std::max(1, 2 * c.parameter(0, 4))); }},
        {{0, 0xF0, 0xF0, "test mode reset", 0, Kind::nop}},
        {{0, 0xF1, 0xFF, "test command", 0, Kind::reserved}},
    });
    // clang-format on
}

int most_stages(double vdd2) { return vdd2 <= 2.8 ? 5 : vdd2 <= 3.3 ? 4 : 3; }

void rate_nt7538(const Model& m, ScanSetup& setup) {
    using Quantity = Rating::Quantity;
    const Supply& board = m.config().supply;
    const SupplySetup& supply = setup.supply;
    const int stages = supply.booster ? board.booster_stages.value_or(0) : 0;
    // clang-format off
    setup.ratings = {
        {Quantity::temperature, "the temperature", -40, 85},
        stages >= 5   ? Rating{Quantity::vdd2, "VDD2 under a x5 booster", 1.8, 2.8}
        : stages >= 4 ? Rating{Quantity::vdd2, "VDD2 under a x4 booster", 1.8, 3.3}
                      : Rating{Quantity::vdd2, "VDD2", 1.8, 3.6},
        {Quantity::external_vout, "VOUT", 6, 14.2},
        {Quantity::v0, "V0", 4, 14.2},
    };
    // clang-format on
    if (board.booster_stages) {
        setup.ratings.push_back({Quantity::booster_output, "VOUT from the booster", 6, 14.2});
    }
    const int allowed = most_stages(board.vdd2);
    const bool regulates = setup.display_on && supply.regulator;
    if (regulates && supply.booster && !board.booster_stages &&
        allowed < m.member().booster.stages &&
        supply.v0 > allowed * board.vdd2 * board.booster_efficiency) {
        setup.faults.push_back(
            {Rule::supply, "stages", patience::none,
             fmt::format(
                 "a V0 of {:.2f} V needs a x{} booster, which a VDD2 of {:.2f} V does not allow",
                 supply.v0, allowed + 1, board.vdd2),
             lower_v0(m.config(), setup, m.remedies()).text});
    }
    if (setup.asleep && !m.is_slave() && board.external_v0 > 0.0) {
        setup.faults.push_back({Rule::supply, "power save", patience::start_up,
                                "the chip is in power save while the board supplies V0",
                                "switch that supply off before AEh and A5h; a script cannot, and "
                                "needs --allow supply"});
    }
}

FamilyMember nt7538_differences() {
    FamilyMember member{commands()};
    member.duties = {
        {9, 31.4e3, 44}, {17, 31.4e3, 22}, {33, 31.4e3, 12}, {49, 31.4e3, 8}, {65, 31.4e3, 6}};
    member.regulator = {{4.50, 5.25, 6.00, 6.75, 7.50, 8.25, 9.00, 9.60}, 1.4, {-0.05}};
    member.booster = {5, {}, most_stages};
    member.mirror = FamilyMember::Mirror::on_scan;
    member.external_clock = FamilyMember::ExternalClock::line_clock;
    member.has_slave_mode = true;
    member.power.on = {120, 160};
    member.power.asleep = {0.01, 5};
    member.power.standby = {4, 8};
    member.rate = rate_nt7538;
    return member;
}

} // namespace

const FamilyMember& nt7538_member() {
    static const FamilyMember member = nt7538_differences();
    return member;
}

} // namespace lcdsim::detail
