#include "core/core.hpp"

#include "bus/i2c_receiver.hpp"
#include "bus/parallel_receiver.hpp"
#include "bus/spi_receiver.hpp"
#include "core/bus_setup.hpp"
#include "figures/board_limits.hpp"
#include "figures/bus_pins.hpp"

namespace lcdsim::detail {
namespace {

constexpr std::size_t pause_after_refusal = 32;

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
      side_levels_{sampler_.high()}, flush_delay_{flush_delay(spec)},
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
    // Words are recorded on the long way.
    next_work_ = tape_ != nullptr ? now_ : std::min(due, receiver_->due());
    const bool shuns_calm = traffic_.watching() || (tape_ != nullptr && tape_->shuns_short_ways);
    calm_until_ = shuns_calm ? no_calm : due;
    stamps_are_watched_ = tape_ != nullptr || !observers_.pins.empty();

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

// This runs for every edge.
[[gnu::flatten]] Time Core::drive(Time time, Pins pins) {
    if (!catch_up_calmly(time)) {
        return drive_fully(time, pins);
    }
    sampler_.offer(pins);
    plan_bus();
    return next_event_;
}

[[gnu::cold, gnu::noinline]] Time Core::drive_fully(Time time, Pins pins) {
    close_inlet();
    catch_up(time);
    sampler_.offer(pins);
    plan();
    return next_event_;
}

bool Core::catch_up_calmly(Time time) {
    if (time >= calm_until_) {
        return false;
    }
    if (time <= now_) {
        return true;
    }
    if (sampler_.pending() != 0) {
        receiver_->step(take_stamp(time - now_));
    }
    if (receiver_->due() <= time) {
        receiver_->advance(time);
    }
    // A command that was latched just now may have ended the calm.
    if (time >= calm_until_) {
        return false;
    }
    now_ = time;
    return true;
}

void Core::plan_bus() {
    Time event = std::min(receiver_->due(), side_event_);
    if (const std::uint32_t pending = sampler_.pending(); pending != 0) {
        next_work_ = now_;
        // Both are read, since a branch on which edge is urgent would often be mispredicted.
        const Time reaction = receiver_->reaction_time();
        const Time flush = flush_delay_;
        Time delay = (pending & receiver_->urgent_pins()) != 0 ? reaction : flush;
        if ((pending & prompt_pins_) != 0) {
            delay = tick;
            calm_until_ = (pending & side_pins_) != 0 ? no_calm : calm_until_;
        }
        if (floating_.differ_from(sampler_.offered())) {
            calm_until_ = no_calm;
        }
        event = std::min(event, now_ + delay);
    }
    next_event_ = event > max_time ? never : event;
}

const Stamp& Core::take_stamp(Time calm_for) {
    const Stamp& stamp = sampler_.take(now_, calm_for);
    if (stamps_are_watched_) {
        announce(stamp);
    }
    return stamp;
}

[[gnu::noinline]] void Core::announce(const Stamp& stamp) {
    if (tape_ != nullptr) {
        tape_->samples.push_back({stamp.time, stamp.after});
        check_tape();
    }
    notify(observers_.pins, &Observer::on_pins, stamp.time, stamp.after);
}

void Core::commit() {
    const Stamp& stamp = take_stamp({});

    // The receiver goes first, since its latching edges take the reset level from before.
    receiver_->step(stamp);
    if (((stamp.high ^ side_levels_) & side_pins_) != 0) {
        follow_side_pins(stamp);
    }
    if (floating_.differ_from(stamp.after)) {
        follow_floating_pins(stamp);
    }
    if (traffic_.watching()) {
        follow_traffic(stamp);
    }
}

void Core::follow_floating_pins(const Stamp& stamp) {
    floating_.follow(stamp);
    words_.set_reset_unknown(floating_.is_unknown(Pin::rst));
}

void Core::follow_traffic(const Stamp& stamp) {
    if (words_.count() == 0) {
        traffic_.follow(stamp);
    } else {
        traffic_.dismiss();
        floating_.stop_excusing(now_);
    }
}

void Core::follow_side_pins(const Stamp& stamp) {
    const std::uint32_t changed =
        (std::exchange(side_levels_, stamp.high) ^ stamp.high) & side_pins_;
    controller_->set_pins(side_levels_);
    if ((changed & mask_of(Pin::rst)) != 0) {
        const bool under_way = config_.checks.recorded && !stamp.has_edge(Pin::rst);
        change_reset(!stamp.is_high(Pin::rst), under_way ? long_ago : now_);
    }
    if ((changed & mask_of(Pin::dof)) != 0) {
        words_.refresh();
    }
    if (stamp.rose(Pin::cl)) {
        const bool has_master = (side_pins_ & mask_of(Pin::fr)) != 0;
        panel_.clock_edge(now_, has_master ? std::optional{stamp.is_high(Pin::fr)} : std::nullopt);
    }
}

void Core::check_tape() {
    if (tape_->is_full(words_.count())) {
        tape_ = nullptr;
    }
}

[[gnu::noinline]] std::optional<std::uint16_t> Core::perform(const WordCall& call) {
    using Kind = WordCall::Kind;
    const bool late = call.time < now_;
    std::optional<std::uint16_t> answer;
    advance(call.time);
    if (tape_ != nullptr) {
        tape_->calls.push_back(call);
        check_tape();
    }
    words_.set_late(late);
    switch (call.kind) {
    case Kind::set_reset: change_reset(call.value != 0, now_); break;
    case Kind::write: put(now_, call.reg, call.value & word_mask_); break;
    case Kind::read: answer = get(now_, call.reg).value; break;
    case Kind::spi_write: spi_.word(now_, call.value, call.reg); break;
    case Kind::spi_deselect: spi_.deselect(now_); break;
    case Kind::i2c_start: i2c_.start(now_); break;
    case Kind::i2c_write: answer = i2c_.write(now_, byte(call.value)); break;
    case Kind::i2c_read: answer = i2c_.read(now_); break;
    case Kind::i2c_stop: i2c_.stop(now_); break;
    }
    words_.set_late(false);
    plan();
    return answer;
}

// This runs for every word. It only chooses among the next three, and so needs no stack frame.
Time Core::write(Time time, Register reg, std::uint16_t value) {
    if (inlet_ != nullptr || !is_idle_at(time)) {
        return write_fully(time, reg, value);
    }
    return words_.streams(reg) ? stream(time, value & word_mask_)
                               : decode(time, reg, value & word_mask_);
}

[[gnu::noinline]] Time Core::write_fully(Time time, Register reg, std::uint16_t value) {
    close_inlet();
    if (is_idle_at(time) && !words_.streams(reg)) {
        return decode(time, reg, value & word_mask_);
    }
    perform({time, WordCall::Kind::write, reg, value});
    return next_event_;
}

[[gnu::noinline]] Time Core::stream(Time time, std::uint16_t value) {
    now_ = time;
    words_.stream(time, value);
    return next_event_;
}

[[gnu::noinline, gnu::flatten]] Time Core::decode(Time time, Register reg, std::uint16_t value) {
    now_ = time;
    if (words_.write(time, reg, value)) {
        plan();
    }
    return next_event_;
}

void Core::write(Time first, Time pitch, Register reg, const std::uint8_t* words,
                 std::size_t count) {
    close_inlet();
    const std::size_t width = word_mask_ == 0xFF ? 1 : 2;
    pitch = std::clamp(pitch, Time{}, max_time);
    Time time = std::clamp(first, Time{}, max_time);
    while (count > 0) {
        std::size_t run = 1;
        if (reg == Register::data && is_idle_at(time) && words_.open_stream()) {
            // The words that arrive before the next line is latched.
            run = pitch == Time{} ? count
                                  : std::min(count, at((next_work_ - tick - time) / pitch) + 1);
            now_ = time + pitch * static_cast<Time::rep>(run - 1);
            words_.stream_run(std::exchange(time, now_), pitch, words, run);
        } else {
            write(time, reg, width == 2 ? wide_word(words) : *words);
        }
        time = std::min(time + pitch, max_time);
        words += run * width;
        count -= run;
    }
}

void Core::open_inlet(Inlet& inlet) {
    if (!words_.streams(Register::data) || !is_idle_at(now_)) {
        return;
    }
    const bool may_gather = word_mask_ == 0xFF && !ram_lent_;
    inlet.room = may_gather ? std::min(controller_->quiet_words(), inlet.bytes.size()) : 0;
    if (inlet.room == 0) {
        inlet.pause = pause_after_refusal;
        return;
    }
    inlet.latest = now_;
    inlet.until = next_work_;
    inlet_ = &inlet;
    calm_until_ = no_calm;
}

[[gnu::noinline]] void Core::empty_inlet() {
    Inlet& inlet = *std::exchange(inlet_, nullptr);
    inlet.room = 0;
    if (const std::size_t count = std::exchange(inlet.count, 0); count > 0) {
        // These bytes cause no finding, so only the time of the last one matters.
        now_ = inlet.latest;
        words_.stream_run(now_, {}, inlet.bytes.data(), count);
    }
}

void Core::put(Time time, Register reg, std::uint16_t value) {
    move_to(time);
    if (words_.streams(reg)) {
        words_.stream(time, value);
    } else if (words_.write(time, reg, value)) {
        calm_until_ = no_calm;
    }
}

ReadResult Core::get(Time time, Register reg) {
    move_to(time);
    return words_.read(time, reg);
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
