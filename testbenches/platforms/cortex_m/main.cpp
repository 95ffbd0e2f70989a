// A Cortex-M board with two displays. It runs firmware, checks every step of its animation on both
// glasses, and leaves them in the current folder as st7586s.png and nt7538.png. With --window it
// also shows them, in real time. To time the models, compare --verdict, which only judges the run,
// with --bare, where the displays only store.
#include "cpu.hpp"
#include "expectations.hpp"
#include "memory.hpp"
#include "peripherals.hpp"

#include <lcdsim/harness.hpp>

#include <iostream>

namespace platform {
namespace {

class Board : public sc_core::sc_module {
public:
    Board(const sc_core::sc_module_name& name, const std::string& firmware, Displays& displays)
        : sc_module(name), gpio_("gpio", displays), spi_("spi", displays) {
        ram_.load(firmware);
        cpu_.socket.bind(router_.in);
        router_.map(RAM_BASE, RAM_SIZE, ram_.socket);
        router_.map(TIMER_BASE, Peripheral::size, timer_.socket);
        router_.map(GPIO_BASE, Peripheral::size, gpio_.socket);
        router_.map(SPI_BASE, Peripheral::size, spi_.socket);
        router_.map(LCD_BASE, std::uint64_t{2} * LCD_DATA, displays.bus());
    }

    /// Has the findings of both chips carry the program counter.
    void locate_findings(Chips& chips) {
        for (lcdsim::Chip* chip : {&chips.gray.chip(), &chips.mono.chip()}) {
            chip->set_locator([this] { return cpu_.location(); });
        }
    }

    Expectations run() {
        sc_core::sc_start(60, sc_core::SC_SEC);
        Expectations results;
        results.expect(cpu_.reached_breakpoint(),
                       "the firmware ran to its end, at " + sc_core::sc_time_stamp().to_string());
        return results;
    }

private:
    Cpu cpu_{"cpu", CPU_HZ};
    Router router_{"router"};
    Ram ram_{"ram", RAM_SIZE};
    Timer timer_{"timer"};
    Gpio gpio_;
    SpiController spi_;
};

// What the firmware is meant to draw. It integrates the ball's motion; this is the parabola.
constexpr int steps = 24;

int ball_y(int step) { return 104 - 2 * (step % 12) * (12 - step % 12); }

Drawing scene(int step) {
    return {178, 128, [step](int x, int y) {
                const int dx = x - (20 + 6 * step);
                const int dy = y - ball_y(step);
                return dx * dx + dy * dy <= 14 * 14 ? 3 : y > 118 ? 2 : ((x ^ y) & 16) / 16;
            }};
}

Drawing chart(int step) {
    return {128, 64, [step](int x, int y) {
                const bool in_bar = x / 5 <= step && x % 5 != 0 && y >= ball_y(x / 5) / 2;
                return x == 0 || y == 63 || in_bar ? 1 : 0;
            }};
}

/// Counts the steps of an animation that appear on a glass, whole and in order.
class Viewer : public lcdsim::Observer {
public:
    Viewer(lcdsim::Chip& chip, Drawing (*drawing)(int step)) : chip_(chip), drawing_(drawing) {
        chip_.attach(*this);
    }

    ~Viewer() override { chip_.detach(*this); }

    [[nodiscard]] int steps_seen() const { return steps_seen_; }

private:
    [[nodiscard]] lcdsim::Interests interests() const override {
        lcdsim::Interests wanted;
        wanted.frames = true;
        return wanted;
    }

    void on_frame(lcdsim::Time /*time*/) override {
        steps_seen_ += shows(chip_.picture(), drawing_(steps_seen_)) ? 1 : 0;
    }

    lcdsim::Chip& chip_;
    Drawing (*drawing_)(int step);
    int steps_seen_ = 0;
};

/// Records a display while the board runs, and judges it afterwards.
class Screening {
public:
    Screening(lcdsim::Device& display, Drawing (*drawing)(int step), const std::string& options)
        : name_(display.chip().type().name()), viewer_(display.chip(), drawing),
          harness_(display, "--quiet --scale 3 --animation " + name_ + ".png " + options) {}

    void conclude(Expectations& results) {
        results.expect(harness_.finish() == 0, name_ + ".png is written, and the run passes");
        results.expect(harness_.chip().findings().empty(), "the " + name_ + " has no findings");
        results.expect(viewer_.steps_seen() == steps,
                       "the " + name_ + " showed " + std::to_string(viewer_.steps_seen()) + " of " +
                           std::to_string(steps) + " steps");
    }

private:
    std::string name_;
    Viewer viewer_;
    lcdsim::Harness harness_;
};

int run_bare(const std::string& firmware) {
    Latches latches{"latches"};
    return Board{"board", firmware, latches}.run().exit_status();
}

int run_for_verdict(const std::string& firmware) {
    Chips chips;
    Board board{"board", firmware, chips};
    board.locate_findings(chips);
    lcdsim::Harness gray{chips.gray, "--quiet --strict --expect-visible"};
    lcdsim::Harness mono{chips.mono, "--quiet --strict --expect-visible"};
    Expectations results = board.run();
    results.expect(gray.finish() == 0, "the st7586s passes");
    results.expect(mono.finish() == 0, "the nt7538 passes");
    return results.exit_status();
}

int run_and_watch(const std::string& firmware, const std::string& options) {
    Chips chips;
    Board board{"board", firmware, chips};
    board.locate_findings(chips);
    Screening gray{chips.gray, scene, options};
    Screening mono{chips.mono, chart, options};
    Expectations results = board.run();
    gray.conclude(results);
    mono.conclude(results);
    std::cout.flush(); // The windows may now stay open.
    return results.exit_status();
}

} // namespace
} // namespace platform

int sc_main(int argc, char* argv[]) {
    std::vector<std::string> arguments(argv + 1, argv + argc);
    if (arguments.size() == 2 && arguments[0].rfind("--", 0) == 0) {
        std::swap(arguments[0], arguments[1]);
    }
    const std::string mode = arguments.size() == 2 ? arguments[1] : "";
    if (arguments.size() != 1 && mode != "--window" && mode != "--verdict" && mode != "--bare") {
        std::cerr << "usage: cortex_m_platform FIRMWARE.bin [--window | --verdict | --bare]\n";
        return 2;
    }
    tlm::tlm_global_quantum::instance().set({1, sc_core::SC_MS});
    try {
        const std::string& firmware = arguments[0];
        if (mode == "--bare") {
            return platform::run_bare(firmware);
        }
        if (mode == "--verdict") {
            return platform::run_for_verdict(firmware);
        }
        return platform::run_and_watch(firmware, mode.empty() ? "" : "--window --speed 1 --stay");
    } catch (const std::runtime_error& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
