// Whole runs: the command on SPI, and --upsets on words.
#include "boards.hpp"
#include "support/rig.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sys/resource.h>
#include <unistd.h>

namespace lcdsim::bench {
namespace {

using namespace std::chrono_literals;

double seconds_of_children() {
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    const auto seconds = [](timeval time) {
        return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
    };
    return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

/// The process, from its start to its verdict, against the same frames in a bare kernel.
class CommandSuite final : public Suite {
public:
    explicit CommandSuite(const ChipType& type)
        : name_{type.name()}, idle_{type, Bus::spi4, Board::Load::listener} {}

    void run() override {
        const int frames = static_cast<int>(400'000 / idle_.frame.bytes);
        const std::filesystem::path script =
            std::filesystem::temp_directory_path() / fmt::format("lcdsim-bench-{}.lcd", getpid());
        std::ofstream{script} << script_of(frames);
        double ours = 1e9;
        double theirs = 1e9;
        for (int round = 0; round < 3; ++round) {
            const double before = seconds_of_children();
            if (std::system(
                    fmt::format("exec '{}' run -q '{}'", LCDSIM_BINARY, script.string()).c_str()) !=
                0) {
                throw Error{"the benchmark's script did not pass"};
            }
            ours = std::min(ours, seconds_of_children() - before);
            const double start = processor_seconds();
            for (int n = 0; n < frames; ++n) {
                idle_.send_frame();
            }
            theirs = std::min(theirs, processor_seconds() - start);
        }
        std::filesystem::remove(script);
        print_row({"a whole run, spi4", name_, "byte", frames * idle_.frame.bytes, at_most(1.5)},
                  ours, theirs);
    }

private:
    [[nodiscard]] std::string script_of(int frames) const {
        std::string text = fmt::format("chip {}\nbus spi4\nreset\n", name_);
        for (const test::Step& step : test::start_up(name_)) {
            if (!step.words.empty()) {
                text += fmt::format("{} {:02X}\n", step.reg == Register::data ? "data" : "cmd",
                                    fmt::join(step.words, " "));
            }
            text += fmt::format("wait {}\n", to_string(step.then_wait));
        }
        for (int n = 0; n < frames; ++n) {
            for (const Frame::Strip& strip : idle_.frame.strips) {
                text += fmt::format("cmd {:02X}\ndata {:02X}\n", fmt::join(strip.commands, " "),
                                    fmt::join(strip.words, " "));
            }
        }
        return text;
    }

    std::string_view name_;
    Board idle_;
};

/// Firmware that redraws twenty times a second for ten seconds, and never repeats its set-up, so
/// that no twin recovers.
class UpsetSuite final : public Suite {
public:
    explicit UpsetSuite(const ChipType& type) : name_{type.name()} {}

    void run() override {
        compare(
            {"--upsets on words", name_, "frame", frames, at_most(30)},
            [&] { play("-q --upsets"); }, [&] { play("-q"); });
    }

private:
    static constexpr int frames = 200;

    void play(std::string_view options) const {
        test::Rig rig{name_};
        Harness harness{rig.chip, options};
        const Frame frame{rig.start_up().chip};
        Time time = rig.chip.now();
        for (int n = 0; n < frames; ++n, time += 50ms) {
            for (const Frame::Strip& strip : frame.strips) {
                for (const std::uint16_t word : strip.commands) {
                    rig.chip.write(time += 1us, Register::command, word);
                }
                for (const std::uint16_t word : strip.words) {
                    rig.chip.write(time += 1us, Register::data, word);
                }
            }
        }
        harness.finish();
    }

    std::string_view name_;
};

} // namespace

std::unique_ptr<Suite> command_suite(const ChipType& type) {
    return std::make_unique<CommandSuite>(type);
}
std::unique_ptr<Suite> upset_suite(const ChipType& type) {
    return std::make_unique<UpsetSuite>(type);
}

} // namespace lcdsim::bench
