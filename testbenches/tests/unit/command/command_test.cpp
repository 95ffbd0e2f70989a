// The subcommands and their options, from outside.
#include "support/shell.hpp"
#include "support/thinned.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;

/// Lights SEG0 on COM0, and SEG1 on COM1.
const std::string two_dots = "chip nt7538\nbus spi4\nreset\ncmd 2F AF\ndata 01 02\n";

/// The NT7538 needs its clock high for 60 ns.
const std::string too_fast = two_dots + "timing clock-high=59ns\ncmd E3\n";

std::string two_dots_pgm() {
    std::string codes(std::size_t{132} * 65, '\0');
    codes[0] = codes[132 + 1] = 1;
    return "P5\n132 65\n1\n" + codes;
}

TEST_CASE("run gives the same dots on every bus and level") {
    const std::string bus = GENERATE(from_range(thinned<std::string>({"8080", "6800", "spi4"})));
    const std::string level = GENERATE("pin", "tlm");
    Shell shell;
    shell.write("a.lcd", two_dots);
    const Outcome run =
        shell.lcdsim("run --bus " + bus + " --level " + level +
                     " --set ram=zero a.lcd --vdd 3,0V --dots a.pgm --report report.json");
    CAPTURE(bus, level, run.out);
    CHECK(run.status == 0);
    CHECK(run.err.empty());
    CHECK_THAT(run.out, Contains("NT7538") && !Contains("SystemC") && !Contains("\x1B"));
    CHECK(shell.read("a.pgm") == two_dots_pgm());
    CHECK(shell.report().bus == bus);
    CHECK(shell.report().vdd == 3.0);
}

TEST_CASE("a failing run still writes every output") {
    Shell shell;
    shell.write("a.lcd", too_fast);
    const Outcome run = shell.lcdsim(
        "run a.lcd --report report.json --junit a.xml --html a.html --png a.png --scale 2 "
        "--animation b.png --dots a.pgm --record b.lcd --listing a.txt --vcd a.vcd --trace-pads "
        "seg1");
    CHECK(run.status == 1);
    CHECK(run.err.empty());
    CHECK_THAT(run.out, Contains("clock-high"));
    CHECK(shell.report().errors == Names{"clock-high"});
    CHECK(occurrences(shell.read("a.xml"), "<failure") == 1);
    CHECK_THAT(shell.read("a.html"), Contains("clock-high"));
    CHECK(shell.read("a.png").substr(16, 4) == std::string{0, 0, 1, 8}); // 2 x 132 wide.
    CHECK_THAT(shell.read("b.png"), StartsWith("\x89PNG"));
    CHECK(shell.read("a.pgm") == two_dots_pgm());
    CHECK_THAT(shell.read("a.txt"), Contains("AF"));
    CHECK_THAT(shell.read("a.vcd"), Contains(" seg1 ") && !Contains(" seg0 "));
    CHECK(shell.files().count("a.gtkw") == 1);

    CHECK(shell.lcdsim("run b.lcd --dots b.pgm").status == 0);
    CHECK(shell.read("b.pgm") == two_dots_pgm());
}

TEST_CASE("options change how a rule is checked") {
    Shell shell;
    shell.write("a.lcd", too_fast);
    const auto status = [&](const std::string& options) {
        return shell.lcdsim("run a.lcd --report report.json " + options).status;
    };
    CHECK(status("--strict --allow bus-free,clock-high") == 0);
    CHECK(shell.report().waived == Names{"clock-high"});
    CHECK(status("--allow clock-low") == 1);
    CHECK(status("--severity clock-high=warning") == 0);
    CHECK(status("--severity clock-high=warning --strict") == 1);
    CHECK(shell.report().warnings == Names{"clock-high"});
    CHECK(status("--severity clock-high=off --strict") == 0);
    CHECK(shell.report().waived.empty());
    CHECK(status("--limit clock-high=59ns") == 0);
    CHECK(status("--limit clock-high=59.001ns") == 1);
}

TEST_CASE("words that had a timing error are inverted on request") {
    Shell shell;
    shell.write("a.lcd", two_dots + "timing clock-high=59ns\ndata FE\n");
    CHECK(shell.lcdsim("run a.lcd --corrupt --dots a.pgm").status == 1);
    std::string expected = two_dots_pgm();
    expected[expected.size() - std::size_t{132} * 65 + 2] = 1;
    CHECK(shell.read("a.pgm") == expected);
}

