// What a report says of a mistake that begins after a good start.
#include "support/shell.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace {

using namespace lcdsim::test;
using Catch::Contains;

const std::string start = "chip nt7538\nbus spi4\nreset\ncmd 2F 25 81 30 AF\n";

/// Each takes a little over 100 ms, and has 8 transfers.
std::string frames(int count, bool reversed = false) {
    const std::string frame = reversed ? "cmd 0D 08 00\ndata 80 40\ncmd 8D 08 00\ndata C0\ncmd 4D "
                                         "08 00\ndata 20\ncmd CD 08 00\ndata A0\n"
                                       : "cmd B0 10 00\ndata 01 02\ncmd B1 10 00\ndata 03\ncmd B2 "
                                         "10 00\ndata 04\ncmd B3 10 00\ndata 05\n";
    std::string script;
    for (int n = 0; n < count; ++n) {
        script += frame + "wait 100ms\n";
    }
    return script;
}

nlohmann::json report_of(const Shell& shell, const std::string& script,
                         const std::string& options = "") {
    shell.write("a.lcd", script);
    return nlohmann::json::parse(shell.lcdsim("run a.lcd --report - " + options).out);
}

} // namespace

TEST_CASE("a mistake that ends again is given with its times, its count and its first transfer") {
    const Shell shell;
    const auto report = report_of(
        shell, start + frames(3) + frames(2, true) + frames(2) + "cmd 99\n", "--html r.html");
    REQUIRE(report["causes"].size() == 1);
    const auto& cause = report["causes"][0];
    CHECK(cause["cause"] == "bit-order");
    CHECK(cause["from_ns"].get<double>() == Approx(300e6).margin(1e6));
    CHECK(cause["to_ns"].get<double>() == Approx(400e6).margin(1e6));
    CHECK(cause["count"] == 16);
    for (const auto& finding : report["findings"]) {
        CHECK(finding["symptom"] == (finding["message"] != "99h is not a command"));
    }
    CHECK_THAT(shell.read("r.html"),
               Contains("The first such transfer") && Contains("data-pin=\"scl\"") &&
                   Contains("<code>0D</code>") && Contains("<code>B0</code>"));
}

TEST_CASE(
    "a late mistake is named though each frame is longer than a stretch and has one command") {
    const Shell shell;
    std::string script =
        "chip st7586s\nbus spi4\nreset\ncmd 11\nwait 50ms\ncmd D0\ndata 1D\ncmd 29\n";
    for (int n = 0; n < 4; ++n) {
        // 34h is 2Ch with its bits reversed.
        script += fmt::format("cmd {}\ndata 1F*20480\nwait 20ms\n", n < 1 ? "2C" : "34");
    }
    const auto report = report_of(shell, script);
    CHECK(report["passed"] == false);
    REQUIRE(report["causes"].size() == 1);
    CHECK(report["causes"][0]["cause"] == "bit-order");
    CHECK(report["causes"][0]["count"] == 6);
}

TEST_CASE("a mistake is named after a long time in which the run only repeated itself") {
    const Shell shell;
    const std::string page = "cmd B0 10 00\ndata 01*132\n";
    std::string script = start + "cmd 99\n" + frames(1);
    for (int n = 0; n < 200; ++n) {
        script += page;
    }
    CHECK(report_of(shell, script)["causes"].empty());
    CHECK(report_of(shell, script + frames(2, true))["causes"][0]["cause"] == "bit-order");
}

TEST_CASE("a picture that all-on hides is named, also when any picture is expected") {
    const Shell shell;
    shell.write("a.lcd", start + frames(1));
    REQUIRE(shell.lcdsim("run a.lcd --png a.png").status == 0);
    const auto report = report_of(shell, start + frames(1) + "cmd A5\n",
                                  GENERATE("--expect a.png", "--expect-visible"));
    REQUIRE(report["causes"].size() == 1);
    CHECK(report["causes"][0]["cause"] == "all-on");
    CHECK_THAT(report["causes"][0]["advice"], Contains("A4h"));
    // A lamp test hides nothing.
    CHECK(report_of(shell, start + "cmd A5\n", "--expect-visible")["passed"] == true);
}

TEST_CASE("one wrong command is no mistake on the wire, though a flipped line would mend it") {
    const Shell shell;
    shell.write("a.lcd", start + frames(1));
    REQUIRE(shell.lcdsim("run a.lcd --png a.png").status == 0);
    const auto report =
        report_of(shell, start + frames(2) + "cmd A7\n", "--bus 8080 --expect a.png");
    REQUIRE(report["causes"].size() == 1);
    CHECK(report["causes"][0]["cause"] == "negative");
}

TEST_CASE("a mistake on the wire takes the place of the picture that it garbles") {
    const Shell shell;
    shell.write("a.lcd", start + frames(1));
    REQUIRE(shell.lcdsim("run a.lcd --png a.png").status == 0);
    const auto report = report_of(shell, start + frames(2) + frames(2, true) + "expect a.png\n");
    REQUIRE(report["causes"].size() == 1);
    CHECK(report["causes"][0]["cause"] == "bit-order");
    for (const auto& finding : report["findings"]) {
        CHECK(finding["symptom"] == true);
    }
}

TEST_CASE("a driver for a near relative passes, and is told which chip was probably meant") {
    const Shell shell;
    shell.write("a.lcd", start + "cmd FA 90\n" + frames(1));
    const Outcome run = shell.lcdsim("run a.lcd");
    CHECK(run.status == 0);
    CHECK_THAT(run.out, Contains("; --chip uc1701 was probably meant") && !Contains("Cause"));
}
