// No test here depends on how fast the machine is: each waits for what it expects to see.
#include "desk.hpp"

#include <catch2/catch.hpp>

#include <chrono>
#include <csignal>

namespace lcdsim::test {
namespace {

using Catch::Contains;

const std::string command = "'" LCDSIM_BINARY "' ";
const std::string platform = "'" LCDSIM_PLATFORM "' ";

const std::string set_up = "chip nt7538\nreset\ncmd A2 25 81 20 2F\n";
const std::string drawing = set_up + "cmd AF B1 10 04\ndata FF 09 09 01 55*40\n";

/// The simulated time in a window's title.
double seconds_in(const std::string& title) {
    return std::stod(title.substr(title.find(" - ") + 3));
}

double seconds_to_run(const Desk& desk, const std::string& program) {
    const auto begun = std::chrono::steady_clock::now();
    CHECK(desk.start(program).status() == 0);
    return std::chrono::duration<double>{std::chrono::steady_clock::now() - begun}.count();
}

TEST_CASE("the window shows what --png does, at a scale that follows its size") {
    const Desk desk;
    desk.write("a.lcd", drawing);
    Job job = desk.start(command + "run a.lcd --window --png a.png --scale 1");
    const std::string window = desk.await("^nt7538 - .* - 0 findings - passed - lcdsim$");
    CHECK_THAT(desk.read("out"), Contains("Passed"));
    const Picture glass = desk.load("a.png");
    CHECK(contains(desk.screenshot(window), glass, 1));

    // 5 by 132 dots fit in this width, and 6 do not.
    desk.run("xdotool windowsize " + window + " 790 700");
    CHECK(eventually([&] { return contains(desk.screenshot(window), glass, 5); }));

    desk.write("nt7538-1.png", "mine");
    desk.press(window, "s q");
    CHECK(job.status() == 0);
    CHECK(desk.read("nt7538-1.png") == "mine");
    CHECK(desk.read("nt7538-2.png") == desk.read("a.png"));
}

TEST_CASE("the window counts the findings and says why the glass is blank") {
    const Desk desk;
    desk.write("a.lcd", set_up + "data FF\nwait 1000s\n");
    Job job = desk.start(command + "run a.lcd --window --limit write-cycle=1s");
    desk.await(" - 1 finding - speed 1 - blank: display-off - ");
    job.signal(SIGINT);
    CHECK(job.status() == 128 + SIGINT);
    CHECK_THAT(desk.read("out"), Contains("write-cycle"));
}

TEST_CASE("keys pause, step a frame and change the speed") {
    const Desk desk;
    desk.write("a.lcd", drawing + "wait 1000s\n");
    Job job = desk.start(command + "run a.lcd --window --paused --report a.json");
    const std::string window = desk.await(" - 0.000 s - .* - paused");

    desk.press(window, "space minus minus plus");
    desk.await("0 findings - speed 0.5 - lcdsim");
    desk.press(window, "space");
    desk.await("paused");
    const double paused_at = seconds_in(desk.title(window));

    // The NT7538 scans 80.5 frames a second.
    desk.press(window, "n n n n");
    CHECK(eventually([&] {
        return seconds_in(desk.title(window)) == Approx(paused_at + 4 / 80.5).margin(0.0015);
    }));

    desk.press(window, "space 1 plus plus plus plus plus");
    desk.await(" - 1000\\.... s - .* - passed");
    desk.press(window, "Escape");
    CHECK(job.status() == 0);
}

/// A report without the line that lists its options.
std::string results_in(std::string report) {
    const std::size_t line = report.find("\"options\":");
    return report.erase(line, report.find('\n', line) - line);
}

TEST_CASE("a script and a capture play in real time, and give the same results") {
    const Desk desk;
    desk.write("a.lcd", drawing + "wait 300ms\ncmd A7\n");
    const std::string files = " --report - --vcd a.vcd -q";
    const std::string plain = desk.run(command + "run a.lcd" + files);
    const std::string dump = desk.read("a.vcd");
    CHECK(seconds_to_run(desk, command + "run a.lcd --window --no-stay" + files) > 0.25);
    CHECK(results_in(desk.read("out")) == results_in(plain + '\n'));
    CHECK(desk.read("a.vcd") == dump);
    CHECK(seconds_to_run(desk, command + "replay a.vcd --chip nt7538 --window --no-stay") > 0.25);
}

TEST_CASE("the simulation goes on without its window") {
    const Desk desk;
    desk.write("a.lcd", drawing + "wait 1000s\n");
    Job job = desk.start(command + "run a.lcd --window");
    const std::string window = desk.await("speed 1");
    SECTION("closed") { desk.press(window, "q"); }
    SECTION("destroyed") { desk.run("xdotool windowclose " + window); }
    SECTION("cut off") { desk.run("xdotool windowkill " + window); }
    CHECK(job.status() == 0);
    CHECK_THAT(desk.read("out"), Contains("Passed"));
}

TEST_CASE("a window does not keep the kernel alive, even in real time") {
    const Desk desk;
    const std::string files = " --report - -q' starve";
    const std::string plain = desk.run(platform + "'" + files) + '\n';
    CHECK_THAT(plain, Contains("ended at 302130 us"));
    CHECK(desk.start(platform + "'--window" + files).status() == 0);
    CHECK(results_in(desk.read("out")) == results_in(plain));
    CHECK(seconds_to_run(desk, platform + "'--window --speed 1" + files) > 0.25);
    CHECK(results_in(desk.read("out")) == results_in(plain));
}

TEST_CASE("the window of a platform catches up with a display that is left alone") {
    const Desk desk;
    desk.run(platform + "'--png a.png --scale 1' starve");
    Job job = desk.start(platform + "'--window --scale 2' idle");
    const std::string window = desk.await("^lcd - [1-9].* - speed max - lcdsim");
    CHECK(eventually([&] { return contains(desk.screenshot(window), desk.load("a.png"), 2); }));
    desk.press(window, "space");
    desk.await("paused");
    desk.write("stop", "");
    desk.press(window, "space");
    CHECK(job.status() == 0);
}

TEST_CASE("the C library shows the settled glass while its program is blocked") {
    const Desk desk;
    const std::string driver = "'" LCDSIM_DRIVER "' '--chip nt7538 --scale 2 ";
    desk.run("touch stop; " + driver + "--png a.png'; rm stop");
    Job job = desk.start(driver + "--window'");
    const std::string window = desk.await("^nt7538 - .* - speed max - lcdsim");
    CHECK(eventually([&] { return contains(desk.screenshot(window), desk.load("a.png"), 1); }));
    desk.write("stop", "");
    CHECK(job.status() == 0);
}

TEST_CASE("nothing is linked to SDL2") {
    const Desk desk;
    const std::string libraries = desk.run("ldd " + command + platform + "'" LCDSIM_DRIVER "'");
    CHECK_THAT(libraries, Contains("liblcdsim.so") && !Contains("SDL2"));
}

TEST_CASE("a window that cannot be had is refused before the run") {
    const Desk desk;
    desk.write("a.lcd", drawing);
    const auto refusal = [&](const std::string& environment, const std::string& options) {
        const std::string run = command + "run a.lcd --listing a.txt " + options;
        CHECK(desk.start("env " + environment + " " + run).status() == 2);
        CHECK(desk.read("out").empty());
        CHECK(desk.read("a.txt").empty());
        return desk.read("err");
    };
    CHECK_THAT(refusal("-u DISPLAY", "--window"), Contains("--window: there is no display"));
    CHECK_THAT(refusal("", "--window --speed 0"), Contains("--speed: '0' is not a factor"));
    CHECK_THAT(refusal("", "--speed 1"), Contains("requires --window"));
    desk.write("libSDL2-2.0.so.0", "");
    CHECK_THAT(refusal("LD_LIBRARY_PATH=.:$LD_LIBRARY_PATH", "--window"), Contains("install SDL2"));
}

#ifdef LCDSIM_CORTEX_M
TEST_CASE("the Cortex-M example bounces its ball in one of two windows") {
    const Desk desk;
    Job job = desk.start(LCDSIM_CORTEX_M " --window");
    const std::string gray = desk.await("^gray - .* - passed");
    const std::string mono = desk.await("^mono - .* - passed");
    CHECK(contains(desk.screenshot(gray), desk.load("st7586s.png"), 1));
    CHECK(contains(desk.screenshot(mono), desk.load("nt7538.png"), 1));
    desk.press(mono, "q");
    desk.press(gray, "q");
    CHECK(job.status() == 0);
}
#endif

} // namespace
} // namespace lcdsim::test
