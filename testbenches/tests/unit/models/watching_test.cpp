// What a caller can learn of a chip and tell it, besides its traffic.
#include "inspection/chip_access.hpp"
#include "support/mischief.hpp"
#include "support/pin_rig.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using detail::ChipAccess;

/// Gives every input to a twin as well.
class Echo final : public detail::InputListener {
public:
    explicit Echo(Chip& chip) : twin{ChipAccess::twin(chip, chip.config())} {
        twin.restore(chip.now(), chip.save());
        ChipAccess::listen(chip, *this);
    }

    void on_sample(detail::PinSample sample) override { ChipAccess::play(twin, sample); }
    void on_call(const detail::WordCall& call) override { ChipAccess::play(twin, call); }
    void on_burst(const detail::Burst& burst) override { ChipAccess::play(twin, burst); }

    Chip twin;
};

} // namespace

TEST_CASE("A reference follows a chip that is moved, and knows when it is gone") {
    std::optional<Chip> first = make_chip("nt7538");
    const detail::ChipRef reference{*first};
    std::optional<Chip> second = std::move(*first);
    first.reset();
    CHECK(reference.get() == &*second);
    *second = make_chip("st7573");
    CHECK(reference.get() == nullptr);
    CHECK_THROWS_WITH(reference->now(), Catch::Contains("destroyed"));
}

TEST_CASE("Every listener hears enough to repeat the run") {
    for (const Setup& setup : every_setup()) {
        CAPTURE(setup.name());
        PinRig rig{setup.type->name(), on(setup.bus)};
        std::array<Echo, 2> echoes{Echo{rig.chip}, Echo{rig.chip}};
        rig.start_up();
        rig.chip.inject(rig.chip.now(), {Upset::Kind::lose_word});
        rig.send(Register::data, {0x81, 0xFF, 0x18});
        const Time end = rig.chip.now() + 100ms;
        rig.chip.finish(end);
        for (Echo& echo : echoes) {
            echo.twin.finish(end);
            CHECK(echo.twin.ram() == rig.chip.ram());
            CHECK(lit(echo.twin.dots()) == lit(rig.chip.dots()));
            CHECK_FALSE(lit(echo.twin.dots()).empty());
        }
    }
}

TEST_CASE("A finding carries the mark of its first time, and the time of its last") {
    Rig rig{"nt7538"};
    rig.chip.mark("menu.c:10");
    const Time first = rig.cmd({0xF1}).chip.now();
    rig.chip.mark("menu.c:20");
    const Time last = rig.wait(1ms).cmd({0xF1}).chip.now();
    int asked = 0;
    rig.chip.set_locator([&] { return fmt::format("pc {}", ++asked); });
    rig.cmd({0xA1, 0xF2, 0xF2, 0xA0});

    const std::vector<Finding>& findings = rig.chip.findings();
    REQUIRE(findings.size() == 2);
    CHECK(std::tie(findings[0].where, findings[0].first, findings[0].last) ==
          std::tuple{"menu.c:10", first, last});
    CHECK(findings[1].where == "pc 1");
    CHECK(asked == 1);
}

TEST_CASE("A waiver for a time splits a rule's findings, also in a saved state") {
    Rig rig{"nt7538"};
    RuleSetting setting;
    setting.waived = {{1s, 2s}};
    rig.chip.set_rule(Rule::clock_high, setting);
    for (const Time time : {Time{500ms}, Time{1s}, Time{2s}, Time{3s}, Time{4s}}) {
        rig.chip.add_finding(time, Rule::clock_high, "short");
    }
    Rig opened{"nt7538"};
    opened.chip.restore(4s, rig.chip.save());
    for (const Chip* chip : {&rig.chip, &opened.chip}) {
        REQUIRE(chip->findings().size() == 2);
        CHECK(chip->findings()[0].severity == Severity::error);
        CHECK(chip->findings()[0].count == 3);
        CHECK(chip->findings()[1].severity == Severity::waived);
        CHECK(chip->findings()[1].count == 2);
    }
}

TEST_CASE("A note is no finding, unless it is given a severity") {
    Rig rig{"nt7538"};
    rig.chip.add_finding(1s, Rule::flicker, "it flickers");
    CHECK(rig.chip.findings().empty());
    CHECK_FALSE(rig.chip.has_findings(Severity::waived));
    CHECK(rig.chip.notes().size() == 1);
    rig.chip.set_rule(Rule::snow, {true, Severity::error});
    rig.chip.add_finding(2s, Rule::snow, "it snows");
    CHECK(rig.broken() == Names{"snow"});
    CHECK_THROWS_WITH(rig.chip.set_rule(Rule::supply, {true, Severity::note}),
                      Catch::Contains("waive"));
}

