#include "sweep/bench.hpp"

#include "interrupt.hpp"

#include <lcdsim/pin_module.hpp>
#include <lcdsim/waveform.hpp>

#include <exception>
#include <memory>

namespace lcdsim::cli {
namespace {

sc_dt::sc_logic to_logic(Level level) { return sc_dt::sc_logic{"01ZX"[static_cast<int>(level)]}; }

template <int Width>
sc_dt::sc_lv<Width> data_of(Pins pins) {
    sc_dt::sc_lv<Width> word;
    for (int bit = 0; bit < Width; ++bit) {
        word[bit] = to_logic(pins[data_pin(bit)]);
    }
    return word;
}

class Bench final : public sc_core::sc_module, private Observer {
public:
    Bench(const sc_core::sc_module_name& name, CornerCases& work, const Checks& checks,
          const DumpNamer& dump_name)
        : sc_module(name), work_(work), dump_name_(dump_name) {
        const Corner& corner = work.corner;
        Config config{corner.spec.bus, corner.vdd};
        config.checks = checks;
        lcd_ = corner.type->make_module("lcd", corner.type->make_chip(config, {}));
        lcd_->set_reporting(false);
        lcd_->bind(signals_);
        lcd_->chip().attach(*this);
#if SC_VERSION_MAJOR < 3
        SC_HAS_PROCESS(Bench);
#endif
        SC_THREAD(play_cases);
        SC_METHOD(watch_data_bus);
        sensitive << signals_.d << signals_.d16;
        dont_initialize();
    }

    void rethrow_failure() const {
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    [[nodiscard]] Time elapsed() const { return from_sc_time(sc_core::sc_time_stamp()) - origin_; }
    [[nodiscard]] Bus bus() const { return work_.corner.spec.bus; }

    void play_cases() {
        // The kernel would turn an exception into a report of its own.
        try {
            pins_ = lcd_->chip().idle_pins();
            pins_.set(Pin::sda, bus() == Bus::i2c ? Level::z : Level::low);
            drive();
            for (auto tried = work_.cases.begin(); tried != work_.cases.end() && !interrupted();
                 ++tried) {
                play_case(*tried);
            }
        } catch (const Error&) {
            failure_ = std::current_exception();
        }
    }

    void play_case(SweepCase& tried) {
        std::optional<Waveform> dump;
        if (const std::string path = dump_name_(work_.corner, tried); !path.empty()) {
            dump.emplace(*lcd_, path);
        }
        if (tried.raised) {
            lcd_->chip().set_rule(tried.rule, {true, std::nullopt, tried.limit.minimum});
        }
        for (Trial& trial : tried.trials) {
            play_trial(trial);
        }
        if (tried.raised) {
            lcd_->chip().set_rule(tried.rule, {});
        }
        if (dump) {
            dump->close();
        }
    }

    void play_trial(Trial& trial) {
        trial_ = &trial;
        origin_ += elapsed();
        for (const PinChange& change : trial.stimulus.changes) {
            if (change.time > elapsed()) {
                wait(to_sc_time(change.time - elapsed()));
            }
            pins_.assign(change.pins, change.levels);
            drive();
        }
        wait(to_sc_time(trial.stimulus.duration - elapsed()));
        lcd_->chip(); // Catches up with the last edge.
        trial_ = nullptr;
    }

    void drive() {
        for (const auto& [pin, signal] : {std::pair{Pin::rst, &signals_.rst_n},
                                          {Pin::cs, &signals_.cs_n},
                                          {Pin::a0, &signals_.a0},
                                          {Pin::wr, &signals_.wr_n},
                                          {Pin::rd, &signals_.rd_n},
                                          {Pin::e, &signals_.e},
                                          {Pin::rw, &signals_.rw},
                                          {Pin::scl, &signals_.scl},
                                          {Pin::sda, &signals_.si}}) {
            signal->write(pins_[pin] == Level::high);
        }
        signals_.sda.write(to_logic(pins_[Pin::sda]));
        signals_.d.write(data_of<8>(pins_));
        signals_.d16.write(data_of<16>(pins_));
    }

    void watch_data_bus() {
        if (trial_ == nullptr || elapsed() < trial_->stimulus.read_start) {
            return;
        }
        const std::string levels = word_bits(bus()) == 16 ? signals_.d16.read().to_string()
                                                          : signals_.d.read().to_string();
        Observation& seen = trial_->seen;
        if (levels.find_first_not_of("01") == std::string::npos) {
            seen.data_valid = std::min(seen.data_valid, elapsed());
        } else if (levels.find_first_not_of('Z') == std::string::npos) {
            seen.bus_released = std::min(seen.bus_released, elapsed());
        }
    }

    [[nodiscard]] Interests interests() const override {
        Interests wanted;
        wanted.accesses = true;
        return wanted;
    }

    void on_access(const Access& access) override {
        if (trial_ != nullptr && access.role == Access::Role::command &&
            access.value == trial_->stimulus.command) {
            ++trial_->seen.commands;
        }
    }

    void on_finding(std::size_t /*index*/, const Finding& finding,
                    const Violation& violation) override {
        if (trial_ != nullptr && finding.severity == Severity::error) {
            trial_->seen.errors[finding.rule].add(violation.to - violation.from);
        }
    }

    CornerCases& work_;
    const DumpNamer& dump_name_;
    BusSignals signals_{"bus"};
    std::unique_ptr<PinModule> lcd_;
    Pins pins_;
    Trial* trial_ = nullptr;
    Time origin_{}; ///< When the trial began.
    std::exception_ptr failure_;
};

} // namespace

void play_sweep(std::vector<CornerCases>& plan, const Checks& checks, const DumpNamer& dump_name) {
    std::vector<std::unique_ptr<Bench>> benches;
    benches.reserve(plan.size());
    for (CornerCases& work : plan) {
        benches.push_back(
            std::make_unique<Bench>(sc_core::sc_gen_unique_name("bench"), work, checks, dump_name));
    }
    sc_core::sc_start();
    for (const auto& bench : benches) {
        bench->rethrow_failure();
    }
}

} // namespace lcdsim::cli
