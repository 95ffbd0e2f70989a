// Negative tests, waivers, margins, coverage and the environment, through the command.
#include "support/shell.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace lcdsim::test {
namespace {

using Catch::Contains;
using nlohmann::json;

/// tCSH is 40 ns. Lines 6 and 10 break it, two seconds apart.
constexpr const char* twice_too_short = R"(chip nt7538
bus spi4
reset
cmd 2F AF
timing select-hold=39ns
data 01
timing default
wait 2s
timing select-hold=39ns
data 02
)";

struct SignedOff {
    explicit SignedOff(const std::string& options, const std::string& waivers = "",
                       const std::string& before = "", const char* script = twice_too_short) {
        shell.write("t.lcd", script);
        shell.write("w.txt", waivers);
        outcome = shell.lcdsim("run t.lcd --report r.json --junit r.xml --html r.html " + options,
                               before);
        report = outcome.status == 2 ? json{} : json::parse(shell.read("r.json"));
    }

    /// The first entry of a list that has this value.
    [[nodiscard]] json entry(const char* list, const char* key, const std::string& value) const {
        for (const json& item : report.at(list)) {
            if (item.contains(key) && item[key] == value) {
                return item;
            }
        }
        return {};
    }

    Shell shell;
    Outcome outcome;
    json report;
};

} // namespace

TEST_CASE("a finding says where it came from and when it last happened") {
    const json finding = SignedOff{""}.entry("findings", "rule", "select-hold");
    CHECK(finding["where"] == "t.lcd:6");
    CHECK(finding["last_ns"].get<double>() - finding["first_ns"].get<double>() ==
          Approx(2e9).epsilon(1e-4));
}

TEST_CASE("a negative test passes only if its rule is broken as often as it says") {
    const auto [wanted, passes] =
        GENERATE(table<std::string, bool>({{"select-hold", true},
                                           {"select-hold=2", true},
                                           {"select-hold=1", false},
                                           {"select-hold=3", false},
                                           {"select-hold,clock-high", false}}));
    const SignedOff run{"--strict --must-find " + wanted};
    CHECK(run.outcome.status == (passes ? 0 : 1));
    CHECK(run.entry("findings", "rule", "select-hold")["severity"] == "expected");
    CHECK(run.entry("findings", "rule", "not-found").is_null() == passes);
}

TEST_CASE("a waiver holds for its times, and every report gives its reason") {
    const auto [line, status] = GENERATE(table<std::string, int>(
        {{"select-hold", 0},
         {"select-hold to 1s", 1},
         {"select-hold from 1 s", 1},
         {"\xEF\xBB\xBF# board B\r\n\r\n Select-Hold\tFROM 0 ms to 2,5 s ", 0}}));
    const SignedOff run{"--waivers w.txt", line + "# on the <bench>\r\n"};
    CHECK(run.outcome.status == status);
    CHECK(run.entry("changed_rules", "rule", "select-hold")["reason"] == "on the <bench>");
    CHECK(run.entry("notes", "rule", "unused-waiver").is_null());
    CHECK_THAT(run.outcome.out, Contains("on the <bench>") && Contains("--waivers w.txt"));
    for (const char* file : {"r.xml", "r.html"}) {
        CHECK_THAT(run.shell.read(file),
                   Contains("on the &lt;bench&gt;") && Contains("--waivers w.txt"));
    }
}

TEST_CASE("a fault that outlasts its waiver is a finding") {
    const auto [rule, script, mended] = GENERATE(table<std::string, std::string, std::string>({
        {"supply", "chip nt7538\nreset\ncmd 27 81 3F 2F AF\n", "cmd 24"},
        {"dc-bias", "chip st7528\nreset\ncmd AB 2F 48 12 4C 01 AF\n", "cmd E4"},
        {"lost-setup", "chip nt7538\nreset\ncmd 2F AF\ndata 01\nwait 100ms\nreset\ncmd AF\n",
         "cmd 2F"},
    }));
    const std::string text = script + "wait 2s\n" + (GENERATE(true, false) ? mended : "") + "\n";
    for (const bool outlasts : {true, false}) {
        const SignedOff run{"--waivers w.txt --severity " + rule + "=error",
                            rule + (outlasts ? " to 1.5s" : " to 3s") + " # start-up", "",
                            text.c_str()};
        CAPTURE(text, run.outcome.out);
        CHECK(run.entry("findings", "severity", "waived")["rule"] == rule);
        CHECK(run.outcome.status == (outlasts ? 1 : 0));
        if (outlasts) {
            CHECK(run.entry("findings", "severity", "error")["count"] == 1);
            CHECK(run.entry("findings", "severity", "error")["first_ns"].get<double>() ==
                  Approx(1.5e9));
        }
    }
}

TEST_CASE("a negative test does not count what is waived for a time") {
    const auto [waiver, wanted, status] = GENERATE(table<std::string, std::string, int>(
        {{"to 1s", "=1", 0}, {"to 1s", "=2", 1}, {"to 5s", "", 1}, {"", "=2", 0}}));
    const SignedOff run{"--waivers w.txt --must-find select-hold" + wanted,
                        "select-hold " + waiver + " # the boot ROM"};
    CHECK(run.outcome.status == status);
    CHECK(run.entry("findings", "severity", "waived").is_null() == waiver.empty());
}

TEST_CASE("a waiver that waives nothing is a note, which fails only a pedantic run") {
    const std::string waivers = "select-hold # known\nselect-hold from 3s # later\n";
    const SignedOff run{"--strict --waivers w.txt", waivers};
    CHECK(run.outcome.status == 0);
    CHECK(run.entry("notes", "rule", "unused-waiver")["where"] == "w.txt:2");
    CHECK(SignedOff{"--pedantic --waivers w.txt", waivers}.outcome.status == 1);
    CHECK(SignedOff{"--severity unused-waiver=error --waivers w.txt", waivers}.outcome.status == 1);
}

