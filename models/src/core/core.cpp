#include "core/core.hpp"

#include "bus/i2c_receiver.hpp"
#include "bus/parallel_receiver.hpp"
#include "bus/spi_receiver.hpp"
#include "core/bus_setup.hpp"
#include "figures/bus_pins.hpp"
#include "figures/spec_figures.hpp"
#include "text/wording.hpp"

namespace lcdsim::detail {

Core::Core(const ChipType& type, const Protocol& protocol, const BusSpec& spec, Config config,
           std::unique_ptr<Controller> controller)
    : word_mask_{static_cast<std::uint16_t>(word_mask(spec.bus))}, type_{type}, protocol_{protocol},
      config_{std::move(config)}, controller_{std::move(controller)},
      strapping_{controller_->strapping()}, spec_{with_address(spec, strapping_)},
      checker_{spec_, protocol.pads, config_.checks, observers_}, sampler_{make_sampler(
                                                                      config_, protocol,
                                                                      strapping_)},
      side_pins_{(sampler_.used() & ~bus_pins(spec.bus)) | mask_of(Pin::rst)},
      side_levels_{sampler_.high()}, flush_delay_{flush_delay(spec)},
      floating_{pins_of_bus(spec.bus, protocol), checker_}, traffic_{spec.bus, checker_},
      spi_{spec_, *this, checker_}, i2c_{spec_, protocol.i2c, *this, checker_},
      panel_{strapping_.panel, config_, *controller_, checker_, observers_},
      history_{panel_, *controller_, checker_}, words_{protocol, spec_,        config_,
                                                       now_,     *controller_, panel_,
                                                       history_, checker_,     observers_} {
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
    words_.begin();
    plan();
}

Core::~Core() {
    *ties_.owner = nullptr;
    const Observers::List attached = std::exchange(observers_, {}).all;
    notify(attached, &Observer::on_chip_destroyed);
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
    if (upset_due() <= time) {
        strike_injections(time);
    }
    if (floating_.due() <= time) {
        report_floating_pins(time);
    }
    move_to(time);
}

void Core::report_floating_pins(Time until) {
    while (floating_.due() <= until) {
        move_to(floating_.due());
        floating_.report(now_);
    }
}

void Core::move_to(Time time) {
    now_ = std::max(now_, time);
    while (history_.due() <= now_) {
        panel_.advance(history_.due());
        history_.advance(now_);
    }
    if (panel_.due() <= now_) {
        panel_.advance(now_);
    }
}

void Core::finish(Time time) {
    catch_up(time);
    if (sampler_.pending() != 0) {
        commit();
    }
    receiver_->advance(now_ + receiver_->reaction_time());
    if (std::exchange(finished_at_, now_) != now_) {
        words_.finish();
        spi_.finish(now_);
        if (i2c_.finish(now_) || words_.count() > 0) {
            traffic_.dismiss();
        }
        traffic_.finish(now_);
        floating_.finish(now_);
        panel_.finish(now_);
        history_.finish(now_);
        if (traffic_.watching()) {
            checker_.report({now_, Rule::no_traffic},
                            {"nothing was sent to the chip in the {} of the run",
                             "check that the driver is called, and that it is wired to this chip"},
                            roughly(now_));
        }
        note_unused_injections();
        notify(observers_.all, &Observer::on_finish, now_);
    }
    plan();
}

void Core::set_temperature(Time time, double celsius) {
    act(time, [&] {
        config_.temperature = celsius;
        notify(observers_.all, &Observer::on_temperature, now_, celsius);
        words_.follow_board(History::Origin::surroundings);
        panel_.check(now_);
    });
    tell_listeners(&InputListener::on_changed);
}

void Core::set_external_v0(Time time, double volts) {
    act(time, [&] {
        config_.supply.external_v0 = volts;
        words_.follow_board(History::Origin::master);
        panel_.check(now_);
    });
    tell_listeners(&InputListener::on_changed);
}

void Core::set_rule(Rule rule, const RuleSetting& setting) {
    checker_.set_rule(rule, setting);
    config_.checks.rules[rule] = setting;
}

void Core::mark(std::string_view where) {
    const bool edges_wait = sampler_.pending() != 0 || receiver_->due() != never;
    checker_.mark(where, edges_wait ? now_ : long_ago);
}

DisplayState Core::display_state() const {
    DisplayState state = panel_.state();
    if (!words_.powered()) {
        state.blank_because = {{BlankCause::power_off, "the chip's supplies are cut; bring them "
                                                       "back, reset the chip and set it up again"}};
    }
    return state;
}

RunHistory Core::history() const {
    RunHistory run = history_.until(now_);
    const WordClock& words = history_.word_clock();
    // Only edges show how long a word takes.
    const double busy = receiver_->busy() > Time{}
                            ? static_cast<double>(receiver_->busy().count())
                            : static_cast<double>(words.count()) *
                                  static_cast<double>(words.word_time(write_time(spec_)).count());
    run.bus_load = now_ > Time{} ? std::min(busy / static_cast<double>(now_.count()), 1.0) : 0;
    return run;
}

void Core::use_fast_paths(bool allowed) {
    ties_.fast_paths_allowed = allowed;
    plan();
}

void Core::unlisten(InputListener& listener) {
    ties_.listeners.erase(std::remove(ties_.listeners.begin(), ties_.listeners.end(), &listener),
                          ties_.listeners.end());
}

void Core::attach(Observer& observer) {
    observers_.add(observer);
    observer.on_v0(now_, panel_.v0());
    panel_.update(now_, in_reset());
    words_.allow_streaming();
    plan();
}

void Core::detach(Observer& observer) {
    observers_.remove(observer);
    words_.allow_streaming();
    plan();
}

std::size_t Core::poke_ram(std::size_t offset, const std::uint8_t* bytes, std::size_t count) {
    panel_.touch();
    count = controller_->poke_ram(offset, bytes, count);
    history_.follow_ram(now_);
    tell_listeners(&InputListener::on_changed);
    return count;
}

} // namespace lcdsim::detail
