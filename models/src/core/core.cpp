#include "core/core.hpp"

#include "bus/i2c_receiver.hpp"
#include "bus/parallel_receiver.hpp"
#include "bus/spi_receiver.hpp"
#include "util/board_limits.hpp"
#include "util/bus_pins.hpp"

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

std::uint32_t pins_of_bus(Bus bus, const Protocol& protocol) {
    return bus_pins(bus) | (protocol.i2c.needs_select ? mask_of(Pin::cs) : 0);
}

Sampler make_sampler(const Config& config, const Protocol& protocol, const Strapping& strapping) {
    const std::uint32_t clock = config.clock.source == Clock::Source::pin ? mask_of(Pin::cl) : 0;
    Pins idle = idle_bus(config.bus);
    idle.high |= strapping.extra_pins_idle_high;
    // No I2C master moves a chip select, so a board ties it low.
    if (config.bus == Bus::i2c && protocol.i2c.needs_select) {
        idle.set(Pin::cs, Level::low);
    }
    return {pins_of_bus(config.bus, protocol) | clock | strapping.extra_pins, idle,
            open_drain_pins(config.bus)};
}

Time bus_cycle(const BusSpec& spec) {
    return spec.limit(is_parallel(spec.bus) ? Rule::write_cycle : Rule::clock_period)->minimum;
}

} // namespace

Core::Core(const ChipType& type, const Protocol& protocol, const BusSpec& spec, Config config,
           std::unique_ptr<Controller> controller)
    : word_mask_{static_cast<std::uint16_t>(word_mask(spec.bus))}, type_{type}, protocol_{protocol},
      config_{std::move(config)}, controller_{std::move(controller)},
      strapping_{controller_->strapping()}, spec_{with_address(spec, strapping_)},
      checker_{spec_, protocol.pads, config_.checks, observers_}, sampler_{make_sampler(
                                                                      config_, protocol,
                                                                      strapping_)},
      side_pins_{(sampler_.used() & ~bus_pins(spec.bus)) | mask_of(Pin::rst)},
      side_levels_{sampler_.high()}, flush_delay_{flush_cycles * bus_cycle(spec)},
      floating_{pins_of_bus(spec.bus, protocol), checker_}, traffic_{spec.bus, checker_},
      spi_{spec_, *this, checker_}, i2c_{spec_, protocol.i2c, *this, checker_},
      panel_{strapping_.panel, config_, *controller_, checker_, observers_},
      words_{protocol, spec_, config_, now_, *controller_, panel_, checker_, observers_} {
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
    const Observers::List attached = std::exchange(observers_, {}).all;
    notify(attached, &Observer::on_chip_destroyed);
}

[[gnu::flatten]] void Core::advance(Time time) {
    if (catch_up_calmly(time)) {
        plan_bus();
    } else {
        catch_up(time);
        plan();
    }
}

[[gnu::noinline]] void Core::catch_up(Time time) {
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
    if (panel_.due() <= now_) {
        panel_.advance(now_);
    }
}

void Core::change_reset(bool asserted, Time since) {
    if (asserted != words_.in_reset()) {
        words_.change_reset(asserted, since);
        floating_.follow_reset(now_, asserted);
        receiver_->reset();
        spi_.reset();
        i2c_.reset();
    }
}

[[gnu::noinline]] void Core::plan() {
    const Time due = std::min({floating_.due(), panel_.due(), max_time});
    // What is to be recorded must not take the short ways.
    const bool recording = tape_ != nullptr;
    next_work_ = recording ? now_ : std::min(due, receiver_->due());
    calm_until_ = recording || traffic_.watching() ? no_calm : due;

    const bool live = !observers_.live.empty();
    // An external clock costs events anyway, and its stopping should be noticed.
    const bool follows_scan = live || (side_pins_ & mask_of(Pin::cl)) != 0;
    side_event_ = std::min(floating_.due(), follows_scan ? panel_.due() : panel_.alarm());
    prompt_pins_ = live ? ~0U : side_pins_;
    plan_bus();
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
        floating_.stop_excusing(now_);
        panel_.finish(now_);
        notify(observers_.all, &Observer::on_finish, now_);
    }
    plan();
}

void Core::set_temperature(Time time, double celsius) {
    act(time, [&] {
        config_.temperature = celsius;
        notify(observers_.all, &Observer::on_temperature, now_, celsius);
        words_.refresh();
        panel_.check(now_);
    });
}

void Core::set_external_v0(Time time, double volts) {
    act(time, [&] {
        config_.supply.external_v0 = volts;
        words_.refresh();
        panel_.check(now_);
    });
}

void Core::set_rule(Rule rule, const RuleSetting& setting) {
    checker_.set_rule(rule, setting);
    config_.checks.rules[rule] = setting;
}

void Core::record(Tape* tape) {
    tape_ = tape;
    plan();
}

void Core::attach(Observer& observer) {
    observers_.add(observer);
    observer.on_v0(now_, panel_.v0());
    panel_.update(now_, words_.in_reset());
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
    return controller_->poke_ram(offset, bytes, count);
}

const std::vector<std::uint8_t>& Core::lend_ram() {
    ram_lent_ = true;
    return controller_->ram();
}

std::unique_ptr<Core> Core::twin(const Config& config) const {
    return std::make_unique<Core>(type_, protocol_, type_.bus_spec(config.bus, config.vdd), config,
                                  controller_->clone());
}

std::vector<std::uint8_t> Core::save() {
    if (words_.count() > 0) {
        traffic_.dismiss();
    }
    Archive saved{now_};
    archive(saved);
    return saved.seal();
}

void Core::restore(Time time, const std::vector<std::uint8_t>& state) {
    time = std::clamp(time, Time{}, max_time);
    const auto load_into = [&](Core& core) {
        Archive saved{time, state};
        core.archive(saved);
        saved.expect_end();
    };
    // Whatever is wrong with the state shows on a twin, before this chip is touched.
    load_into(*twin(config_));
    load_into(*this);

    now_ = time;
    finished_at_.reset();
    controller_->set_pins(side_levels_);
    words_.set_reset_unknown(floating_.is_unknown(Pin::rst));
    words_.begin();
    receiver_->advance(now_);
    plan();
}

void Core::archive(Archive& archive) {
    archive.identity(fmt::format(
        "{} on {}{}", type_.name(), to_string(spec_.bus),
        strapping_.description.empty() ? "" : fmt::format(" with {}", strapping_.description)));
    archive.real(config_.temperature, temperature_limits.low, temperature_limits.high);
    bool has_v0 = config_.supply.external_v0.has_value();
    double v0 = config_.supply.external_v0.value_or(0);
    archive.fields(has_v0, side_levels_);
    archive.real(v0, voltage_limits.low, voltage_limits.high);
    config_.supply.external_v0 = has_v0 ? std::optional{v0} : std::nullopt;

    controller_->archive(archive);
    words_.archive(archive);
    sampler_.archive(archive);
    receiver_->archive(archive);
    spi_.archive(archive);
    i2c_.archive(archive);
    panel_.archive(archive);
    checker_.archive(archive);
    floating_.archive(archive);
    traffic_.archive(archive);
}

} // namespace lcdsim::detail