TEST_CASE("A margin lengthens set-up, hold and pulse limits, and no period or reset") {
    Config config = on(Bus::spi4);
    config.checks.margin = 5ns;
    Chip chip = make_chip("nt7538", config);
    chip.check_interval(1s, Rule::clock_high, 64ns);    // The datasheet asks for 60 ns,
    chip.check_interval(1s, Rule::clock_period, 120ns); // and for 120 ns.
    chip.check_interval(1s, Rule::reset_width, chip.bus_spec().limit(Rule::reset_width)->minimum);
    CHECK(broken_rules(chip) == Names{"clock-high"});
}

TEST_CASE("A chip that has had no word takes another supply, and keeps its straps and reset") {
    Rig rig{"nt7538", {{"duty", "33"}}};
    const BusSpec& spec = rig.chip.bus_spec();
    const detail::ChipRef reference{rig.chip};
    Config config = rig.chip.config();
    config.vdd = 1.8;
    ChipAccess::reconfigure(rig.chip, config, {{"temperature", "40"}});
    CHECK(spec.table_vdd == 1.8);
    CHECK(reference.get() == &rig.chip);
    CHECK(rig.chip.config().temperature == 40);
    CHECK_THROWS_WITH(ChipAccess::reconfigure(rig.chip, config, {{"clock", "pin"}}),
                      Catch::Contains("pads"));
    CHECK(rig.wait(1ms).start_up().display().duty == 33);
    CHECK(rig.chip.count(Rule::no_reset) == 0);
    CHECK_THROWS_WITH(ChipAccess::reconfigure(rig.chip, config, {}), Catch::Contains("words"));
}

TEST_CASE("A checkpoint holds what a saved state does, and only resume() takes it") {
    for (std::uint32_t seed = 0; seed < 20 / thinning; ++seed) {
        CAPTURE(seed);
        Mischief mischief{seed, 600};
        Chip chip = mischief.make_chip();
        mischief.strike_until_done(chip);
        const std::vector<std::uint8_t> checkpoint = ChipAccess::checkpoint(chip);
        Chip resumed = ChipAccess::twin(chip, chip.config());
        Chip restored = ChipAccess::twin(chip, chip.config());
        ChipAccess::resume(resumed, chip.now(), checkpoint);
        restored.restore(chip.now(), chip.save());
        CHECK((resumed.save() == restored.save()));
        CHECK_THROWS_WITH(restored.restore(chip.now(), checkpoint), Catch::Contains("checksum"));
    }
}

TEST_CASE("The quick look at a blank screen names each switch that is off, and no more") {
    using Causes = std::vector<BlankCause>;
    const auto causes = [](const char* name, const char* steps) {
        return ChipAccess::blank_besides_contrast(Rig{name}.play(steps).chip);
    };
    CHECK(causes("nt7538", "cmd E3") == Causes{BlankCause::display_off, BlankCause::power_off});
    CHECK(causes("nt7538", "cmd 2F") == Causes{BlankCause::display_off});
    CHECK(causes("nt7538", "cmd 2F 20 81 00 AF").empty()); // Too faint, and nothing is drawn.
    CHECK_THAT(causes("st7528", "cmd 2F AF"), Catch::VectorContains(BlankCause::oscillator_off));
    CHECK_THAT(causes("st7586s", "cmd 29"), Catch::VectorContains(BlankCause::asleep));

    Rig cut{"nt7538"};
    cut.start_up().chip.set_power(cut.chip.now(), false);
    CHECK(ChipAccess::blank_besides_contrast(cut.chip) == Causes{BlankCause::power_off});
}

TEST_CASE("The tally of commands leaves out parameters and data, and outlasts a reset") {
    Rig rig{"nt7538"};
    const Time second_code = rig.cmd({0xAF, 0x81}).chip.now();
    rig.cmd({0x20, 0xAF}).data({0x55}).reset().cmd({0x81, 0x21});
    CHECK(ChipAccess::command_tally(rig.chip).words == 4);
    CHECK(ChipAccess::command_tally(rig.chip).latest_new_code == second_code);
}

} // namespace lcdsim::test