TEST_CASE("a read that differs names its line and both values") {
    const std::string level = GENERATE("pin", "tlm");
    Shell shell;
    shell.write("a.lcd", "chip nt7538\nreset\ndata 12 34\ncmd 10 00\nread xx 12 35\n");
    const Outcome run = shell.lcdsim("run a.lcd --report report.json --level " + level);
    CHECK(run.status == 1);
    CHECK(shell.report().errors == Names{"read-mismatch"});
    CHECK_THAT(shell.read("report.json"), Contains("a.lcd:5: read 3 gave 34, expected 35"));
}

TEST_CASE("an output on standard output moves the summary aside") {
    Shell shell;
    shell.write("a.lcd", two_dots);
    const Outcome run = shell.lcdsim("run - --dots -", "cat a.lcd |");
    CHECK(run.out == two_dots_pgm());
    CHECK_THAT(run.err, Contains("NT7538"));
    CHECK(shell.lcdsim("run a.lcd -q").out.empty());
    CHECK_THAT(shell.lcdsim("run a.lcd -q --picture").out, Contains("\x1B["));
}

TEST_CASE("a dump can be cut down to a window or to the findings") {
    Shell shell;
    shell.write("a.lcd", two_dots + "data 55*100\nwait 1ms\ntiming clock-high=59ns\ncmd E3\n");
    const auto stamps = [&](const std::string& options) {
        shell.lcdsim("run a.lcd --no-layout --vcd a.vcd " + options);
        return occurrences(shell.read("a.vcd"), "\n#");
    };
    constexpr int clock_edges = 100 * 16;
    CHECK(stamps("") > clock_edges);
    CHECK(stamps("--vcd-to 500us") > clock_edges);
    CHECK(stamps("--vcd-to 5us") < 10);
    CHECK(stamps("--vcd-from 500us") < clock_edges / 2);
    const int around = stamps("--vcd-around 2us");
    CHECK((around >= 16 && around < 60));
    CHECK(shell.files() == Names{"a.lcd", "a.vcd"});
}

TEST_CASE("replay finds in a dump what run found") {
    Shell shell;
    shell.write("a.lcd", too_fast);
    shell.lcdsim("run a.lcd --vcd a.vcd.gz");
    CHECK_THAT(shell.read("a.vcd.gz"), StartsWith("\x1F\x8B"));
    const std::string replay = "replay a.vcd.gz --chip nt7538 --bus spi4 --report report.json ";
    CHECK(shell.lcdsim(replay + "--dots a.pgm").status == 1);
    CHECK(shell.report().errors == Names{"clock-high"});
    CHECK(shell.read("a.pgm") == two_dots_pgm());

    CHECK(shell.lcdsim(replay + "--resolution 10ns").status == 0);
    CHECK(shell.report().warnings == Names{"clock-high"});
    shell.lcdsim(replay + "--tie rst=1");
    CHECK(shell.report().warnings == Names{"no-reset"});
    CHECK_THAT(shell.lcdsim(replay + "--map scl=sck").err, Contains("sck"));
}

TEST_CASE("a dump of a run over TLM has the words and no pins") {
    Shell shell;
    shell.write("a.lcd", two_dots);
    CHECK(shell.lcdsim("run a.lcd --level tlm --vcd a.vcd").status == 0);
    CHECK_THAT(shell.read("a.vcd"), Contains(" latched ") && !Contains(" scl "));
}

