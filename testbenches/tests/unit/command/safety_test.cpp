// Nothing is lost: not to bad input, a full disk, a slip of the hand or Ctrl-C.
#include "support/shell.hpp"
#include "support/thinned.hpp"

#include <catch2/catch.hpp>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>
#include <thread>

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Catch::EndsWith;
using Catch::StartsWith;

const std::string short_script = "chip nt7538\nbus spi4\nreset\ncmd 2F AF\ndata 01 02\n";

/// Takes many minutes.
std::string endless_script() {
    std::string script = short_script;
    for (int n = 0; n < 50; ++n) {
        script += "cmd E3*10000000\n";
    }
    return script;
}

/// A pseudo-terminal, whose other end a command opens by name.
class Terminal {
public:
    Terminal() {
        REQUIRE((master_ >= 0 && grantpt(master_) == 0 && unlockpt(master_) == 0));
        keeper_ = open(name().c_str(), O_RDWR | O_NOCTTY);
    }
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal() {
        close(keeper_);
        close(master_);
    }

    [[nodiscard]] std::string name() const { return ptsname(master_); }

    /// What it has shown, once that includes `text` or nothing has come for a minute.
    std::string read_until(const std::string& text) {
        pollfd ready{master_, POLLIN, 0};
        std::array<char, 4096> block{};
        while (shown_.find(text) == std::string::npos && poll(&ready, 1, 60'000) > 0) {
            const ssize_t count = ::read(master_, block.data(), block.size());
            REQUIRE(count > 0);
            shown_.append(block.data(), static_cast<std::size_t>(count));
        }
        return shown_;
    }

private:
    int master_ = posix_openpt(O_RDWR | O_NOCTTY);
    int keeper_ = -1; ///< Keeps reads from failing while no command has the terminal open.
    std::string shown_;
};

void wait_until_it_catches_signals(pid_t process) {
    const auto catches_sigterm = [&] {
        std::ifstream status{"/proc/" + std::to_string(process) + "/status"};
        std::string word;
        status >> word >> word;
        const bool has_started = word == "lcdsim";
        while (status >> word && word != "SigCgt:") {
        }
        unsigned long long caught = 0;
        status >> std::hex >> caught;
        return has_started && (caught >> (SIGTERM - 1) & 1) != 0;
    };
    for (int n = 0; n < 6000 && !catches_sigterm(); ++n) {
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
    }
}

TEST_CASE("bad input leaves the outputs of an earlier run alone") {
    Shell shell;
    shell.write("a.lcd", endless_script() + "data 1G\n");
    shell.write("a.vcd", "$timescale 1ns $end $var wire 1 ! scl $end $var wire 1 # sda $end\n"
                         "$enddefinitions $end\n#10\n1!\n#5\n0!\n#20\n");
    shell.write("b.vcd", "earlier");
    const std::string command = GENERATE("run a.lcd", "replay a.vcd --chip st7528 --bus i2c");
    const Outcome run =
        shell.lcdsim(command + " --vcd b.vcd --record b.lcd --listing b.txt --report b.json");
    CHECK(run.status == 2);
    CHECK_THAT(run.err, StartsWith("a.lcd:56: ") || StartsWith("a.vcd:5: "));
    CHECK(shell.read("b.vcd") == "earlier");
    CHECK(shell.files() == Names{"a.lcd", "a.vcd", "b.vcd"});
}

TEST_CASE("an output that would destroy a file or cannot be written is refused before the run") {
    const std::string outputs = GENERATE(from_range(thinned<std::string>(
        {"--record a.lcd", "--png link", "--dots x --png ./x", "--vcd x.vcd --html x.gtkw",
         "--report nowhere/x.json", "--junit .", "--report - --listing -", "--png ''"})));
    Shell shell;
    shell.write("a.lcd", endless_script());
    const Outcome run = shell.lcdsim("run a.lcd " + outputs, "ulimit -t 20; ln -s a.lcd link;");
    CAPTURE(outputs, run.err);
    CHECK(run.status == 2);
    CHECK(shell.read("a.lcd") == endless_script());
    CHECK(shell.files() == Names{"a.lcd", "link"});
}

TEST_CASE("a full disk is an error that costs only its own output") {
    const std::string option = GENERATE(from_range(
        thinned<std::string>({">", "--png", "--record", "--listing", "--vcd", "--html"})));
    Shell shell;
    shell.write("a.lcd", short_script);
    const Outcome run = shell.lcdsim("run a.lcd --report report.json " + option + " /dev/full");
    CAPTURE(option);
    CHECK(run.status == 2);
    CHECK_THAT(run.err, Contains("No space"));
    CHECK(shell.report().chip == "nt7538");
}

TEST_CASE("a dump that outgrows its quota leaves the earlier one") {
    Shell shell;
    shell.write("a.lcd", short_script + "cmd E3*2000\n");
    shell.write("a.vcd", "earlier");
    const Outcome run = shell.lcdsim("run a.lcd --vcd a.vcd", "ulimit -f 64;");
    CHECK(run.status == 2);
    CHECK_THAT(run.err, Contains("a.vcd"));
    CHECK(shell.read("a.vcd") == "earlier");
    CHECK(shell.files() == Names{"a.lcd", "a.vcd"});
}

TEST_CASE("Ctrl-C leaves a valid partial dump and report") {
    const int signal = GENERATE(SIGINT, SIGTERM);
    Shell shell;
    shell.write("a.lcd", endless_script());
    const pid_t process = shell.start("run a.lcd --vcd a.vcd --no-layout --report report.json");
    wait_until_it_catches_signals(process);
    kill(process, signal);
    const Outcome run = shell.finish(process);
    CHECK(run.signal == signal);
    CHECK(shell.files() == Names{"a.lcd", "a.vcd", "report.json"});
    CHECK(shell.report().errors.empty());
    CHECK_THAT(shell.read("report.json"), Contains("\"interrupted\": true"));
    CHECK(shell.lcdsim("replay a.vcd --chip nt7538 --bus spi4 --report report.json").status == 0);
    CHECK(shell.report().warnings.count("truncated-capture") == 0);
}

TEST_CASE("the first signal ends a replay in an idle gap, and on a quiet pipe") {
    const std::string start = "$timescale 1s $end $var wire 1 ! scl $end $var wire 1 # sda $end\n"
                              "$enddefinitions $end\n#0\n1!\n1#\n";
    const bool has_gap = GENERATE(true, false);
    Shell shell;
    shell.write("a.lcd", short_script);
    REQUIRE(shell.lcdsim("run a.lcd --vcd gap.vcd").status == 0);
    shell.write("gap.vcd", shell.read("gap.vcd") + "#900000000000000000\n");
    const pid_t process =
        has_gap ? shell.start("replay gap.vcd --chip nt7538 --report report.json --vcd /dev/null "
                              "--trace-pads all",
                              "ulimit -t 30;")
                : shell.start("replay pipe --chip st7528 --bus i2c --report report.json",
                              "mkfifo pipe; exec 3<>pipe; printf '" + start + "' >&3;");
    wait_until_it_catches_signals(process);
    std::this_thread::sleep_for(std::chrono::milliseconds{500});
    kill(process, SIGTERM);
    CHECK(shell.finish(process).signal == SIGTERM);
    CHECK_THAT(shell.read("report.json"), Contains("\"interrupted\": true"));
}

#ifndef LCDSIM_SANITIZE // Which needs far more address space.
TEST_CASE("running out of memory says so, and costs only its own output") {
    Shell shell;
    shell.write("a.lcd", "chip st7586s\nreset\n");
    const Outcome run =
        shell.lcdsim("run a.lcd --png a.png --scale 16 --report report.json", "ulimit -v 120000;");
    CHECK(run.status == 2);
    CHECK_THAT(run.err, Contains("ran out of memory"));
    CHECK(shell.files() == Names{"a.lcd", "report.json"});
}
#endif

TEST_CASE("a terminal gets a progress line and then the picture") {
    Shell shell;
    Terminal terminal;
    shell.write("a.lcd", endless_script());
    const pid_t process =
        shell.start("run a.lcd >" + terminal.name() + " 2>&1", "export TERM=xterm NO_COLOR=;");
    CHECK_THAT(terminal.read_until("simulated"), Contains("%, ") && EndsWith("s simulated"));
    kill(process, SIGINT);
    CHECK_THAT(terminal.read_until("NT7538"), Contains("\r\x1B[K\x1B[") && Contains("8;2;"));
    CHECK(shell.finish(process).signal == SIGINT);
}

TEST_CASE("memory does not grow with the length of a script") {
    Shell shell;
    const auto peak_kib = [&](unsigned lines) {
        std::ofstream script{shell.path("a.lcd")};
        script << short_script;
        for (unsigned n = 0; n < lines / thinning; ++n) {
            script
                << "cmd B0 10 00\ndata 0 1 2 3 4 5 6 7 8 9 A B C D E F 0 1 2 3 4 5 6 7 8 9 A B\n";
        }
        script.close();
        const Outcome run =
            shell.lcdsim("run a.lcd --level tlm --record /dev/null --html a.html",
                         "export ASAN_OPTIONS=\"$ASAN_OPTIONS:quarantine_size_mb=0\";");
        REQUIRE(run.status == 0);
        return run.peak_kib;
    };
    // Kept in memory, the steps of the longer one would take 13 MB more.
    const long shorter = peak_kib(5'000);
    CHECK(peak_kib(45'000) < shorter + 4096);
}

} // namespace
} // namespace lcdsim::test
