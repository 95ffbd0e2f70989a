// Any example on any bus: one fault gives its cause first, and no fault gives none.
#include "faulty_master.hpp"
#include "programs.hpp"
#include "support/pin_rig.hpp"
#include "support/shell.hpp"

#include <lcdsim/harness.hpp>

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <random>

namespace {

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using Catch::Contains;
using Style = Faults::Style;

struct Case {
    Setup setup;
    std::string label;
    std::string cause; ///< Empty for none.
    Faults faults;
    std::function<void(Steps&)> alter = [](Steps&) {};
};

nlohmann::json report_of(const Case& tried) {
    const Scratch folder;
    Example example = example_of(tried.setup.type->name(), tried.setup.bus);
    tried.alter(example.steps);
    Chip chip = tried.setup.type->make_chip(on(tried.setup.bus), example.settings);
    Harness harness{chip, "-q --report " + folder / "report.json"};
    send(chip, example.steps, tried.faults);
    harness.finish();
    return nlohmann::json::parse(read_file(folder / "report.json"));
}

std::vector<std::string> causes_of(const Case& tried) {
    const nlohmann::json report = report_of(tried);
    std::vector<std::string> names;
    for (const auto& cause : report["causes"]) {
        names.push_back(cause["cause"]);
    }
    return names;
}

void check(const Case& tried) {
    const std::vector<std::string> causes = causes_of(tried);
    INFO(tried.setup.name() << ", " << tried.label);
    CHECK((causes.empty() ? "" : causes.front()) == tried.cause);
}

void add_pin_faults(const Setup& setup, std::vector<Case>& cases) {
    const std::uint32_t used = setup.type->make_chip(on(setup.bus), {}).used_pins();
    const bool is_spi = setup.bus == Bus::spi3 || setup.bus == Bus::spi4;
    std::vector<Pin> pins;
    for (const Pin pin :
         {Pin::rst, Pin::cs, Pin::a0, Pin::wr, Pin::rd, Pin::e, Pin::rw, Pin::scl, Pin::sda}) {
        if ((used & Pins::mask(pin)) != 0 && !(pin == Pin::cs && setup.bus == Bus::i2c)) {
            pins.push_back(pin);
        }
    }
    for (const Pin a : pins) {
        Faults faults;
        // Mode 0 with its clock inverted is mode 2, whose words still arrive if they are held long.
        if (!is_spi || a != Pin::scl) {
            faults.inverted = a;
            cases.push_back(
                {setup, fmt::format("{} inverted", to_string(a)), "inverted-pin", faults});
        }
        for (const Pin b : pins) {
            // These pairs deliver the same words either way round.
            const bool harmless =
                (a == Pin::rst && b == Pin::rd) || (a == Pin::cs && (b == Pin::wr || b == Pin::rw));
            if (a < b && !harmless) {
                faults = {};
                faults.swapped = {a, b};
                cases.push_back({setup,
                                 fmt::format("{} swapped with {}", to_string(a), to_string(b)),
                                 "swapped-pins", faults});
            }
        }
    }
}

bool has_pages_of_nt7538(const ChipType& type) {
    const Geometry pads = type.make_chip({}, {}).geometry();
    return pads.segs == 132 && pads.coms == 64;
}

std::vector<Case> faulty_cases() {
    std::vector<Case> cases;
    for (const Setup& setup : every_setup()) {
        const auto add = [&](const char* label, const char* cause, const Faults& faults) {
            cases.push_back({setup, label, cause, faults});
        };
        add_pin_faults(setup, cases);
        add("low bit first", "bit-order", {Style::right, true});
        if (setup.bus == Bus::i2c) {
            for (const int address : {0x3C, 0x7A, 0xF0}) {
                add("another address", "i2c-address",
                    {Style::right, false, false, {}, {}, address});
            }
            add("no control byte", "control-byte", {Style::no_control_byte});
            add("SMBus blocks", "extra-bytes", {Style::smbus_length});
        } else {
            add("never selected", "not-selected", {Style::right, false, true});
            add("the other bus", "wrong-bus",
                {is_parallel(setup.bus) ? Style::other_family : Style::other_length});
        }
        if (setup.bus == Bus::spi3 || setup.bus == Bus::spi4) {
            add("mode 1", "clock-edge", {Style::spi_mode_1});
            // The master holds its data for 5 ns, which is enough for some chips.
            if (setup.type->bus_spec(setup.bus, Config{}.vdd).limit(Rule::data_hold)->minimum >
                5ns) {
                add("mode 2", "clock-edge", {Style::spi_mode_2});
            }
            add("late polarity", "clock-edge", {Style::late_polarity});
            add("early deselection", "select-early", {Style::select_early});
            add("16-bit frames", "extra-bytes", {Style::wide_frames});
        }
        if (setup.bus == Bus::spi4) {
            add("early A0", "a0-early", {Style::a0_early});
        }
        const std::vector<CommandInfo> commands = setup.type->commands();
        if (std::any_of(commands.begin(), commands.end(),
                        [](const CommandInfo& row) {
                            return row.parameters > 0 && row.kind == CommandInfo::Kind::control;
                        }) &&
            setup.type->name() != "st7573") {
            cases.push_back({setup, "parameters", "parameter-level", {}, [setup](Steps& steps) {
                                 steps = joined(with_parameters_moved(steps, setup));
                             }});
        }
        for (const ChipType* other : chip_types()) {
            // The ST7528 understands the NT7538 and its relatives, and only lacks their oscillator.
            // On its 3-line bus, a foreign command may swallow the prefix of the data.
            const bool is_st7528 = setup.type->name() == "st7528";
            const bool is_blurred =
                (has_pages_of_nt7538(*other) && (is_st7528 || has_pages_of_nt7538(*setup.type))) ||
                (is_st7528 && setup.bus == Bus::spi3);
            if (other != setup.type && !is_blurred) {
                cases.push_back({setup,
                                 fmt::format("the driver of the {}", other->name()),
                                 "other-chip",
                                 {},
                                 [other, setup](Steps& steps) {
                                     steps = example_of(other->name(), setup.bus).steps;
                                 }});
            }
        }
    }
    return cases;
}

std::vector<Case> correct_cases() {
    std::vector<Case> cases;
    for (const Setup& setup : every_setup()) {
        cases.push_back({setup, "as it is"});
        cases.push_back({setup, "a broken time limit", "", {Style::short_hold}});
        if (setup.bus == Bus::spi3 || setup.bus == Bus::spi4) {
            cases.push_back({setup, "mode 3", "", {Style::spi_mode_3}});
        }
        cases.push_back({setup, "a stray command", "", {}, [](Steps& steps) {
                             steps.insert(steps.begin(), {Register::command, {0xF8, 0x00}});
                         }});
        const std::size_t count = example_of(setup.type->name(), setup.bus).steps.size();
        for (std::size_t n = 0; n < count; n += n < 24 || n + 4 > count ? 1U : 8U) {
            const auto place = static_cast<std::ptrdiff_t>(n);
            cases.push_back(
                {setup, fmt::format("without line {}", n), "", {}, [place](Steps& steps) {
                     steps.erase(steps.begin() + place);
                 }});
            cases.push_back({setup, fmt::format("only {} lines", n), "", {}, [n](Steps& steps) {
                                 steps.resize(n);
                             }});
        }
        for (unsigned seed = 0; seed < 8; ++seed) {
            const Faults elsewhere{Style::right, false, setup.bus != Bus::i2c, {}, {}, 0x90};
            cases.push_back({setup, fmt::format("another device, seed {}", seed), "", elsewhere,
                             [seed](Steps& steps) {
                                 std::mt19937 random{seed};
                                 steps.assign(4U << seed, {});
                                 for (Step& step : steps) {
                                     step.reg =
                                         random() % 2 == 0 ? Register::data : Register::command;
                                     step.words.resize(1 + random() % 6);
                                     std::generate(step.words.begin(), step.words.end(),
                                                   [&] { return random() & 0xFF; });
                                 }
                             }});
        }
    }
    return cases;
}

void check_some(std::vector<Case> cases, std::size_t count) {
    std::mt19937 random{1};
    std::shuffle(cases.begin(), cases.end(), random);
    std::for_each_n(cases.begin(), std::min(count, cases.size()), check);
}

Setup setup_of(std::string_view chip, Bus bus) { return {&chip_type(chip), bus}; }

} // namespace

