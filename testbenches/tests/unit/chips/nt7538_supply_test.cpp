// The NT7538's voltages, clocks and power save.
#include "support/output_watch.hpp"

#include <catch2/catch.hpp>

#include <cmath>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

/// 7.5 x (1 - 31/162) x 1.4 V.
constexpr double reset_v0 = 8.490741;

/// On, with the supply registers as a reset leaves them.
Rig running(const Settings& settings = {}, std::uint16_t power = 0x2F) {
    Rig rig{"nt7538", settings};
    rig.data({0x01}).cmd({power, 0xAF});
    return rig;
}

/// The first word of each supply warning, which names the voltage.
Names voltages_out_of_range(const Rig& rig) {
    Names names;
    for (const Finding& finding : rig.chip.findings()) {
        if (finding.rule == Rule::supply) {
            names.insert(finding.message.substr(0, finding.message.find(' ')));
        }
    }
    return names;
}

} // namespace

TEST_CASE("nt7538: V0 follows the resistor ratio, the volume and the temperature") {
    Rig rig = running({{"vdd2", "2.8"}});
    CHECK(rig.display().v0 == Approx(reset_v0));
    rig.cmd({0x81, 0xFF});
    std::uint16_t code = 0x20;
    for (const double volts : {6.3, 7.35, 8.4, 9.45, 10.5, 11.55, 12.6, 13.44}) {
        CHECK(rig.cmd({code++}).display().v0 == Approx(volts));
    }
    CHECK(rig.cmd({0x26, 0x81, 0x00}).display().v0 == Approx(7.7));
    rig.chip.set_temperature(rig.chip.now(), 85);
    CHECK(rig.display().v0 == Approx(7.469));
    CHECK(running({{"temperature", "-35"}}).display().v0 == Approx(reset_v0 * 1.03));
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: resistors on VR replace the ratio but not the volume") {
    Rig rig = running({{"external-ratio", "5"}});
    CHECK(rig.cmd({0x27, 0x81, 0x3F}).display().v0 == Approx(7));
}

TEST_CASE("nt7538: each stage that is off needs a stand-in on the board") {
    for (std::uint16_t power = 0x28; power < 0x2F; ++power) {
        CHECK(running({}, power).blank() == Names{"power-off"});
    }
    CHECK(running({{"external-vout", "12"}}, 0x2B).display().v0 == Approx(reset_v0));
    CHECK(running({{"external-v0", "9"}}, 0x29).display().v0 == Approx(9));

    Rig rig = running({{"external-v0", "7"}, {"external-bias", "5"}}, 0x28);
    CHECK(rig.display().v0 == Approx(7));
    CHECK(rig.display().bias == 5);
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: the booster has at most five stages") {
    CHECK(running({{"booster", "2"}}).display().v0 == Approx(6.6));
    Rig rig = running({{"vdd2", "1.8"}});
    CHECK(rig.broken().empty());
    CHECK(rig.cmd({0x27}).display().v0 == Approx(9));
    CHECK(voltages_out_of_range(rig) == Names{"V0"});
}

TEST_CASE("nt7538: voltages outside their ranges warn") {
    const auto boosted = [](const char* stages, const char* vdd2) {
        Rig rig{"nt7538", {{"booster", stages}, {"vdd2", vdd2}}};
        return voltages_out_of_range(rig.cmd({0x20, 0x2F, 0xAF}));
    };
    CHECK(boosted("3", "3.6").empty());
    CHECK(boosted("3", "3.7") == Names{"VDD2"});
    CHECK(boosted("4", "1.8").empty());
    CHECK(boosted("4", "1.7") == Names{"VDD2"});
    CHECK(boosted("4", "3.3").empty());
    CHECK(boosted("4", "3.4") == Names{"VDD2"});
    CHECK(boosted("5", "2.8").empty());
    CHECK(boosted("5", "2.9") == Names{"VDD2", "VOUT"});
    CHECK(boosted("2", "3").empty());
    CHECK(boosted("2", "2.9") == Names{"VOUT"});

    CHECK(voltages_out_of_range(running({{"external-vout", "14.2"}}, 0x2B)).empty());
    CHECK(voltages_out_of_range(running({{"external-vout", "14.3"}}, 0x2B)) == Names{"VOUT"});
    CHECK(voltages_out_of_range(running({{"external-v0", "14.2"}}, 0x29)).empty());
    CHECK(voltages_out_of_range(running({{"external-v0", "14.3"}}, 0x29)) == Names{"V0"});

    Rig rig = running();
    CHECK(voltages_out_of_range(rig.cmd({0x20, 0x81, 4})).empty());  // 4.006 V
    CHECK(voltages_out_of_range(rig.cmd({0x81, 3})) == Names{"V0"}); // 3.967 V
}

