// Written against release 1.0, and it must build and pass with every later one. Never adapt it.
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <lcdsim/capture.hpp>
#include <lcdsim/catalog.hpp>
#include <lcdsim/listing.hpp>
#include <lcdsim/master.hpp>
#include <lcdsim/nt7538.hpp>
#include <lcdsim/picture.hpp>
#include <lcdsim/report.hpp>
#include <lcdsim/serial_target.hpp>
#include <lcdsim/st7528.hpp>
#include <lcdsim/st7530.hpp>
#include <lcdsim/st7573.hpp>
#include <lcdsim/st7586s.hpp>
#include <lcdsim/tlm_bridge.hpp>
#include <lcdsim/tlm_target.hpp>
#include <lcdsim/waveform.hpp>

#include <cstdio>

namespace {

/// A module of the user's own, with the library's ports.
struct Spy : sc_core::sc_module {
    lcdsim::Input<bool> a0{"a0"};
    lcdsim::DataPort<8> d{"d"};
    lcdsim::OpenDrainPort unbound{"unbound"};

    explicit Spy(const sc_core::sc_module_name& name) : sc_module{name} {}

    [[nodiscard]] bool sees_data() const { return a0->read() && d->read().length() == 8; }
};

struct WordCounter : lcdsim::Observer {
    int words = 0;

    [[nodiscard]] lcdsim::Interests interests() const override { return {false, true}; }
    void on_access(const lcdsim::Access& /*access*/) override { ++words; }
};

} // namespace

int sc_main(int /*argc*/, char* /*argv*/[]) {
    using namespace lcdsim;
    int failures = 0;
    const auto expect = [&](bool holds, const char* what) {
        if (!holds) {
            std::fprintf(stderr, "failed: %s\n", what);
            ++failures;
        }
    };

    BusSignals bus{"bus"};
    Nt7538 lcd{"lcd", {Bus::i8080, 3.3}, {Nt7538Straps::Duty::lines_33}};
    Master mpu{"mpu", lcd.chip().bus_spec()};
    Spy spy{"spy"};
    lcd.bind(bus);
    mpu.bind(bus);
    spy.a0(bus.a0);
    spy.d(bus.d);

    BusSignals idle{"idle"};
    const ChipType& type = chip_type("st7573");
    const std::unique_ptr<PinModule> named =
        type.make_module("named", type.make_chip({Bus::spi4}, {{"pm", "1"}}));
    named->bind(idle);
    TlmDevice panel{"panel", St7586s::make_chip(), TlmOptions{}};

    WordCounter counter;
    lcd.chip().attach(counter);
    Waveform waveform{lcd, "release.vcd"};
    Listing listing{lcd.chip(), "release.txt"};
    Recorder recorder{lcd.chip(), "release.lcd", {{"duty", "33"}}};
    const HtmlReport page{lcd.chip()};
    const Animation film{lcd.chip()};
    sc_core::sc_spawn([&] {
        mpu.reset();
        mpu.command({0x2F, 0x23, 0x81, 0x20, 0xAF});
        mpu.data({0x01});
        expect(spy.sees_data(), "ports of the user's own");
    });
    sc_core::sc_start(50, sc_core::SC_MS);

    Chip& chip = lcd.chip();
    chip.finish(chip.settled_at());
    chip.detach(counter);
    waveform.close();
    listing.close();
    recorder.close();
    expect(counter.words == 6, "an observer");
    expect(chip.dots().at(0, 0) == 1, "the dot");
    expect(judge(chip, {"release", {}, true}).passed, "the strict verdict");
    expect(json_report(chip).find("\"format\": 1") != std::string::npos, "the JSON report");
    expect(!page.page().empty() && !film.to_apng().empty() && !to_png(chip.picture()).empty(),
           "the page and the pictures");

    Config recorded;
    recorded.checks.recorded = true;
    Chip again = Nt7538::make_chip(recorded, {Nt7538::Straps::Duty::lines_33});
    again.finish(Replay{again, "release.vcd"}.run());
    expect(again.ram() == chip.ram(), "the replay");
    again.restore({}, chip.save());
    expect(again.dots().codes == chip.dots().codes, "the saved state");
    return failures;
}
