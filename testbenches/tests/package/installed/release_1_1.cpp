// Written against release 1.1, and it must build and pass with every later one. Never adapt it.
#include <lcdsim/catalog.hpp>
#include <lcdsim/harness.hpp>
#include <lcdsim/lcdsim.h>
#include <lcdsim/nt7538.hpp>
#include <lcdsim/straps.hpp>
#include <lcdsim/tlm_target.hpp>

#include <tlm_utils/simple_initiator_socket.h>

namespace {

using namespace lcdsim;
using namespace std::chrono_literals;

constexpr std::array<std::uint8_t, 2> start_up{0x2F, 0xAF};

/// Takes anything at least as severe as a warning for a failure.
struct Strict final : Observer {
    void on_finding(std::size_t /*index*/, const Finding& finding,
                    const Violation& /*violation*/) override {
        failed |= finding.severity >= Severity::warning;
    }

    bool failed = false;
};

/// The display stays off for a minute under a running supply, which is legal.
bool legal_traffic_passes() {
    Chip chip = Nt7538Straps{}.make_chip();
    Strict strict;
    chip.attach(strict);
    Harness harness{chip, "--quiet --strict --expect-visible"};
    const std::vector<std::uint8_t>& ram = chip.ram();
    chip.set_reset(1us, true);
    chip.set_reset(1ms, false);
    chip.write(2ms, 1min, Register::command, start_up.data(), start_up.size());
    chip.write(2min, Register::data, 0x7E);
    const bool passed = harness.finish({"a test", {{"board", "A"}}, true}) == 0;
    chip.detach(strict);
    return passed && !strict.failed && chip.findings().empty() && ram[0] == 0x7E;
}

bool a_driver_in_c_passes() {
    lcdsim_chip* const lcd = lcdsim_open("--chip nt7538 --bus spi4 -q --strict");
    lcdsim_set_reset(lcd, 1);
    lcdsim_wait_ns(lcd, 1'000'000);
    lcdsim_set_reset(lcd, 0);
    lcdsim_wait_ns(lcd, 1'000'000);
    for (const std::uint8_t code : start_up) {
        lcdsim_write(lcd, 0, code);
    }
    lcdsim_write(lcd, 1, 0x7E);
    return lcdsim_close(lcd) == 0;
}

struct Processor : sc_core::sc_module {
    explicit Processor(const sc_core::sc_module_name& name) : sc_module{name} {}

    tlm_utils::simple_initiator_socket<Processor> socket{"socket"};
};

} // namespace

int sc_main(int /*argc*/, char* /*argv*/[]) {
    Processor cpu{"cpu"};
    TlmTarget<Nt7538> lcd{"lcd"};
    cpu.socket.bind(lcd.socket);
    lcd.power_on_reset();
    Harness harness{lcd, "-q --allow no-reset --limit write-active=50ns"};

    Nt7538 pins{"pins"};
    BusSignals wires{"wires"};
    pins.bind(wires);
    InOut<double>& first_seg = pins.seg[0];
    sc_core::sc_signal<double> volts{"volts"};
    first_seg(volts);

    sc_core::sc_start(1, sc_core::SC_MS);
    return legal_traffic_passes() && a_driver_in_c_passes() && harness.finish() == 0 ? 0 : 1;
}