TEST_CASE("nt7538: the duty straps choose the biases and the line rate") {
    const auto [duty, bias, low_bias, hz] = GENERATE(
        table<int, int, int, double>({{65, 9, 7, 80.513}, {49, 8, 6, 80.102}, {33, 6, 5, 79.293}}));
    Rig rig = running({{"duty", std::to_string(duty)}});
    CHECK(rig.display().duty == duty);
    CHECK(rig.display().bias == bias);
    CHECK(rig.cmd({0xA3}).display().bias == low_bias);
    CHECK(rig.cmd({0xA2}).display().bias == bias);
    CHECK(rig.cmd({0xE5}).display().frame_hz == Approx(hz * 26.3 / 31.4));
    CHECK(rig.cmd({0xE4}).display().frame_hz == Approx(hz));
}

TEST_CASE("nt7538: a partial duty brings its own bias and line rate") {
    const auto [code, duty, bias, hz] =
        GENERATE(table<std::uint16_t, int, int, double>({{0x30, 9, 4, 79.293},
                                                         {0x31, 17, 5, 83.957},
                                                         {0x32, 33, 6, 79.293},
                                                         {0x33, 49, 8, 80.102},
                                                         {0x34, 65, 9, 80.513}}));
    const DisplayState state = running().cmd({0xA3, 0x83, 0x3B, code, 0x35}).display();
    CHECK(state.duty == duty);
    CHECK(state.bias == bias);
    CHECK(state.frame_hz == Approx(hz));
}

TEST_CASE("nt7538: the partial bias counts only in partial mode") {
    Rig rig = running();
    CHECK(rig.cmd({0x38}).display().bias == 9);
    rig.cmd({0x83});
    std::uint16_t code = 0x38;
    for (const int bias : {4, 5, 6, 7, 8, 9, 9, 9}) {
        CHECK(rig.cmd({code++}).display().bias == bias);
    }
}

TEST_CASE("nt7538: an external clock gives one line a period") {
    Rig rig = running({{"clock", "6500"}});
    CHECK(rig.cmd({0xE5}).display().frame_hz == Approx(100));
    CHECK(rig.cmd({0x31, 0x83}).display().frame_hz == Approx(6500.0 / 17));
}

TEST_CASE("nt7538: the pads take the levels of the bias table") {
    Rig rig = running({{"external-v0", "9"}}, 0x29);
    const OutputWatch on{rig};
    CHECK(on.seg0_millivolts == std::set<long>{0, 2000, 7000, 9000});
    CHECK(on.com0_millivolts == std::set<long>{0, 1000, 8000, 9000});
    CHECK(on.sync.dof_n);

    const OutputWatch off{rig.cmd({0xAE})};
    CHECK(off.seg0_millivolts == std::set<long>{2000, 7000});
    CHECK_FALSE(off.sync.dof_n);

    const OutputWatch outside_the_band{rig.cmd({0xAF, 0x30, 0x3D, 0xD3, 8, 0x83})};
    CHECK(outside_the_band.com0_millivolts == std::set<long>{1000, 8000});

    rig.chip.set_reset(rig.chip.now(), true);
    const OutputWatch in_reset{rig};
    CHECK(in_reset.seg0_millivolts == std::set<long>{0});
    CHECK(in_reset.com0_millivolts == std::set<long>{0});
    CHECK((in_reset.sync.fr && in_reset.sync.frs && !in_reset.sync.cl && !in_reset.sync.dof_n));
}