TEST_CASE("one fault on the wire is named first") {
    check_some(faulty_cases(), 120 / (thinning * thinning) + 2);
}
TEST_CASE("correct traffic has no cause") {
    check_some(correct_cases(), 120 / (thinning * thinning) + 2);
}

// These take half a minute.
TEST_CASE("every fault on the wire is named first", "[.causes]") {
    check_some(faulty_cases(), SIZE_MAX);
}
TEST_CASE("no correct traffic has a cause", "[.causes]") { check_some(correct_cases(), SIZE_MAX); }

TEST_CASE("a second fault is found on top of the first") {
    using Causes = std::vector<std::string>;
    const auto found = [](const char* chip, Bus bus, const Faults& faults) {
        return causes_of({setup_of(chip, bus), "", "", faults});
    };
    for (const Bus bus : {Bus::spi4, Bus::i8080}) {
        CHECK(found("nt7538", bus, {Style::right, true, false, Pin::cs}) ==
              Causes{"inverted-pin", "bit-order"});
    }
    CHECK(found("nt7538", Bus::spi4, {Style::select_early, false, false, Pin::cs}) ==
          Causes{"inverted-pin", "select-early"});
    CHECK_THAT(found("st7528", Bus::spi4, {Style::wide_frames, true}),
               Catch::UnorderedEquals(Causes{"extra-bytes", "bit-order"}));
}

TEST_CASE("two data lines that are swapped are named") {
    const Case tried{setup_of("nt7538", Bus::i8080),
                     "",
                     "",
                     {Style::right, false, false, {}, {{data_pin(1), data_pin(6)}}}};
    const nlohmann::json report = report_of(tried);
    REQUIRE(report["causes"].size() == 1);
    CHECK(report["causes"][0]["message"] == "D1 and D6 are swapped");
    CHECK(report["passed"] == false);
}