TEST_CASE("what cannot be signed off is refused before the run") {
    const auto [options, waiver, cause] = GENERATE(table<std::string, std::string, std::string>({
        {"--waivers w.txt", "\nselect-hold #", "w.txt:2: the waiver has no reason"},
        {"--waivers w.txt", "select-holt # x", "w.txt:1: unknown rule"},
        {"--waivers w.txt", "select-hold until 1s # x", "RULE [from TIME] [to TIME]"},
        {"--waivers w.txt", "select-hold to 5 # x", "has no unit"},
        {"--waivers w.txt", "select-hold from 2s to 1s # x", "before it begins"},
        {"--waivers w.txt --png w.txt", "select-hold # x", "w.txt"},
        {"--limit data-setup=+10ns", "", "--margin"},
        {"--limit data-setup=-10ns", "", "--margin"},
        {"--png --strict", "", "--png: the option --strict"},
        {"--label -q", "", "--label: the option -q"},
        {"--must-find select-hold=often", "", "whole number"},
        {"--must-find select-hold --severity select-hold=off", "", "switched off"},
        {"--clock fast", "", "8MHz"},
        {"--inject lightning@1s", "", "power-loss"},
        {"--inject nack@1s", "", "i2c"},
        {"--inject reset", "", "reset@1.5s"},
        {"--inject reset@soon", "", "is not a time"},
    }));
    const SignedOff run{options, waiver};
    CHECK(run.outcome.status == 2);
    CHECK_THAT(run.outcome.err, Contains(cause));
    CHECK(run.shell.files() == Names{"t.lcd", "w.txt"});
}

TEST_CASE("a margin is checked and told") {
    const SignedOff run{"--margin 5ns"};
    CHECK(run.entry("findings", "rule", "select-hold")["limit_ns"] == 45);
    CHECK(run.entry("changed_rules", "rule", "select-hold")["change"] == "margin 5 ns");
    CHECK(run.entry("changed_rules", "rule", "clock-period").is_null());
}

TEST_CASE("the environment's options win, and the summary says so") {
    const SignedOff run{"--vdd 3.3 --allow select-hold --label 'block A'", "",
                        "export LCDSIM_OPTIONS='--vdd 1.8 --severity select-hold=error';"};
    CHECK(run.report["vdd"] == 1.8);
    CHECK(run.entry("findings", "rule", "select-hold")["severity"] == "error");
    CHECK_THAT(run.outcome.out, Contains("LCDSIM_OPTIONS gave --vdd 1.8"));
    CHECK_THAT(run.shell.read("r.xml"), Contains("<testsuite name=\"block A\""));
    CHECK_THAT(SignedOff("", "", "export LCDSIM_OPTIONS=--colour;").outcome.err,
               Contains("LCDSIM_OPTIONS"));
    CHECK_THAT(SignedOff("", "", R"(export LCDSIM_OPTIONS="--label 'cold --strict";)").outcome.err,
               Contains("LCDSIM_OPTIONS: the quote before 'cold --strict' is never closed"));
    CHECK(SignedOff("", "", R"(export LCDSIM_OPTIONS="--label Ann's --set='ram=zero'";)")
              .outcome.err.empty());
}

TEST_CASE("the environment also wins over a count and over a rule that is off") {
    CHECK(SignedOff{"--must-find select-hold=1", "",
                    "export LCDSIM_OPTIONS='--must-find select-hold=2';"}
              .outcome.status == 0);
    const SignedOff run{"--severity select-hold=off", "",
                        "export LCDSIM_OPTIONS='--allow select-hold';"};
    CHECK(run.entry("findings", "rule", "select-hold")["severity"] == "waived");
}

TEST_CASE("a run stops at its first error, and is not asked for its last picture") {
    const SignedOff run{"--stop-on-error --expect-visible --must-find clock-high"};
    CHECK(run.outcome.status == 1);
    CHECK(run.report["end_ns"] < 1e9);
    REQUIRE(run.report["findings"].size() == 1);
    CHECK(run.report["findings"][0]["count"] == 1);
}

TEST_CASE("coverage counts every command and interval, also those that never came up") {
    const SignedOff run{"--inject cmd=A1@1s"};
    CHECK(run.entry("coverage", "command", "AE-AF")["count"] == 1);
    CHECK(run.entry("coverage", "command", "A0-A1")["count"] == 0);
    CHECK(run.entry("coverage", "rule", "select-hold")["count"] == 3);
    CHECK(run.entry("coverage", "rule", "clock-period")["count"] == 15 + 7 + 7);
}

TEST_CASE("the clock of a script is the one that is given") {
    const std::string level = GENERATE("pin", "tlm");
    const char* const script = "chip nt7538\nbus spi4\nreset\ncmd 2F AF\ndata 55*1000\n";
    CHECK(SignedOff{"--clock 8MHz --level " + level, "", "", script}.outcome.status == 0);
    // tSCYC is 120 ns.
    CHECK(SignedOff{"--clock 10MHz --level " + level, "", "", script}.entry(
              "findings", "rule", "clock-period")["worst_ns"] == 100);
}

TEST_CASE("a script cuts the power") {
    const SignedOff run{"", "", "", "chip nt7538\nreset\nPOWER off\ncmd AF\npower on\n"};
    CHECK(run.entry("findings", "rule", "unpowered")["where"] == "t.lcd:4");
    CHECK_THAT(SignedOff("", "", "", "chip nt7538\npower up\n").outcome.err,
               Contains("t.lcd:2: `power` takes off or on"));
}

} // namespace lcdsim::test
