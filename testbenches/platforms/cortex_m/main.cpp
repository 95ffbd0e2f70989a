// A Cortex-M board with two displays. It runs firmware, checks every step of its animation on both
// glasses, and leaves them in the current folder as st7586s.png and nt7538.png. With --window it
// also shows them, in real time.
#include "cpu.hpp"
#include "expectations.hpp"
#include "memory.hpp"
#include "peripherals.hpp"

#include <lcdsim/catalog.hpp>
#include <lcdsim/harness.hpp>
#include <lcdsim/tlm_target.hpp>

#include <iostream>

namespace platform {
namespace {

lcdsim::Chip make_display(const char* chip, lcdsim::Bus bus, const char* segs, const char* coms) {
    lcdsim::Config config;
    config.bus = bus;
    return lcdsim::make_chip(chip, config, {{"glass-seg", segs}, {"glass-com", coms}});
}

class Board : public sc_core::sc_module {
public:
    Board(const sc_core::sc_module_name& name, const std::string& firmware) : sc_module(name) {
        ram_.load(firmware);
        cpu.socket.bind(router_.in);
        router_.map(RAM_BASE, RAM_SIZE, ram_.socket);
        router_.map(TIMER_BASE, Peripheral::size, timer_.socket);
        router_.map(GPIO_BASE, Peripheral::size, gpio_.socket);
        router_.map(SPI_BASE, Peripheral::size, spi_.socket);
        router_.map(LCD_BASE, std::uint64_t{2} * LCD_DATA, gray.socket);
        for (lcdsim::Chip* chip : {&gray.chip(), &mono.chip()}) {
            chip->set_locator([this] { return cpu.location(); });
        }
    }

    Cpu cpu{"cpu", CPU_HZ};
    lcdsim::TlmTarget<> gray{"gray", make_display("st7586s", lcdsim::Bus::i8080, "0-177", "0-127"),
                             lcdsim::TlmOptions{LCD_DATA}};
    lcdsim::SpiTarget mono{"mono", make_display("nt7538", lcdsim::Bus::spi4, "0-127", "0-63")};

private:
    void on_pins(std::uint32_t levels, const sc_core::sc_time& offset) {
        gray.set_reset((levels & GPIO_RESET_N) == 0, offset);
        mono.set_reset((levels & GPIO_RESET_N) == 0, offset);
        mono.select((levels & GPIO_SPI_CS_N) == 0, offset);
        mono.set_a0((levels & GPIO_SPI_A0) != 0);
    }

    Router router_{"router"};
    Ram ram_{"ram", RAM_SIZE};
    Timer timer_{"timer"};
    Gpio gpio_{"gpio", [this](auto levels, const auto& offset) { on_pins(levels, offset); }};
    SpiController spi_{"spi", mono};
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

int run(const std::string& firmware, const std::string& options) {
    tlm::tlm_global_quantum::instance().set({1, sc_core::SC_MS});
    Board board{"board", firmware};
    Screening gray{board.gray, scene, options};
    Screening mono{board.mono, chart, options};

    sc_core::sc_start(5, sc_core::SC_SEC);

    Expectations results;
    results.expect(board.cpu.reached_breakpoint(),
                   "the firmware ran to its end, at " + sc_core::sc_time_stamp().to_string());
    gray.conclude(results);
    mono.conclude(results);
    std::cout.flush(); // The windows may now stay open.
    return results.exit_status();
}

} // namespace
} // namespace platform

int sc_main(int argc, char* argv[]) {
    std::vector<std::string> arguments(argv + 1, argv + argc);
    const auto flags = std::remove(arguments.begin(), arguments.end(), "--window");
    const bool window = flags != arguments.end();
    if (flags - arguments.begin() != 1) {
        std::cerr << "usage: cortex_m_platform FIRMWARE.bin [--window]\n";
        return 2;
    }
    try {
        return platform::run(arguments[0], window ? "--window --speed 1 --stay" : "");
    } catch (const lcdsim::Error& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
