#include "dump.hpp"
#include "support/files.hpp"
#include "support/thinned.hpp"

#include <lcdsim/capture.hpp>
#include <lcdsim/catalog.hpp>
#include <lcdsim/master.hpp>
#include <lcdsim/pin_module.hpp>
#include <lcdsim/waveform.hpp>

#include <catch2/catch.hpp>

#include <list>
#include <random>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;

/// A chip, and a master that runs `traffic`.
class Bench : public sc_core::sc_module {
public:
    using Traffic = std::function<void(Master&)>;

    Bench(const sc_core::sc_module_name& name, const ChipType& type, const Config& config,
          Traffic traffic)
        : sc_module{name}, lcd{type.make_module("lcd", type.make_chip(config, {}))},
          master_{"master", lcd->chip().bus_spec()}, traffic_{std::move(traffic)} {
#if SC_VERSION_MAJOR < 3
        SC_HAS_PROCESS(Bench);
#endif
        lcd->set_reporting(false);
        lcd->bind(signals_);
        master_.bind(signals_);
        SC_THREAD(run);
    }

    std::unique_ptr<PinModule> lcd;

private:
    void run() { traffic_(master_); }

    BusSignals signals_{"signals"};
    Master master_;
    Traffic traffic_;
};

/// Opens a write to DDRAM, sends random words, some of them too fast, and reads if it can.
void mixed_traffic(const ChipType& type, Master& master) {
    const BusSpec& spec = master.spec();
    std::mt19937 random{7};
    const auto send = [&](CommandInfo::Kind kind) {
        for (const CommandInfo& command : type.commands()) {
            if (command.kind == kind) {
                master.command({command.first_code});
                return;
            }
        }
    };
    master.reset();
    send(CommandInfo::Kind::write_ram);
    for (int n = 0; n < 40; ++n) {
        if (n == 30) {
            const Rule rule = is_parallel(spec.bus) ? Rule::write_active : Rule::clock_high;
            master.set_interval(rule, spec.limit(rule).value_or(Limit{}).minimum - 1ns);
        }
        master.data({static_cast<std::uint16_t>(random() % (1U << word_bits(spec.bus)))});
    }
    master.clear_intervals();
    if (spec.reads_status) {
        master.read(Register::command);
    }
    if (spec.reads_data) {
        send(CommandInfo::Kind::read_ram);
        master.read(Register::data);
        master.read(Register::data);
    }
}

std::vector<std::string> findings_of(const Chip& chip) {
    std::vector<std::string> lines;
    for (const Finding& finding : chip.findings()) {
        lines.push_back(to_string(finding.first) + " x" + std::to_string(finding.count) + " " +
                        finding.message);
    }
    return lines;
}

} // namespace

TEST_CASE("the dump of every chip and bus replays to the same memory and findings") {
    const Scratch scratch;
    std::list<Bench> benches;
    std::list<Waveform> waveforms;
    for (const ChipType* type : chip_types()) {
        for (const Bus bus : thinned(type->buses())) {
            Bench& bench =
                benches.emplace_back(sc_core::sc_gen_unique_name("bench"), *type, Config{bus},
                                     [type](Master& master) { mixed_traffic(*type, master); });
            waveforms.emplace_back(*bench.lcd, scratch / bench.name());
        }
    }
    sc_core::sc_start(to_sc_time(150ms));

    for (Bench& bench : benches) {
        Chip& live = bench.lcd->chip();
        INFO(live.type().name() << " on " << to_string(live.config().bus));
        live.finish(150ms);
        waveforms.front().close();
        waveforms.pop_front();
        CHECK(Dump::load(scratch / bench.name()).end() == 150ms);

        Config config = live.config();
        config.checks.recorded = true;
        Chip again = live.type().make_chip(config, {});
        again.finish(Replay{again, scratch / bench.name()}.run());

        CHECK(live.has_findings(Severity::error));
        CHECK(findings_of(again) == findings_of(live));
        CHECK((live.ram() != live.type().make_chip(config, {}).ram()));
        CHECK((again.ram() == live.ram()));
    }
}

TEST_CASE("one call dumps a module, and one adds it to the kernel's trace file") {
    const Scratch scratch;
    Config config{Bus::spi4};
    config.supply.external_v0 = 9.0;
    Bench bench{"top", chip_type("nt7538"), config, [](Master& master) {
                    master.reset();
                    master.command({0x29, 0xAF, 0xB2, 0x81, 0x25});
                    master.set_interval(Rule::clock_high, 5ns);
                    master.data({0xFF, 0x0F});
                }};
    const std::vector<Pad> pads{{Pad::Kind::com, 3}};
    sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file((scratch / "kernel").c_str());
    file->set_time_unit(1, sc_core::SC_PS);
    trace(file, *bench.lcd, pads);
    trace(nullptr, *bench.lcd);
    Waveform waveform{*bench.lcd, scratch / "own.vcd", {pads}};
    sc_core::sc_start(to_sc_time(30ms));
    sc_core::sc_close_vcd_trace_file(file);
    waveform.close();

    const Dump own = Dump::load(scratch / "own.vcd");
    const Dump kernel = Dump::load(scratch / "kernel.vcd");
    CHECK(own.end() == 30ms);
    CHECK(own.times("top_lcd.word.latched").size() == 7);
    CHECK(kernel.number("SystemC.top.lcd.word.latched", 30ms) == 7);
    CHECK(kernel.number("SystemC.top.lcd.word.value", 30ms) == 0x0F);
    CHECK(kernel.text("SystemC.top.lcd.findings.rule", 30ms) == "clock-high");

    // SystemC's handling of a vector that fills its last 32-bit word is undefined.
    for (const std::string name : {"word.role", "word.command", "findings.rule", "scan.frame"}) {
        CHECK(kernel.bits("SystemC.top.lcd." + name, 30ms).size() % 32 != 0);
    }

    // The chip acts on a time stamp one step of the kernel after it.
    for (const std::string name : {"bus.scl", "bus.sda", "word.command", "scan.line"}) {
        const std::vector<Time> times = own.times("top_lcd." + name);
        REQUIRE(times.size() > 4);
        for (std::size_t n = 1; n < times.size(); ++n) {
            INFO(name << " at " << to_string(times[n]));
            REQUIRE(kernel.bits("SystemC.top.lcd." + name, times[n] + Time{1}) ==
                    own.bits("top_lcd." + name, times[n]));
        }
    }
    const std::vector<Time> steps = own.times("top_lcd.pads.com3");
    REQUIRE(steps.size() > 4);
    for (const Time time : steps) {
        CHECK(kernel.volts("SystemC.top.lcd.pads.com3", time + Time{1}) ==
              Approx(own.volts("top_lcd.pads.com3", time)));
    }
}

} // namespace lcdsim::test
