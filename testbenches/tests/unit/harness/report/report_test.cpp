// The NT7538's serial limits in ns, from 2.7 V and from 1.8 V: period 120 and 200, high and low 60
// and 80, data set-up 30 and 60, data hold 20 and 60, select set-up 20 and 40, hold 40 and 100.
#include "report/escape.hpp"
#include "spi_bench.hpp"
#include "text/wording.hpp"

#include <lcdsim/report.hpp>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Catch::EndsWith;
using Json = nlohmann::json;

Chip run_at(Time half, const Config& config = {}, const std::vector<std::uint8_t>& then = {}) {
    SpiBench bench{half, config};
    bench.reset();
    bench.light_up();
    if (!then.empty()) {
        bench.command(then);
    }
    bench.finish();
    return std::move(bench.chip);
}

Json parsed(const Chip& chip, const RunInfo& run = {}) {
    return Json::parse(json_report(chip, run));
}

Json entry(const Json& list, const std::string& rule) {
    for (const Json& item : list) {
        if (item.at("rule") == rule) {
            return item;
        }
    }
    FAIL("no entry for " << rule);
    return {};
}

Config waiving_the_clock() {
    Config config;
    for (const Rule rule : {Rule::clock_high, Rule::clock_low, Rule::clock_period}) {
        config.checks.rules[rule].severity = Severity::waived;
    }
    return config;
}

constexpr std::uint8_t test_command = 0xF8;
const RunInfo strict{"", {}, true, false};
const RunInfo interrupted{"", {}, false, true};

TEST_CASE("errors fail a run, warnings only a strict one, and waived findings none") {
    CHECK(judge(run_at(60ns), strict).passed);
    CHECK_FALSE(judge(run_at(60ns), interrupted).passed);

    const Verdict too_fast = judge(run_at(59ns));
    CHECK_FALSE(too_fast.passed);
    CHECK(too_fast.errors == 3);

    const Chip warned = run_at(60ns, {}, {test_command});
    CHECK(judge(warned).passed);
    CHECK(judge(warned).warnings == 1);
    CHECK_FALSE(judge(warned, strict).passed);

    const Verdict waived = judge(run_at(59ns, waiving_the_clock()), strict);
    CHECK(waived.passed);
    CHECK(waived.waived == 3);
}