TEST_CASE("a mistyped command line gives one message and status 2") {
    using Case = std::pair<std::string, std::string>;
    const auto [arguments, cause] = GENERATE(from_range(thinned<Case>({
        {"", "use run, replay"},
        {"rnu a.lcd", "'rnu'"},
        {"run", "SCRIPT"},
        {"run b.lcd", "b.lcd"},
        {"run a.lcd --pgn a.png", "--pgn"},
        {"run a.lcd --png a.png --png b.png", "--png"},
        {"run a.lcd --level rtl", "pin or tlm"},
        {"run a.lcd --vdd high", "--vdd: 'high'"},
        {"run a.lcd --set duty", "NAME=VALUE"},
        {"run a.lcd --allow clock-hi", "clock-high"},
        {"run a.lcd --limit no-reset=1ns", "no timing rule"},
        {"run a.lcd --severity no-reset=fatal", "waived or off"},
        {"run a.lcd --png a.png --scale 0", "--scale"},
        {"run a.lcd --trace-pads all", "--vcd"},
        {"run a.lcd --vcd a.vcd --trace-pads seg132", "--trace-pads"},
        {"run a.lcd --vcd a.vcd --vcd-from 2ms --vcd-to 1ms", "after 2 ms"},
        {"run a.lcd --resolution 1ns", "--resolution"},
        {"run a.lcd --level tlm", "a.lcd:6: "},
        {"run a.lcd --set clock=pin", "frequency"},
        {"run a.lcd --limit write-active=1ns", "--limit: the spi4 bus"},
        {"replay a.lcd", "--chip"},
        {"sweep --chip nt7538 --bus i2c", "lcdsim chips"},
        {"sweep --rule no-reset", "access-time"},
        {"chips st7920", "st7586s"},
    })));
    Shell shell;
    shell.write("a.lcd", too_fast);
    const Outcome run = shell.lcdsim(arguments);
    CAPTURE(arguments);
    CHECK(run.status == 2);
    CHECK_THAT(run.err, Contains(cause));
    CHECK(occurrences(run.err, "\n") == 1);
    CHECK(run.out.empty());
    CHECK(shell.files() == Names{"a.lcd"});
}

TEST_CASE("chips and rules and the help list what there is") {
    Shell shell;
    const std::string all = shell.lcdsim("chips").out;
    for (const char* word : {"nt7538", "st7573", "st7586s", "st7528", "st7530", "8080-16", "mlb",
                             "glass-vth", "bus-free", "access-time"}) {
        CHECK_THAT(all, Contains(word));
    }
    CHECK_THAT(shell.lcdsim("chips NT7538").out, Contains("B0-") && !Contains("st7530"));
    CHECK_THAT(shell.lcdsim("rules").out, Contains("dc-bias"));
    CHECK_THAT(shell.lcdsim("replay --help").out, Contains("--tie"));
    CHECK_THAT(shell.lcdsim("--version").out, StartsWith("lcdsim "));
}

TEST_CASE("the whole sweep passes") {
    Shell shell;
    const Outcome sweep = shell.lcdsim("sweep --quiet --junit sweep.xml");
    CAPTURE(sweep.out, sweep.err);
    CHECK(sweep.status == 0);
    const std::string junit = shell.read("sweep.xml");
    // The chips have 32 buses between them, each with at least ten limits.
    CHECK(occurrences(junit, "<testcase") > 320);
    CHECK(occurrences(junit, "<failure") == 0);
    for (const char* name : {"start-setup", "read-cycle", "reset-recovery", "access-time",
                             "output-disable", "st7530.6800-16.1V8"}) {
        CHECK_THAT(junit, Contains(name));
    }
}

TEST_CASE("the sweep fails if a limit is checked one picosecond off or not at all") {
    const std::string fault = GENERATE("--limit clock-high=59.999ns", "--limit clock-high=60.001ns",
                                       "--severity clock-high=off");
    Shell shell;
    const Outcome sweep = shell.lcdsim(
        "sweep --chip nt7538 --vdd 3.3 --rule clock-high,clock-low --junit sweep.xml " + fault);
    CAPTURE(fault);
    CHECK(sweep.status == 1);
    CHECK_THAT(sweep.out, Contains("FAILED") && Contains("2 cases, 1 failed"));
    CHECK(occurrences(shell.read("sweep.xml"), "<failure") == 1);
}

TEST_CASE("a dump of the sweep replays to the rule of its case") {
    Shell shell;
    CHECK(shell.lcdsim("sweep --chip st7528 --vdd 3.3 --rule start-setup --vcd-dir w").status == 0);
    shell.lcdsim(
        "replay w/st7528.i2c.3V3.start-setup.vcd --chip st7528 --bus i2c --report report.json");
    CHECK(shell.report().errors == Names{"start-setup"});
}

} // namespace
} // namespace lcdsim::test