TEST_CASE("nt7538: N-line inversion rests at the two smallest duties") {
    Rig rig = running();
    const auto lines_after = [&](Rig::Words words) {
        return OutputWatch{rig.cmd(words)}.lines_per_polarity();
    };
    CHECK(lines_after({}) == std::set{65});
    CHECK(lines_after({0x85, 0x00}) == std::set{1});
    CHECK(lines_after({0x85, 0xFF}) == std::set{32});
    CHECK(lines_after({0x85, 0x0C, 0xE2}) == std::set{13});
    CHECK(lines_after({0x30, 0x83}) == std::set{9});
    CHECK(lines_after({0x31}) == std::set{17});
    CHECK(lines_after({0x32}) == std::set{13});
    CHECK(lines_after({0x84}) == std::set{33});
    CHECK(OutputWatch{rig.cmd({0x85, 0x0C}).reset()}.lines_per_polarity() == std::set{65});
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: display off and all-on together are sleep, and either command ends it") {
    Rig rig = running();
    const OutputWatch asleep{rig.cmd({0xAE, 0xA5})};
    CHECK(asleep.lines == 0);
    CHECK(asleep.seg0_millivolts == std::set<long>{0});
    CHECK(asleep.com0_millivolts == std::set<long>{0});
    CHECK(rig.display().v0 == 0);
    CHECK(rig.blank() == Names{"asleep", "display-off"});

    CHECK(rig.data({0x02}).cmd({0xAF}).lit().size() == 8580);
    CHECK(rig.cmd({0xAE}).blank() == Names{"asleep", "display-off"});
    CHECK(rig.cmd({0xA4}).blank() == Names{"display-off"});
    CHECK(rig.cmd({0xAF}).lit() == Lit{{0, 0}, {1, 1}});
    CHECK(rig.display().v0 == Approx(reset_v0));
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: standby keeps the static indicator going") {
    Rig rig = running();
    const OutputWatch standby{rig.cmd({0xAD, 0xFF, 0xAE, 0xA5})};
    CHECK(standby.indicator_showed);
    CHECK(standby.lines == Approx(523).margin(1));
    CHECK(standby.com0_millivolts == std::set<long>{0});
    CHECK(rig.display().v0 == 0);

    SECTION("until E2h") { rig.cmd({0xE2}); }
    SECTION("until ACh") { rig.cmd({0xAC}); }
    SECTION("until its register is 0") { rig.cmd({0xAD, 0x00}); }
    const OutputWatch asleep{rig};
    CHECK_FALSE(asleep.indicator_showed);
    CHECK(asleep.lines == 0);
}

TEST_CASE("nt7538: a slave has no clock, supply or indicator of its own") {
    CHECK(running({{"role", "slave"}}).blank() == Names{"oscillator-off", "power-off"});

    Settings fed{{"role", "slave"}, {"clock", "5200"}, {"external-v0", "9"}};
    Rig rig = running(fed, 0x28);
    CHECK(rig.lit() == Lit{{0, 0}});
    CHECK(rig.cmd({0x2F, 0x27}).display().v0 == Approx(9));
    CHECK(rig.cmd({0xA3}).display().bias == 7);
    CHECK_FALSE(OutputWatch{rig.cmd({0xAD, 0x03})}.indicator_showed);

    Pins pins = rig.chip.idle_pins();
    pins.set(Pin::dof, false);
    rig.chip.drive(rig.chip.now(), pins);
    CHECK(rig.wait(1us).blank() == Names{"display-off"});

    fed.push_back({"external-bias", "6"});
    CHECK(running(fed).display().bias == 6);
}
