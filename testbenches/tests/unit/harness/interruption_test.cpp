// Programs that do not end their run: each is a forked child in a folder of its own.
#include "support/files.hpp"

#include <lcdsim/harness.hpp>
#include <lcdsim/master.hpp>
#include <lcdsim/nt7538.hpp>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <thread>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using Files = std::set<std::string>;

constexpr const char* with_files = "--chip nt7538 -q --report r.json --vcd d.vcd --no-layout";
const Files both_files{"d.vcd", "r.json"};

class Program {
public:
    /// Returning from `body` is exit(0).
    explicit Program(const std::function<void()>& body) {
        std::fflush(nullptr);
        id_ = fork();
        if (id_ == 0) {
            for (const int signal : {SIGINT, SIGTERM, SIGABRT, SIGSEGV}) {
                std::signal(signal, SIG_DFL);
            }
            alarm(60);
            std::filesystem::current_path(folder / ".");
            [&]() noexcept { body(); }();
            std::exit(0);
        }
        waitpid(id_, &ending_, 0);
    }

    [[nodiscard]] int status() const { return WIFEXITED(ending_) ? WEXITSTATUS(ending_) : -1; }
    [[nodiscard]] int signal() const { return WIFSIGNALED(ending_) ? WTERMSIG(ending_) : 0; }

    [[nodiscard]] nlohmann::json report(const std::string& name = "r.json") const {
        return nlohmann::json::parse(read_file(folder / name));
    }

    void check_interrupted() const {
        REQUIRE(folder.files() == both_files);
        CHECK(report()["interrupted"] == true);
        CHECK(report()["passed"] == false);
    }

    Scratch folder;

private:
    pid_t id_ = 0;
    int ending_ = 0;
};

/// Three legal words.
void start_up(Chip& chip) {
    chip.set_reset(0ms, true);
    chip.set_reset(1ms, false);
    chip.write(2ms, Register::command, 0x2F);
    chip.write(3ms, Register::command, 0xAF);
    chip.write(4ms, Register::data, 0x7E);
}

/// Twice, as `timeout` does.
void signal_soon(int signal) {
    std::thread{[signal] {
        std::this_thread::sleep_for(30ms);
        kill(getpid(), signal);
        kill(getpid(), signal);
    }}.detach();
}

[[noreturn]] void spin() {
    for (volatile bool forever = true;;) {
        static_cast<void>(forever ? 1 : 0);
    }
}

TEST_CASE("interruption: a program that never calls the chip again leaves its outputs") {
    const int signal = GENERATE(SIGINT, SIGTERM);
    const Program program{[&] {
        Harness harness{with_files};
        start_up(harness.chip());
        signal_soon(signal);
        spin();
    }};
    CHECK(program.signal() == signal);
    program.check_interrupted();
    CHECK(program.report()["words"] == 3);
}

TEST_CASE("interruption: a call that is under way ends first, and no other begins") {
    struct Slow : Observer {
        Interests interests() const override { return {false, true}; }
        void on_access(const Access& /*access*/) override {
            if (!std::exchange(has_signalled, true)) {
                std::raise(SIGTERM);
                std::this_thread::sleep_for(200ms);
            }
        }
        bool has_signalled = false;
    };
    const Program program{[] {
        Slow slow;
        Harness harness{with_files};
        Chip& chip = harness.chip();
        start_up(chip);
        chip.attach(slow);
        const std::vector<std::uint8_t> burst(50, 0xE3);
        for (;;) {
            chip.write(chip.now() + 1us, 1us, Register::command, burst.data(), burst.size());
        }
    }};
    CHECK(program.signal() == SIGTERM);
    program.check_interrupted();
    CHECK(program.report()["words"].get<int>() % 50 == 3);
}

