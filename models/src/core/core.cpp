// Construction, time and pins. Words are in core_words.cpp, and saved state in core_state.cpp.
#include "core/core.hpp"

#include "bus/bus_pins.hpp"
#include "bus/i2c_receiver.hpp"
#include "bus/parallel_receiver.hpp"
#include "bus/spi_receiver.hpp"

namespace lcdsim::detail {
namespace {

/// A stamp that alters no output is acted on with the next one, or after this many bus cycles, so
/// that steady traffic costs the kernel next to no extra events.
constexpr int flush_cycles = 64;

BusSpec with_address(BusSpec spec, const Strapping& strapping) {
    if (spec.bus == Bus::i2c) {
        spec.i2c_address = byte(spec.i2c_address + strapping.i2c_address_offset);
    }
    return spec;
}

Sampler make_sampler(const Config& config, const Strapping& strapping) {
    const std::uint32_t clock = config.clock.source == Clock::Source::pin ? mask_of(Pin::cl) : 0;
    Pins idle = idle_bus(config.bus);
    idle.high |= strapping.extra_pins_idle_high;
    return {bus_pins(config.bus) | clock | strapping.extra_pins, idle, open_drain_pins(config.bus)};
}

Time bus_cycle(const BusSpec& spec) {
    return spec.limit(is_parallel(spec.bus) ? Rule::write_cycle : Rule::clock_period)->minimum;
}

} // namespace

Core::Core(const ChipType& type, const Protocol& protocol, const BusSpec& spec, Config config,
           std::unique_ptr<Controller> controller)
    : type_{type}, protocol_{protocol}, config_{std::move(config)}, controller_{std::move(
                                                                        controller)},
      strapping_{controller_->strapping()}, spec_{with_address(spec, strapping_)},
      checker_{spec_, protocol.pads, config_.checks, observers_}, sampler_{make_sampler(
                                                                      config_, strapping_)},
      side_pins_{(sampler_.used() & ~bus_pins(spec.bus)) | mask_of(Pin::rst)},
      side_levels_{sampler_.high()}, flush_delay_{flush_cycles * bus_cycle(spec)},
      spi_{spec_, *this, checker_}, i2c_{spec_, *this}, reset_{protocol.early_words, checker_},
      decoder_{protocol.parameters, *controller_, checker_}, panel_{strapping_.panel, config_,
                                                                    *controller_, checker_,
                                                                    observers_} {
    const bool recorded = config_.checks.recorded;
    WordPort& port = *this;
    if (is_parallel(spec.bus)) {
        receiver_ = std::make_unique<ParallelReceiver>(spec_, port, checker_, recorded);
    } else if (spec.bus == Bus::i2c) {
        receiver_ = std::make_unique<I2cReceiver>(i2c_, checker_, recorded);
    } else {
        receiver_ = std::make_unique<SpiReceiver>(spec.bus, spi_, checker_);
    }
    controller_->connect(checker_, config_);
    controller_->set_pins(side_levels_);
    controller_->reset();
    refresh();
    before_command_ = panel_.figures();
    plan();
}

Core::~Core() {
    const Observers::List attached = std::exchange(observers_, {}).all;
    notify(attached, &Observer::on_chip_destroyed);
}

void Core::advance(Time time) {
    catch_up(time);
    plan();
}

// This runs for every edge.
[[gnu::flatten]] Time Core::drive(Time time, Pins pins) {
    catch_up(time);
    sampler_.offer(pins);
    plan();
    return next_event_;
}

void Core::catch_up(Time time) {
    time = std::min(time, max_time);
    if (time <= now_) {
        return;
    }
    if (sampler_.pending() != 0) {
        commit();
    }
    if (receiver_->due() <= time) {
        receiver_->advance(time);
    }
    move_to(time);
}

void Core::move_to(Time time) {
    now_ = std::max(now_, time);
    if (panel_.due() <= now_) {
        panel_.advance(now_);
    }
}

void Core::commit() {
    const Stamp& stamp = sampler_.take(now_);
    notify(observers_.pins, &Observer::on_pins, stamp.time, stamp.after);
    // The receiver goes first, since its latching edges take the reset level from before.
    receiver_->step(stamp);
    if (((stamp.high ^ side_levels_) & side_pins_) != 0) {
        follow_side_pins(stamp);
    }
}

[[gnu::noinline]] void Core::follow_side_pins(const Stamp& stamp) {
    const std::uint32_t changed =
        (std::exchange(side_levels_, stamp.high) ^ stamp.high) & side_pins_;
    controller_->set_pins(side_levels_);
    if ((changed & mask_of(Pin::rst)) != 0) {
        const bool under_way = config_.checks.recorded && !stamp.has_edge(Pin::rst);
        change_reset(!stamp.is_high(Pin::rst), under_way ? long_ago : now_);
    }
    if ((changed & mask_of(Pin::dof)) != 0) {
        refresh();
    }
    if (stamp.rose(Pin::cl)) {
        const bool has_master = (side_pins_ & mask_of(Pin::fr)) != 0;
        panel_.clock_edge(now_, has_master ? std::optional{stamp.is_high(Pin::fr)} : std::nullopt);
    }
}

void Core::set_reset(Time time, bool asserted) {
    act(time, [&] { change_reset(asserted, now_); });
}

void Core::change_reset(bool asserted, Time since) {
    if (asserted == reset_.asserted()) {
        return;
    }
    notify(observers_.all, &Observer::on_reset, now_, asserted);
    if (asserted) {
        reset_.assert_since(since);
        controller_->reset();
        decoder_.reset();
    } else {
        reset_.release(now_);
    }
    receiver_->reset();
    spi_.reset();
    i2c_.reset();
    allow_streaming();
    refresh();
}

void Core::refresh() {
    controller_->configure(panel_.setup());
    panel_.update(now_, reset_.asserted());
}

void Core::plan() {
    const Time receiver_due = receiver_->due();
    next_work_ = std::min({receiver_due, panel_.due(), max_time});
    const bool live = !observers_.live.empty();
    // An external clock costs events anyway, and its stopping should be noticed.
    const bool follows_scan = live || (side_pins_ & mask_of(Pin::cl)) != 0;
    Time event = std::min(receiver_due, follows_scan ? panel_.due() : panel_.alarm());
    if (const std::uint32_t pending = sampler_.pending(); pending != 0) {
        next_work_ = now_;
        const Time delay = (pending & side_pins_) != 0 || live         ? tick
                           : (pending & receiver_->urgent_pins()) != 0 ? receiver_->reaction_time()
                                                                       : flush_delay_;
        event = std::min(event, now_ + delay);
    }
    next_event_ = event > max_time ? never : event;
}

void Core::finish(Time time) {
    catch_up(time);
    if (sampler_.pending() != 0) {
        commit();
    }
    receiver_->advance(now_ + receiver_->reaction_time());
    if (std::exchange(finished_at_, now_) != now_) {
        decoder_.finish(now_);
        i2c_.finish(now_, checker_);
        panel_.finish(now_);
        notify(observers_.all, &Observer::on_finish, now_);
    }
    plan();
}

void Core::set_temperature(Time time, double celsius) {
    act(time, [&] {
        config_.temperature = celsius;
        notify(observers_.all, &Observer::on_temperature, now_, celsius);
        refresh();
        panel_.check(now_);
    });
}

void Core::set_external_v0(Time time, double volts) {
    act(time, [&] {
        config_.supply.external_v0 = volts;
        refresh();
        panel_.check(now_);
    });
}

void Core::set_rule(Rule rule, const RuleSetting& setting) {
    checker_.set_rule(rule, setting);
    config_.checks.rules[rule] = setting;
}

void Core::attach(Observer& observer) {
    observers_.add(observer);
    observer.on_v0(now_, panel_.v0());
    panel_.update(now_, reset_.asserted());
    allow_streaming();
    plan();
}

void Core::detach(Observer& observer) {
    observers_.remove(observer);
    allow_streaming();
    plan();
}

} // namespace lcdsim::detail
