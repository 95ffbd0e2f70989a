#include <lcdsim/master.hpp>

#include "figures/bus_pins.hpp"
#include "figures/spec_figures.hpp"
#include "master/sequencer.hpp"
#include "port_driver.hpp"
#include "wiring.hpp"

#include <lcdsim/pin_module.hpp>

#include <fmt/core.h>

#include <functional>
#include <map>

namespace lcdsim {

using namespace detail;

/// Moves the pins from a thread of its own, since a signal takes one writer and callers may be
/// many.
class Master::Shell final : public Wires {
public:
    Shell(Master& master, const BusSpec& spec)
        : master_{master}, sequencer_{Sequencer::create(spec, *this)} {
        sc_core::sc_spawn([this] { serve(); }, "drive");
    }

    Sequencer& sequencer() { return *sequencer_; }

    void set_spec(const BusSpec& spec) {
        if (spec.bus != bus() || sc_core::sc_is_running()) {
            throw Error{fmt::format("{}: set_spec() takes the {} bus, before the simulation starts",
                                    master_.name(), to_string(bus()))};
        }
        std::unique_ptr<Sequencer> next = Sequencer::create(spec, *this);
        for (const auto& [rule, length] : exact_intervals_) {
            next->set_interval(rule, length);
        }
        sequencer_ = std::move(next);
    }

    void set_interval(Rule rule, Time length) {
        sequencer_->set_interval(rule, length);
        exact_intervals_[rule] = length;
    }

    void clear_intervals() {
        sequencer_->clear_intervals();
        exact_intervals_.clear();
    }

    /// Throws Error if a pin that the bus needs is unbound.
    void connect() {
        std::string missing;
        for (int number = 0; number < pin_count; ++number) {
            const auto pin = static_cast<Pin>(number);
            if (!bit(bus_pins(bus()) & ~(Pins::data_mask - 1), number) || pin == Pin::cs) {
                continue;
            }
            sc_core::sc_port_base& port = port_of(pin);
            plain_[at(pin)] = dynamic_cast<BoolSignal*>(port.get_interface());
            if (!is_bound(&port) && !bit(optional_pins, number)) {
                missing += fmt::format("{}{}", missing.empty() ? "" : ", ", port.name());
            }
        }
        if (!missing.empty()) {
            throw Error{fmt::format("a master of the {} bus needs these ports bound: {}",
                                    to_string(bus()), missing)};
        }
        connected_ = true;
        if (master_.cs_n.size() > 0 || chip_select_ != 0) {
            select(chip_select_);
        }
    }

    [[nodiscard]] int selected() const { return chip_select_; }

    void select(int index) {
        if (connected_ && (index < 0 || index >= master_.cs_n.size())) {
            throw Error{fmt::format("{} has no binding {}", master_.cs_n.name(), index)};
        }
        chip_select_ = index;
    }

    /// Runs a job in the master's thread, and waits for it.
    template <typename Job>
    void run(const Job& job) {
        const sc_core::sc_process_handle caller = sc_core::sc_get_current_process_handle();
        if (!sc_core::sc_is_running() || !caller.valid() ||
            caller.proc_kind() == sc_core::SC_METHOD_PROC_ || job_) {
            throw Error{
                fmt::format("{} takes one call at a time, from a thread process", master_.name())};
        }
        job_ = std::cref(job); // A copy would allocate.
        job_given_.notify();
        sc_core::wait(job_done_);
    }

    [[nodiscard]] Time now() const override { return from_sc_time(sc_core::sc_time_stamp()); }

    void wait_until(Time time) override {
        const sc_core::sc_time due = to_sc_time(std::min(time, max_time));
        if (const sc_core::sc_time& present = sc_core::sc_time_stamp(); due > present) {
            sc_core::wait(due - present);
        }
    }

    void drive(std::uint32_t mask, Pins levels) override {
        if ((mask & word_mask(bus())) != 0 && is_parallel(bus())) {
            word_bits(bus()) == 16 ? wide_data_.write(master_.d16, levels)
                                   : data_.write(master_.d, levels);
        }
        if ((mask & open_drain_pins(bus()) & mask_of(Pin::sda)) != 0) {
            write_level(master_.sda, levels[Pin::sda] == Level::low ? Level::low : Level::z);
        }
        // The line that was lowered is the one to raise, whichever is in use by then.
        if ((mask & mask_of(Pin::cs)) != 0 && levels[Pin::cs] == Level::low &&
            master_.cs_n.size() > 0) {
            plain_[at(Pin::cs)] = master_.cs_n[chip_select_];
        }
        for (int pin = static_cast<int>(Pin::rst); mask >> pin != 0; ++pin) {
            if (bit(mask, pin) && plain_[at(pin)] != nullptr) {
                plain_[at(pin)]->write(bit(levels.high, pin));
            }
        }
    }

    [[nodiscard]] Pins sense() const override {
        if (is_parallel(bus())) {
            return word_bits(bus()) == 16 ? to_pins(master_.d16->read())
                                          : to_pins(master_.d->read());
        }
        Pins levels;
        levels.set(Pin::sda, master_.sda.level());
        return levels;
    }

private:
    using BoolSignal = sc_core::sc_signal_inout_if<bool>;

    [[nodiscard]] Bus bus() const { return sequencer_->spec().bus; }

