// Verilog on the pins of an NT7538. It leaves the glass in the current folder as a PNG. With
// --too-fast the RTL's write strobe is one clock short, and the model is expected to say so.
#include "expectations.hpp"

#include <lcdsim/nt7538.hpp>
#include <lcdsim/picture.hpp>
#include <lcdsim/report.hpp>

#include <VLcdDemo.h>
#include <VLcdDemoTooFast.h>

#include <iostream>
#include <string_view>

namespace platform {
namespace {

using namespace std::chrono_literals;

lcdsim::Config module_128x64() {
    const lcdsim::Geometry pads = lcdsim::Nt7538::make_chip().geometry();
    lcdsim::Config config;
    config.bus = lcdsim::Bus::i8080;
    config.glass.segs = lcdsim::parse_pads("seg0-127", pads);
    config.glass.coms = lcdsim::parse_pads("com0-63", pads);
    return config;
}

template <typename Rtl>
class Board : public sc_core::sc_module {
public:
    explicit Board(const sc_core::sc_module_name& name) : sc_module(name) {
        rtl_.clk(clk_);
        rtl_.done(done);
        rtl_.bytes_verified(bytes_verified);
        rtl_.lcd_res_n(res_n_);
        rtl_.lcd_cs_n(cs_n_);
        rtl_.lcd_a0(a0_);
        rtl_.lcd_wr_n(wr_n_);
        rtl_.lcd_rd_n(rd_n_);
        rtl_.lcd_d_out(d_out_);
        rtl_.lcd_d_enable(d_enable_);
        rtl_.lcd_d_in(d_in_);

        lcd.res_n(res_n_);
        lcd.cs1_n(cs_n_);
        lcd.a0(a0_);
        lcd.wr_n(wr_n_);
        lcd.rd_n(rd_n_);
        lcd.d.bind_split(d_out_, d_in_, d_enable_);

#if SC_VERSION_MAJOR < 3
        SC_HAS_PROCESS(Board);
#endif
        SC_METHOD(tick);
    }

    lcdsim::Nt7538 lcd{"lcd", module_128x64()};
    sc_core::sc_signal<bool> done{"done"};
    sc_core::sc_signal<std::uint32_t> bytes_verified{"bytes_verified"};

private:
    // The clock stops with the RTL, so the rest of the time costs nothing.
    void tick() {
        clk_.write(!clk_.read());
        if (!done.read()) {
            next_trigger(10, sc_core::SC_NS);
        }
    }

    Rtl rtl_{"rtl"};
    sc_core::sc_signal<bool> clk_{"clk"};
    sc_core::sc_signal<bool> res_n_{"res_n"};
    sc_core::sc_signal<bool> cs_n_{"cs_n"};
    sc_core::sc_signal<bool> a0_{"a0"};
    sc_core::sc_signal<bool> wr_n_{"wr_n"};
    sc_core::sc_signal<bool> rd_n_{"rd_n"};
    sc_core::sc_signal<std::uint32_t> d_out_{"d_out"};
    sc_core::sc_signal<std::uint32_t> d_in_{"d_in"};
    sc_core::sc_signal<bool> d_enable_{"d_enable"};
};

int rings(int x, int y) { return ((x - 40) * (x - 40) + (y - 24) * (y - 24)) % 768 < 384 ? 1 : 0; }

void expect_short_strobes(const lcdsim::Chip& chip, Expectations& results) {
    // Six start-up commands, two address sweeps of three commands a page, and the pixels.
    constexpr std::uint64_t writes = 6 + 2 * 8 * 3 + 8 * 128;
    const auto& findings = chip.findings();
    results.expect(findings.size() == 1 && findings[0].rule == lcdsim::Rule::write_active &&
                       findings[0].worst == 80ns && findings[0].limit == 90ns,
                   "the only finding is a write strobe of 80 ns, where 90 ns are needed");
    results.expect(chip.count(lcdsim::Rule::write_active) == writes, "every write was caught");
}

template <typename Rtl>
int run(bool too_fast) {
    Board<Rtl> board{"board"};
    sc_core::sc_start(30, sc_core::SC_MS);

    const lcdsim::Chip& chip = board.lcd.finish();
    std::cout << lcdsim::text_report(chip);
    lcdsim::save_png(chip.picture(), too_fast ? "verilog-too-fast.png" : "verilog.png", 4);

    Expectations results;
    results.expect(board.done.read(), "the RTL ran to its end");
    results.expect(board.bytes_verified.read() == 8 * 128, "it read back what it wrote");
    results.expect(shows(chip.picture(), {128, 64, rings}), "the glass shows the rings");
    if (too_fast) {
        expect_short_strobes(chip, results);
    } else {
        results.expect(chip.findings().empty(), "there are no findings");
    }
    return results.exit_status();
}

} // namespace
} // namespace platform

int sc_main(int argc, char* argv[]) {
    const bool too_fast = argc == 2 && std::string_view{argv[1]} == "--too-fast";
    if (argc > 1 && !too_fast) {
        std::cerr << "usage: verilog_platform [--too-fast]\n";
        return 2;
    }
    return too_fast ? platform::run<VLcdDemoTooFast>(true) : platform::run<VLcdDemo>(false);
}
