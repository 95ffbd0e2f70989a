#include "support/shell.hpp"

#include "traces/capture/recording.hpp"

#include <catch2/catch.hpp>

#include <cstdlib>

using namespace lcdsim::test;
using Catch::Contains;

namespace {

const std::string to_nt7538 = " --chip nt7538 --report report.json ";

const Recording::Columns rtl_names{{"rst", "tb.lcd_rst_n"},
                                   {"cs", "tb.lcd_cs_n"},
                                   {"a0", "tb.lcd_dc"},
                                   {"scl", "tb.lcd_sck"},
                                   {"sda", "tb.lcd_mosi"}};

} // namespace

TEST_CASE("replay needs only the chip, and says what it connected") {
    const Shell shell;
    Recording recording = Recording::spi4();
    shell.write("a.csv", recording.csv(rtl_names));
    const Outcome legal = shell.lcdsim("replay a.csv --strict" + to_nt7538);
    CHECK(legal.status == 0);
    CHECK(shell.report().bus == "spi4");
    CHECK_THAT(legal.out, Contains("--bus spi4") && Contains("cs=tb.lcd_cs_n, a0=tb.lcd_dc"));

    recording.samples.end()[-2]["cs"] = 1; // With the last clock.
    shell.write("a.csv", recording.csv(rtl_names));
    CHECK(shell.lcdsim("replay a.csv" + to_nt7538).status == 1);
    CHECK(shell.report().errors.count("select-hold") == 1);
}

TEST_CASE("the summary of a replay names the pins that the capture lacks") {
    const Shell shell;
    shell.write("b.csv", Recording::spi4().csv(
                             {{"cs", "pmod_cs"}, {"a0", "a0"}, {"scl", "scl"}, {"sda", "sda"}}));
    CHECK_THAT(shell.lcdsim("replay b.csv" + to_nt7538).out,
               Contains("assumed: rst=1 and cs=0.") && Contains("--map 'cs=pmod_cs'"));
    CHECK_THAT(shell.lcdsim("replay b.csv --map cs=pmod_cs --tie rst=1" + to_nt7538).out,
               Contains("rst tied to 1") && !Contains("assumed"));
}

TEST_CASE("the map that --guess-pins prints gives the same run, also from a pipe") {
    const Shell shell;
    Recording recording = Recording::spi4();
    recording.then({}, 9000).spi(1, {0x5A}); // Longer than a block.
    shell.write("a.csv", recording.unnamed_csv({"sda", "rst", "scl", "a0", "cs"}));
    CHECK_THAT(shell.lcdsim("replay a.csv" + to_nt7538).err, Contains("--guess-pins"));

    const Outcome guess =
        shell.lcdsim("replay /dev/stdin --guess-pins --record a.lcd" + to_nt7538, "cat a.csv |");
    REQUIRE(guess.status == 0);
    const std::size_t map = guess.out.find("--map '");
    REQUIRE(map != std::string::npos);
    shell.lcdsim("replay a.csv --record b.lcd" + to_nt7538 +
                 guess.out.substr(map, guess.out.find('\n', map) - map));
    CHECK_THAT(shell.read("a.lcd"), Contains("5A"));
    CHECK(shell.read("a.lcd") == shell.read("b.lcd"));
}

TEST_CASE("a design without a timescale does not pass a strict replay") {
    const Shell shell;
    shell.write("a.vcd", Recording::spi4().vcd("$timescale 1s $end"));
    CHECK(shell.lcdsim("replay a.vcd --strict" + to_nt7538).status == 1);
    CHECK(shell.report().warnings.count("time-unit") == 1);
    CHECK(shell.lcdsim("replay a.vcd --strict --timescale 1MHz" + to_nt7538).status == 0);
    CHECK(shell.lcdsim("replay a.vcd --timescale 10ns" + to_nt7538).status == 1);
    CHECK(shell.report().errors.count("reset-width") == 1);
    CHECK_THAT(shell.lcdsim("replay a.vcd --resolution 24" + to_nt7538).err,
               Contains("--resolution: '24'"));
}

TEST_CASE("a finding before the trigger has the time that the viewer shows") {
    const Shell shell;
    Recording recording;
    recording.then({{"rst", 0}}, 2).then({{"rst", 1}}, 5).spi(0, {0xAF});
    shell.write("a.csv", recording.csv(rtl_names, -20));
    CHECK_THAT(shell.lcdsim("replay a.csv" + to_nt7538).out,
               Contains("error reset-width") && Contains("once, at -17 us"));
}

TEST_CASE("an FST dump is read through fst2vcd") {
    if (std::system("command -v vcd2fst >/dev/null") != 0) {
        WARN("GTKWave is not installed");
        return;
    }
    const Shell shell;
    std::string text = Recording::spi4().vcd("$timescale 1us $end $scope module tb $end");
    for (std::size_t at = 0; (at = text.find("$end ", at)) != std::string::npos;) {
        text[at += 4] = '\n'; // vcd2fst takes one declaration a line.
    }
    shell.write("a.vcd", text);
    const std::string options = "replay --strict --record a.lcd" + to_nt7538 + "'a $b.fst'";
    CHECK(shell.lcdsim(options, "vcd2fst a.vcd 'a $b.fst' >/dev/null;").status == 0);
    CHECK_THAT(shell.read("a.lcd"), Contains("data 11 C5 01"));
    CHECK_THAT(shell.lcdsim(options, "PATH=/nowhere;").err, Contains("install GTKWave"));

    std::string damaged = shell.read("a $b.fst");
    damaged.replace(damaged.size() - 30, 20, 20, '\xFF');
    shell.write("a $b.fst", damaged);
    const Outcome refused = shell.lcdsim(options);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains("damaged"));
}

TEST_CASE("a chip without a model points to its nearest relative") {
    const Shell shell;
    const Outcome relative = shell.lcdsim("replay a.vcd --chip NT7534");
    CHECK(relative.status == 2);
    CHECK_THAT(relative.err, Contains("use nt7538"));
    CHECK_THAT(shell.lcdsim("replay a.vcd --chip st7529").err, Contains("use st7530"));
    CHECK_THAT(shell.lcdsim("replay a.vcd --chip st75256").err, Contains("unknown chip"));
}

TEST_CASE("a replay stops at its first error, if it is asked to") {
    const Shell shell;
    Recording recording;
    recording.reset().spi(0, {0x2F}).spi(0, {0xA6});
    recording.samples.end()[-2]["cs"] = 1; // With the last clock.
    shell.write("a.csv", recording.spi(0, {0xA7, 0xAF}).csv(rtl_names));
    const Outcome stopped = shell.lcdsim("replay a.csv --stop-on-error --record a.lcd" + to_nt7538);
    CHECK(stopped.status == 1);
    CHECK_THAT(stopped.out, Contains("stopped at its first error") && !Contains("truncated"));
    CHECK_THAT(shell.read("a.lcd"), Contains("A6") && !Contains("A7"));
}

TEST_CASE("the times of a waiver are those that the viewer shows") {
    const Shell shell;
    Recording recording;
    recording.then({{"rst", 0}}, 2).then({{"rst", 1}}, 5).spi(0, {0xAF});
    shell.write("a.csv", recording.csv(rtl_names, -2)); // Reset is too short from -1 us to 1 us.
    const auto status = [&](const std::string& span) {
        shell.write("waivers.txt", "reset-width " + span + " # known\n");
        return shell.lcdsim("replay a.csv --waivers waivers.txt" + to_nt7538).status;
    };
    CHECK(status("from 0.5us to 1.5us") == 0);
    CHECK(status("from 2.5us to 3.5us") == 1);
}
