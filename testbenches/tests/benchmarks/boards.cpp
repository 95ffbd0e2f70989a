#include "boards.hpp"

#include "support/rig.hpp"

namespace lcdsim::bench {

using namespace sc_core;

/// Wakes for every change of the pins that a model would listen to.
class Board::Listener final : public sc_module {
public:
    Listener(const sc_module_name& name, Master& master, BusSignals& bus) : sc_module{name} {
        sc_spawn_options options;
        options.spawn_method();
        if (master.spec().bus == Bus::i2c) {
            master.scl(bus.scl);
            master.sda(sda_);
        } else {
            master.bind(bus);
        }
        for (const sc_interface* signal : std::initializer_list<const sc_interface*>{
                 &bus.rst_n, &bus.cs_n, &bus.a0, &bus.wr_n, &bus.rd_n, &bus.d, &bus.scl, &bus.si,
                 &sda_}) {
            options.set_sensitivity(&signal->default_event());
        }
        sc_spawn([] {}, "listen", &options);
    }

private:
    /// Moves like any SDA, but reads as low so that the master goes on without a slave's help.
    class Acknowledged final : public sc_signal_resolved {
    public:
        [[nodiscard]] const sc_dt::sc_logic& read() const override { return sc_dt::SC_LOGIC_0; }
    };

    Acknowledged sda_;
};

Board::Board(const ChipType& type, Bus bus, Load load)
    : Board{type.make_chip(test::on(bus), {}), load} {}

Board::Board(Chip chip, Load load)
    : frame{chip}, chip_name_{chip.type().name()}, master_{sc_gen_unique_name("master"),
                                                           chip.bus_spec()} {
    if (load == Load::listener) {
        listener_ = std::make_unique<Listener>(sc_gen_unique_name("listener"), master_, signals);
        return;
    }
    const ChipType& type = chip.type();
    lcd = type.make_module(sc_gen_unique_name("lcd"), std::move(chip));
    lcd->bind(signals);
    master_.bind(signals);
    harness_.emplace(*lcd, "-q");
}

Board::~Board() = default;

void Board::start_up() {
    master_.reset();
    for (const test::Step& step : test::start_up(chip_name_)) {
        master_.write(step.reg, step.words.data(), step.words.size());
        wait(to_sc_time(step.then_wait));
    }
}

void Board::send_frame() {
    for (const Frame::Strip& strip : frame.strips) {
        if (!master_.write(Register::command, strip.commands.data(), strip.commands.size()) ||
            !master_.write(Register::data, strip.words.data(), strip.words.size())) {
            throw Error{"the frame was not acknowledged"};
        }
    }
}

void Board::expect_clean() const {
    if (!lcd->chip().findings().empty() || !lcd->chip().display_state().blank_because.empty()) {
        throw Error{"the benchmark's traffic did not draw a picture cleanly"};
    }
}

void Board::trace(sc_trace_file* file) const {
    for (const sc_signal<bool>* signal :
         {&signals.rst_n, &signals.cs_n, &signals.a0, &signals.scl, &signals.si}) {
        sc_trace(file, *signal, signal->basename());
    }
}

double simulated_seconds(const Work& work) {
    const double start = sc_time_stamp().to_seconds();
    work();
    return sc_time_stamp().to_seconds() - start;
}

} // namespace lcdsim::bench