TEST_CASE("interruption: a kernel that runs on with an idle bus is halted") {
    const Program program{[] {
        Nt7538 lcd{"lcd"};
        BusSignals wires{"wires"};
        lcd.bind(wires);
        const Harness harness{lcd, with_files};
        sc_core::sc_spawn([&] {
            sc_core::wait(1, sc_core::SC_SEC);
            std::raise(SIGTERM);
            for (;;) {
                sc_core::wait(1, sc_core::SC_NS);
            }
        });
        sc_core::sc_start();
    }};
    CHECK(program.signal() == SIGTERM);
    program.check_interrupted();
    CHECK(program.report()["end_ns"] >= 1'000'000'000);
}

TEST_CASE("interruption: a program that goes on to its end after the signal does not pass") {
    const bool finishes = GENERATE(true, false);
    const Program program{[&] {
        Harness harness{with_files};
        start_up(harness.chip());
        std::raise(SIGINT);
        if (finishes) {
            harness.finish();
        }
    }};
    CHECK(program.signal() == SIGINT);
    program.check_interrupted();
}

TEST_CASE("interruption: a program's own handler is left alone") {
    const bool installs_first = GENERATE(true, false);
    const Program program{[&] {
        const auto install = [] { std::signal(SIGTERM, [](int) {}); };
        installs_first ? install() : void();
        Harness harness{with_files};
        installs_first ? void() : install();
        start_up(harness.chip());
        std::raise(SIGTERM);
        const int status = harness.finish();
        std::raise(SIGTERM);
        std::exit(status);
    }};
    CHECK(program.status() == 0);
    CHECK(program.report()["passed"] == true);
}

TEST_CASE("interruption: after finish() a signal kills as it did before") {
    const Program program{[] {
        Harness harness{with_files};
        start_up(harness.chip());
        harness.finish();
        std::raise(SIGTERM);
    }};
    CHECK(program.signal() == SIGTERM);
    CHECK(program.report()["passed"] == true);
}

TEST_CASE("interruption: exit() writes the outputs, and its status is not 0") {
    const int given = GENERATE(0, 7);
    const bool is_static = GENERATE(false, true);
    const Program program{[&] {
        if (is_static) {
            static Harness harness{with_files};
            std::exit(given);
        }
        Harness harness{with_files};
        start_up(harness.chip());
        std::exit(given);
    }};
    CHECK(program.status() == std::max(given, 1));
    program.check_interrupted();
}

TEST_CASE("interruption: exit() from inside an observer writes the outputs") {
    struct Quitter : Observer {
        void on_finding(std::size_t /*index*/, const Finding& /*finding*/,
                        const Violation& /*violation*/) override {
            std::exit(5);
        }
    };
    const Program program{[] {
        Quitter quitter;
        Harness harness{with_files};
        start_up(harness.chip());
        harness.chip().attach(quitter);
        harness.chip().set_reset(5ms, true);
        harness.chip().set_reset(5ms + 1ns, false);
    }};
    CHECK(program.status() == 5);
    program.check_interrupted();
    CHECK(program.report()["findings"][0]["count"] == 1);
}

TEST_CASE("interruption: a run with no file and no error keeps the program's exit status") {
    const bool has_error = GENERATE(false, true);
    const Program program{[&] {
        Harness harness{"--chip nt7538 -q"};
        harness.chip().set_reset(0ms, true);
        harness.chip().set_reset(has_error ? Time{1ns} : 1ms, false);
        std::exit(0);
    }};
    CHECK(program.status() == (has_error ? 1 : 0));
}

TEST_CASE("interruption: a Harness that is destroyed or killed leaves no file") {
    const bool is_killed = GENERATE(false, true);
    const Program program{[&] {
        Harness harness{with_files};
        start_up(harness.chip());
        if (is_killed) {
            std::raise(SIGKILL);
        }
    }};
    CHECK(program.status() == (is_killed ? -1 : 0));
    CHECK(program.folder.files().empty());
}

TEST_CASE("interruption: a forked child writes nothing of its parent's") {
    const std::string ending = GENERATE("finish", "exit", "signal");
    const Program program{[&] {
        Harness harness{with_files};
        start_up(harness.chip());
        if (fork() == 0) {
            for (int n = 0; n < 3000; ++n) { // More than a buffer of the dump.
                harness.chip().write(harness.chip().now() + 1us, Register::data, 0x55);
            }
            ending == "signal" ? std::raise(SIGTERM) : ending == "finish" ? harness.finish() : 0;
            std::exit(0);
        }
        int child = 0;
        wait(&child);
        const bool is_clean = std::filesystem::is_empty(".");
        std::exit(harness.finish() +
                  (is_clean && child == (ending == "signal" ? SIGTERM : 0) ? 0 : 9));
    }};
    CAPTURE(ending);
    CHECK(program.status() == 0);
    CHECK(program.report()["words"] == 3);
    CHECK(occurrences(read_file(program.folder / "d.vcd"), "\n#") < 3000);
}

TEST_CASE("interruption: paths are fixed when the Harness is made") {
    const Program program{[] {
        Harness harness{"--chip nt7538 -q --report r.json --vcd d.vcd"};
        std::filesystem::create_directory("elsewhere");
        std::filesystem::current_path("elsewhere");
        harness.finish();
    }};
    CHECK(program.folder.files().count("r.json") == 1);
    CHECK(std::filesystem::is_empty(program.folder / "elsewhere"));
}

TEST_CASE("interruption: two open runs cannot name one file") {
    const Scratch folder;
    const std::string options = "--chip nt7538 -q --dots /dev/null --report " + folder / "r.json";
    Harness first{options + " --label left"};
    CHECK_THROWS_WITH(Harness{"--chip st7573 --junit " + folder / "./r.json"},
                      Catch::Contains("r.json is written by left too"));
    first.finish();
    CHECK_NOTHROW(Harness{options});
}

} // namespace
} // namespace lcdsim::test