TEST_CASE("a nap that would read as scrolling is not taken for crossed data lines") {
    // With D6 and D7 swapped, each of these would set the start line, as the driver often does.
    const Case tried{
        setup_of("nt7538", Bus::i8080), "", "", {}, [](Steps& steps) {
            steps = start_up("nt7538");
            const auto draw = [&] {
                steps.push_back({Register::command, {0x40, 0x41, 0xB0, 0x10, 0x00}});
                steps.push_back({Register::data, std::vector<std::uint16_t>(80, 0x3C), 20ms});
            };
            steps.push_back({Register::command, {0x99}});
            draw();
            draw();
            steps.push_back({Register::command, {0xAE, 0xA5}, 300ms});
            steps.push_back({Register::command, {0xA4, 0xAF, 0xA7}, 50ms});
            steps.push_back({Register::command, {0xA6, 0xA0, 0xA2}});
            draw();
        }};
    CHECK(causes_of(tried).empty());
}

TEST_CASE("the driver of an unknown chip is not blamed on a repair that tidies a part of it") {
    const Case tried{
        setup_of(GENERATE("st7586s", "st7530"), Bus::spi4), "", "", {}, [](Steps& steps) {
            // An SSD1306's.
            steps = {{Register::command,
                      {0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x8D, 0x14, 0x20, 0x00, 0xA1,
                       0xC8, 0xDA, 0x12, 0x81, 0xCF, 0xD9, 0xF1, 0xDB, 0x40, 0xA4, 0xA6, 0xAF}}};
            for (int n = 0; n < 32; ++n) {
                steps.push_back(
                    {Register::command, {static_cast<std::uint16_t>(0xB0 + n % 8), 0x00, 0x10}});
                steps.push_back({Register::data, std::vector<std::uint16_t>(128, 0x3C)});
            }
        }};
    CHECK(causes_of(tried).empty());
}

TEST_CASE("a few stray commands beside a picture are not taken for a wiring fault") {
    // With D7 inverted, 2Fh and AFh would only change places, and the strays would be addresses.
    const Case tried{setup_of("nt7538", Bus::i8080), "", "", {}, [](Steps& steps) {
                         steps = {{Register::command, {0x2F, 0x80, 0xD0, 0xE7}},
                                  {Register::data, std::vector<std::uint16_t>(100, 0x55)},
                                  {Register::command, {0xAF}}};
                     }};
    CHECK(causes_of(tried).empty());
}

TEST_CASE("an inverted strobe is named, though a crossed wire would hide a stray command too") {
    // With the chip select on D6, the stray F8h would never arrive.
    const Case tried{
        setup_of("nt7538", Bus::i8080),
        "",
        "inverted-pin",
        {Style::right, false, false, Pin::wr},
        [](Steps& steps) {
            steps = {{Register::command, {0xA2, 0x2F, 0xF8, 0x23, 0x81, 0x1F, 0xA5}},
                     {Register::command, {0xA4, 0xAF}}};
            for (std::uint16_t page = 0xB0; page < 0xB4; ++page) {
                steps.push_back({Register::command, {0x10, 0x00, page}});
                steps.push_back({Register::data, std::vector<std::uint16_t>(132, 0x01)});
                steps.back().words.back() = 0xFF;
            }
        }};
    check(tried);
}

TEST_CASE("a master that gives up without an acknowledge is told the address") {
    const Scratch folder;
    Harness harness{"-q --chip st7528 --bus i2c --report " + folder / "report.json"};
    harness.chip().i2c_start(1ms);
    CHECK_FALSE(harness.chip().i2c_write(2ms, 0x7E));
    harness.chip().i2c_stop(3ms);
    CHECK(harness.finish() == 1);
    CHECK_THAT(read_file(folder / "report.json"), Contains("i2c-address") && Contains("sa=3"));
}

TEST_CASE("there is no search once its rule is off") {
    const Outcome run =
        Shell{}.lcdsim("run " LCDSIM_SOURCE_DIR
                       "/traces/examples/mistakes/low-bit-first.lcd --severity misdriven=off");
    CHECK(run.status == 0);
    CHECK_THAT(run.out, !Contains("bit-order") && Contains("reserved-command"));
}

TEST_CASE("every report leads with the cause and folds its symptoms") {
    const Shell shell;
    const std::string level = GENERATE("pin", "tlm");
    const Outcome run = shell.lcdsim(fmt::format(
        "run {}/traces/examples/mistakes/low-bit-first.lcd --level {} --html r.html --junit r.xml",
        LCDSIM_SOURCE_DIR, level));
    CHECK(run.status == 1);
    CHECK_THAT(run.out, Contains("\n\nCause\n  bit-order: ") && Contains("It explains misdriven") &&
                            !Contains("Leave the code out") && !Contains("send 2Fh"));
    CHECK_THAT(shell.read("r.html"),
               Contains("After the repair") && Contains("<summary>It explains"));
    const std::string junit = shell.read("r.xml");
    CHECK(junit.find("name=\"cause: bit-order\"") < junit.find("ran-to-the-end"));
}