    sc_core::sc_port_base& port_of(Pin pin) {
        using Port = sc_core::sc_port_base;
        switch (pin) {
        case Pin::rst: return master_.rst_n;
        case Pin::a0: return master_.a0;
        case Pin::wr: return master_.wr_n;
        case Pin::rd: return master_.rd_n;
        case Pin::e: return master_.e;
        case Pin::rw: return master_.rw;
        case Pin::scl: return master_.scl;
        case Pin::sda: return bus() == Bus::i2c ? static_cast<Port&>(master_.sda) : master_.si;
        default: return word_bits(bus()) == 16 ? static_cast<Port&>(master_.d16) : master_.d;
        }
    }

    void serve() {
        for (int n = 0; n < master_.cs_n.size(); ++n) {
            master_.cs_n[n]->write(true);
        }
        drive(bus_pins(bus()), idle_bus(bus()));
        for (;;) {
            if (!job_) {
                sc_core::wait(job_given_);
            }
            job_();
            job_ = nullptr;
            job_done_.notify();
        }
    }

    Master& master_;
    std::unique_ptr<Sequencer> sequencer_;
    std::map<Rule, Time> exact_intervals_;
    std::array<BoolSignal*, pin_count> plain_{};
    DataDriver<8> data_;
    DataDriver<16> wide_data_;
    bool connected_ = false;
    int chip_select_ = 0;

    std::function<void()> job_;
    sc_core::sc_event job_given_;
    sc_core::sc_event job_done_;
};

Master::Master(const sc_core::sc_module_name& name, const BusSpec& spec)
    : sc_module{name}, shell_{std::make_unique<Shell>(*this, spec)} {}

Master::~Master() = default;

void Master::bind(BusSignals& signals) {
    const Bus bus = spec().bus;
    const auto bind_if_used = [&](Pin pin, auto& port, auto& signal) {
        if ((bus_pins(bus) & mask_of(pin)) != 0) {
            port.bind(signal);
        }
    };
    bind_if_used(Pin::rst, rst_n, signals.rst_n);
    bind_if_used(Pin::cs, cs_n, signals.cs_n);
    bind_if_used(Pin::a0, a0, signals.a0);
    bind_if_used(Pin::wr, wr_n, signals.wr_n);
    bind_if_used(Pin::rd, rd_n, signals.rd_n);
    bind_if_used(Pin::e, e, signals.e);
    bind_if_used(Pin::rw, rw, signals.rw);
    bind_if_used(Pin::scl, scl, signals.scl);
    word_bits(bus) == 16 ? bind_if_used(Pin::d0, d16, signals.d16)
                         : bind_if_used(Pin::d0, d, signals.d);
    bus == Bus::i2c ? bind_if_used(Pin::sda, sda, signals.sda)
                    : bind_if_used(Pin::sda, si, signals.si);
}

void Master::end_of_elaboration() { shell_->connect(); }

const BusSpec& Master::spec() const { return shell_->sequencer().spec(); }
void Master::set_spec(const BusSpec& spec) { shell_->set_spec(spec); }
void Master::set_interval(Rule rule, Time length) { shell_->set_interval(rule, length); }
void Master::clear_intervals() { shell_->clear_intervals(); }
void Master::use_chip_select(int index) { shell_->select(index); }
void Master::use_i2c_address(std::uint8_t address) { shell_->sequencer().use_i2c_address(address); }

int Master::chip_select() const { return shell_->selected(); }

bool Master::reaches(PinModule& module) const {
    const Wiring& pins = module.wiring();
    if (spec().bus == Bus::i2c) {
        return signal_of(pins.i2c.data) == signal_of(&sda) &&
               module.raw_chip().bus_spec().i2c_address == spec().i2c_address;
    }
    return chip_select() < cs_n.size() && signal_of(pins.mpu.select) == cs_n[chip_select()];
}

void Master::set_reset(bool asserted) {
    shell_->run([&] {
        shell_->drive(mask_of(Pin::rst), {asserted ? 0 : mask_of(Pin::rst), 0});
        shell_->wait_until(shell_->now() + least_gap); // A pulse of no length would go unseen.
    });
}

void Master::reset(std::optional<Time> width, std::optional<Time> recovery) {
    require_length("a reset pulse", width.value_or(tick), tick);
    require_length("the wait after a reset", recovery.value_or(Time{}), {});
    shell_->run([&] { shell_->sequencer().reset(width, recovery); });
}

bool Master::write(Register reg, const std::uint16_t* words, std::size_t count) {
    bool acknowledged = false;
    shell_->run([&] { acknowledged = shell_->sequencer().write(reg, words, count); });
    return acknowledged;
}

bool Master::command(std::initializer_list<std::uint16_t> words) {
    return write(Register::command, words.begin(), words.size());
}

bool Master::data(std::initializer_list<std::uint16_t> words) {
    return write(Register::data, words.begin(), words.size());
}

std::optional<std::uint16_t> Master::read(Register reg) {
    if (!detail::can_read(spec(), reg)) {
        throw Error{fmt::format("this chip has no {} read on the {} bus",
                                reg == Register::command ? "status" : "data",
                                to_string(spec().bus))};
    }
    std::optional<std::uint16_t> value;
    shell_->run([&] { value = shell_->sequencer().read(reg); });
    return value;
}

void Master::begin_transfer() { shell_->sequencer().begin_transfer(); }

void Master::end_transfer() {
    shell_->run([&] { shell_->sequencer().end_transfer(); });
}

} // namespace lcdsim
