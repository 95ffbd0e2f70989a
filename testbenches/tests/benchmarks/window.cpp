// What a window costs a platform that does nothing but draw. The window has a thread of its own,
// so the wall clock is read too; that row needs an idle machine.
#include "measure.hpp"
#include "support/rig.hpp"

#include <lcdsim/harness.hpp>
#include <lcdsim/serial_target.hpp>

#include <algorithm>
#include <chrono>

namespace lcdsim::bench {
namespace {

using namespace sc_core;

class WindowSuite final : public Suite {
public:
    explicit WindowSuite(const ChipType& type)
        : name_{type.name()}, lcd_{sc_gen_unique_name("lcd"),
                                   type.make_chip(test::on(Bus::spi4), {})},
          frame_{lcd_.chip()} {
        // The first window must come before the simulation, or none would follow the kernel.
        const Harness first{lcd_, "--window"};
    }

    void run() override {
        lcd_.set_reset(true);
        wait(1, SC_MS);
        lcd_.set_reset(false);
        wait(200, SC_MS);
        for (const test::Step& step : test::start_up(name_)) {
            write(step.reg, step.words);
            wait(to_sc_time(step.then_wait));
        }
        Cost with;
        Cost without;
        for (int round = 0; round < 6; ++round) {
            measure("--window", with);
            measure("", without);
        }
        print_row({"a window, processor time", name_, "byte", frame_.bytes, at_most(1.05)},
                  with.processor, without.processor);
        print_row({"a window, wall clock", name_, "byte", frame_.bytes, at_most(1.05)}, with.wall,
                  without.wall);
        if (!lcd_.chip().findings().empty() || !lcd_.chip().display_state().blank_because.empty()) {
            throw Error{"the benchmark's traffic did not draw a picture cleanly"};
        }
    }

private:
    static constexpr Time pitch = std::chrono::microseconds{1};

    /// The least seconds for a frame so far.
    struct Cost {
        double processor = 1e9;
        double wall = 1e9;
    };

    /// Over a time in which the window is drawn several times.
    void measure(const char* options, Cost& least) {
        using Clock = std::chrono::steady_clock;
        const Harness harness{lcd_, options};
        const double used = processor_seconds();
        const Clock::time_point begun = Clock::now();
        std::chrono::duration<double> elapsed{};
        int frames = 0;
        for (; elapsed < std::chrono::milliseconds{200}; ++frames) {
            send_frame();
            elapsed = Clock::now() - begun;
        }
        least.processor = std::min(least.processor, (processor_seconds() - used) / frames);
        least.wall = std::min(least.wall, elapsed.count() / frames);
    }

    /// Every frame is the inverse of the last, so that the window has something new to draw.
    void send_frame() {
        for (Frame::Strip& strip : frame_.strips) {
            write(Register::command, strip.commands);
            for (std::uint16_t& word : strip.words) {
                word ^= 0xFF;
            }
            write(Register::data, strip.words);
        }
    }

    void write(Register reg, const std::vector<std::uint16_t>& words) {
        Chip& chip = lcd_.chip();
        const Time begun = chip.now();
        Time time = begun;
        for (const std::uint16_t word : words) {
            chip.write(time += pitch, reg, word);
        }
        wait(to_sc_time(time - begun));
    }

    std::string_view name_;
    SpiTarget lcd_;
    Frame frame_;
};

} // namespace

std::unique_ptr<Suite> window_suite(const ChipType& type) {
    return std::make_unique<WindowSuite>(type);
}

} // namespace lcdsim::bench