TEST_CASE("the JSON report has the keys of format 1") {
    const Json report = parsed(run_at(50ns, {}, {test_command}));
    CHECK(report.at("format") == 1);
    CHECK(report.at("chip") == "nt7538");
    CHECK(report.at("bus") == "spi4");
    CHECK(report.at("vdd") == 3.3);
    CHECK(report.at("passed") == false);
    CHECK(report.at("duty") == 65);
    CHECK(report.at("bias") == 9);
    CHECK(report.at("frame_hz").get<double>() == Approx(80.5).epsilon(0.003));
    const double step = report.at("v0").get<double>() / 9;
    CHECK(report.at("rms_on").get<double>() == Approx(step * std::sqrt((81 + 64) / 65.0)));
    CHECK(report.at("rms_off").get<double>() == Approx(step * std::sqrt((49 + 64) / 65.0)));
    CHECK(report.at("blank_because") == Json::array());

    // The first transfer begins 26 us in, and four bytes have 32 clocks.
    const Json high = entry(report.at("findings"), "clock-high");
    CHECK(high.at("severity") == "error");
    CHECK(high.at("symbol") == "tSHW");
    CHECK(high.at("count") == 32);
    CHECK(high.at("first_ns") == 26'100);
    CHECK(high.at("limit_ns") == 60);
    CHECK(high.at("worst_ns") == 50);
    CHECK(entry(report.at("findings"), "reserved-command").at("limit_ns").is_null());

    const Json period = entry(report.at("margins"), "clock-period");
    CHECK(period.at("tightest_ns") == 100);
    CHECK(period.at("slack_ns") == -20);
    CHECK(period.at("when_ns") == 26'150);
    CHECK(entry(parsed(run_at(Time{60'500})).at("margins"), "clock-low").at("slack_ns") == 0.5);
}

TEST_CASE("the speed that a report promises is the fastest that passes") {
    const Json speed = parsed(run_at(150ns)).at("speed");
    CHECK(speed.at("factor") == 2.5);
    CHECK(speed.at("limited_by") == "clock-period"); // Its two halves are just as tight.
    CHECK(speed.at("max_hz").get<double>() == Approx(1e9 / 120));
    CHECK_THAT(text_report(run_at(150ns)),
               Contains("could go 2.5 times as fast (8.33 MHz instead of 3.33 MHz)"));
    CHECK_THAT(text_report(run_at(60ns)), Contains("can go no faster than its 8.33 MHz"));
    CHECK_THAT(text_report(run_at(25ns)), Contains("from 20 MHz to 8.33 MHz or less"));

    // With the clock's rules waived, data set-up is the next to break.
    const Json waived = parsed(run_at(45ns, waiving_the_clock())).at("speed");
    CHECK(waived.at("factor") == 1.5);
    CHECK(waived.at("limited_by") == "data-setup");
}

TEST_CASE("a report does not promise that slowing down mends coinciding edges") {
    SpiBench bench;
    bench.reset();
    bench.light_up();
    bench.set(Pin::cs, false, 1us);
    bench.set(Pin::scl, true);
    bench.set(Pin::sda, false, 1us);
    bench.finish();
    CHECK(parsed(bench.chip).at("speed").at("broken_at_any_speed") == Json::array({"data-hold"}));
    CHECK_THAT(text_report(bench.chip),
               Contains("No bus speed mends data-hold") && !Contains("could go"));
}

TEST_CASE("a bus is not called too fast for what may be the sampling of a recording") {
    Config config;
    config.checks.resolution = 20ns;
    CHECK_THAT(text_report(run_at(55ns, config)),
               !Contains("too fast") && Contains("only to within 20 ns"));
    CHECK_THAT(text_report(run_at(40ns, config)), Contains("too fast"));
}

TEST_CASE("the outlook for a lower supply agrees with a run at that supply") {
    const Time half = GENERATE(Time{100ns}, Time{99ns}, Time{79ns}, Time{45ns});
    Config low;
    low.vdd = 1.8;
    const Chip at_low = run_at(half, low);
    Json broken = Json::array();
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        if (at_low.count(static_cast<Rule>(n)) > 0) {
            broken.push_back(to_string(static_cast<Rule>(n)));
        }
    }
    CHECK(parsed(run_at(half)).at("lower_supplies") ==
          Json::array({{{"vdd", 1.8}, {"passes", half == 100ns}, {"broken", broken}}}));
    CHECK(parsed(at_low).at("lower_supplies").empty());
}

TEST_CASE("a run of words without edges makes no claim about the bus") {
    Chip chip = make_chip("nt7538");
    chip.set_reset(0us, true);
    chip.set_reset(20us, false);
    chip.write(30us, Register::command, 0xAF);
    chip.finish(1ms);
    CHECK(parsed(chip).at("speed").is_null());
    CHECK(parsed(chip).at("lower_supplies").empty());
}

TEST_CASE("the summary names each cause of a blank screen and its command") {
    SpiBench bench;
    bench.reset();
    bench.chip.set_rule(Rule::no_traffic, {false, {}, {}});
    bench.finish();
    const std::string text = text_report(bench.chip);
    CHECK_THAT(between(text, "display-off", "\n"), Contains("AF"));
    CHECK_THAT(between(text, "power-off", "\n"), Contains("2F"));
    CHECK_THAT(text, Contains("nothing-drawn") &&
                         EndsWith("Passed, but the screen is blank: no findings\n"));
    CHECK(parsed(bench.chip).at("blank_advice").size() ==
          parsed(bench.chip).at("blank_because").size());
}

TEST_CASE("the summary tells a wrong bias from a wrong V0") {
    Config config;
    config.glass.threshold = 1.25;
    CHECK_THAT(text_report(run_at(150ns, config)), EndsWith("Passed: no findings\n"));
    CHECK_THAT(text_report(run_at(150ns, config, {0xA3})),
               Contains("too-dark") && Contains("Check the bias: it is 1/7"));
    // 1.25 V * 9 / sqrt((49 + 64) / 65) = 8.53 V.
    CHECK_THAT(text_report(run_at(150ns, config, {0x20})),
               Contains("too-faint") && Contains("Change V0: this glass needs about 8.5 V"));
}

TEST_CASE("the summary points out drawing outside the glass") {
    Config config;
    config.glass.segs = {{Pad::Kind::seg, 4}, {Pad::Kind::seg, 5}};
    CHECK_THAT(text_report(run_at(150ns, config)), Contains("1 dot was drawn outside the glass"));
}

TEST_CASE("only a coloured summary has a terminal's codes") {
    const Chip chip = run_at(50ns);
    CHECK(occurrences(text_report(chip, {awkward_name}), "\x1b") == 0);
    CHECK_THAT(text_report(chip, {}, TextStyle::coloured),
               EndsWith("\x1b[31mFailed\x1b[0m: 3 errors\n"));
}

TEST_CASE("JUnit fails exactly when the verdict does") {
    const auto failures = [](const Chip& chip, const RunInfo& run) {
        const std::string xml = junit_report(chip, run);
        CHECK(between(xml, "failures=\"", "\"") == std::to_string(occurrences(xml, "<failure")));
        CHECK(between(xml, "tests=\"", "\"") == std::to_string(occurrences(xml, "<testcase")));
        CHECK(between(xml, "skipped=\"", "\"") == std::to_string(occurrences(xml, "<skipped")));
        return occurrences(xml, "<failure");
    };
    CHECK(failures(run_at(60ns), strict) == 0);
    CHECK(failures(run_at(60ns), interrupted) == 1);
    CHECK(failures(run_at(59ns), {}) == 3);
    CHECK(failures(run_at(60ns, {}, {test_command}), {}) == 0);
    CHECK(failures(run_at(60ns, {}, {test_command}), strict) == 1);
    const Chip waived = run_at(59ns, waiving_the_clock());
    CHECK(failures(waived, strict) == 0);
    CHECK_THAT(between(junit_report(waived), "name=\"clock-high\"", "</testcase>"),
               Contains("<skipped message=\"waived: "));
    CHECK_THAT(junit_report(waived), !Contains("write-cycle"));
}

TEST_CASE("names stay text in JSON and JUnit") {
    const Json report = parsed(run_at(60ns), {awkward_name, {{"scl", "tb.\\a\"b"}}});
    CHECK(report.at("source") == "<img src=x>&\"'\x1B\n\uFFFD\u00E9");
    CHECK(report.at("details").at(0).at("value") == "tb.\\a\"b");

    const std::string xml = junit_report(
        awkward_name,
        {{awkward_name, awkward_name, TestCase::Outcome::failed, awkward_name, "a]]>\nb"}});
    CHECK(occurrences(xml, "\"&lt;img src=x&gt;&amp;&quot;&#39;\\x1B\\x0A\\xFF\u00E9\"") == 4);
    CHECK_THAT(xml, Contains(">a]]&gt;\nb</failure>"));
}

TEST_CASE("only well-formed, visible UTF-8 is printed as it is") {
    using detail::printable;
    CHECK(printable("\u00B5s \u20AC \U0001F4A1") == "\u00B5s \u20AC \U0001F4A1");
    CHECK(printable({"a\0b", 3}) == "a\\x00b");
    CHECK(printable("\xC0\xBC") == "\\xC0\\xBC");                   // An overlong "<".
    CHECK(printable("\xED\xA0\x80") == "\\xED\\xA0\\x80");          // A surrogate.
    CHECK(printable("\xF4\x90\x80\x80") == "\\xF4\\x90\\x80\\x80"); // Past U+10FFFF.
    CHECK(printable("\xEF\xBF\xBF") == "\\xEF\\xBF\\xBF");          // Not allowed in XML.
    CHECK(printable("\xC2\x9B") == "\\xC2\\x9B");                   // A terminal's CSI.
    CHECK(printable("\xE2\x82") == "\\xE2\\x82");                   // Cut off.
    CHECK(printable("\xE2<>") == "\\xE2<>");
}

TEST_CASE("base64 gives the test vectors of RFC 4648") {
    CHECK(detail::base64("").empty());
    CHECK(detail::base64("foob") == "Zm9vYg==");
    CHECK(detail::base64("fooba") == "Zm9vYmE=");
    CHECK(detail::base64("foobar") == "Zm9vYmFy");
}

TEST_CASE("a sentence does not change the name that it begins with") {
    CHECK(detail::sentence("set-up is short") == "Set-up is short.");
    CHECK(detail::sentence("init.lcd:3: a read differs") == "init.lcd:3: a read differs.");
}

TEST_CASE("rates are rounded down, so that they can be used as printed") {
    CHECK(detail::frequency(1e9 / 150) == "6.66 MHz");
    CHECK(detail::frequency(1 / 1e-6) == "1 MHz");
    CHECK(detail::frequency(999'999) == "999 kHz");
    CHECK(detail::grouped(1'061'440) == "1,061,440");
}

} // namespace
} // namespace lcdsim::test
