#include "core/core.hpp"
#include "figures/board_limits.hpp"

#include <lcdsim/chip.hpp>

#include <algorithm>

namespace lcdsim {

using CallKind = detail::WordCall::Kind;

namespace {

/// The core, for the length of a call that changes it. The calls for one edge and for one word pass
/// the gate themselves, which saves them a stack frame.
class GatedCore {
public:
    explicit GatedCore(detail::Core& core) : core_{core}, call_{core.gate()} {}
    detail::Core* operator->() const { return &core_; }

private:
    detail::Core& core_;
    detail::CallGate::Call call_;
};

GatedCore gated(detail::Core& core) { return GatedCore{core}; }

} // namespace

detail::CallGate& detail::ChipAccess::gate(const Chip& chip) { return chip.core_->gate(); }

Chip::Chip(std::unique_ptr<detail::Core> core) : core_{std::move(core)} {
    if (core_) {
        *core_->owner() = this;
    }
}

Chip::Chip(Chip&& other) noexcept : Chip{std::move(other.core_)} {}

Chip& Chip::operator=(Chip&& other) noexcept {
    core_ = std::move(other.core_);
    if (core_) {
        *core_->owner() = this;
    }
    return *this;
}

Chip::~Chip() = default;

const ChipType& Chip::type() const { return core_->type(); }
const Config& Chip::config() const { return core_->config(); }
const BusSpec& Chip::bus_spec() const { return core_->spec(); }
Geometry Chip::geometry() const { return core_->panel().facts().geometry; }
std::uint32_t Chip::used_pins() const { return core_->sampler().used(); }
Pins Chip::idle_pins() const { return core_->sampler().idle(); }

Time Chip::now() const { return core_->now(); }
void Chip::advance(Time time) { gated(*core_)->advance(time); }
Time Chip::next_event() const { return core_->next_event(); }
Time Chip::settled_at() const { return core_->panel().settled_at(now()); }
void Chip::finish(Time time) { gated(*core_)->finish(time); }

Time Chip::drive(Time time, Pins pins) { return core_->drive(time, pins); }
Pins Chip::output() const { return core_->output(); }

void Chip::set_reset(Time time, bool asserted) {
    gated(*core_)->perform({time, CallKind::set_reset, {}, asserted});
}
Time Chip::write(Time time, Register reg, std::uint16_t value) {
    return core_->write(time, reg, value);
}

void Chip::write(Time first, Time pitch, Register reg, const std::uint8_t* words,
                 std::size_t count) {
    gated(*core_)->write({first, pitch, reg, words, count});
}

std::uint16_t Chip::read(Time time, Register reg) {
    return gated(*core_)->perform({time, CallKind::read, reg}).value_or(0);
}
std::uint16_t Chip::peek(Register reg) const { return core_->words().peek(reg); }

void Chip::spi_write(Time time, std::uint16_t bits, Register a0) {
    gated(*core_)->perform({time, CallKind::spi_write, a0, bits});
}

void Chip::spi_deselect(Time time) { gated(*core_)->perform({time, CallKind::spi_deselect}); }
void Chip::i2c_start(Time time) { gated(*core_)->perform({time, CallKind::i2c_start}); }

bool Chip::i2c_write(Time time, std::uint8_t byte) {
    return gated(*core_)->perform({time, CallKind::i2c_write, {}, byte}) == 1;
}

std::optional<std::uint8_t> Chip::i2c_read(Time time) {
    const std::optional<std::uint16_t> value = gated(*core_)->perform({time, CallKind::i2c_read});
    return value ? std::optional{detail::byte(*value)} : std::nullopt;
}

void Chip::i2c_stop(Time time) { gated(*core_)->perform({time, CallKind::i2c_stop}); }

void Chip::set_temperature(Time time, double celsius) {
    detail::temperature_limits.require("the temperature", celsius);
    gated(*core_)->set_temperature(time, celsius);
}

void Chip::set_external_v0(Time time, double volts) {
    detail::voltage_limits.require("the external V0", volts);
    gated(*core_)->set_external_v0(time, volts);
}

void Chip::set_power(Time time, bool on) {
    if (time < Time{} || time > max_time) {
        throw Error{
            fmt::format("the power cannot go {} at {}; the time must lie between 0 and 30 days",
                        on ? "on" : "off", to_string(time))};
    }
    gated(*core_)->perform({time, CallKind::set_power, {}, on});
}

bool Chip::powered() const { return core_->words().powered(); }
void Chip::inject(Time time, Upset upset) { gated(*core_)->inject(time, upset); }

std::uint64_t Chip::word_count() const { return core_->words().count(); }

const std::vector<Finding>& Chip::findings() const { return core_->checker().findings(); }
const std::vector<Finding>& Chip::notes() const { return core_->checker().notes(); }

void Chip::mark(std::string_view where) { gated(*core_)->mark(where); }
std::string Chip::where() const { return core_->checker().where(); }
void Chip::set_locator(std::function<std::string()> locator) {
    core_->checker().set_locator(std::move(locator));
}

std::uint64_t Chip::count(Rule rule) const {
    std::uint64_t total = 0;
    for (const std::vector<Finding>* list : {&findings(), &notes()}) {
        for (const Finding& finding : *list) {
            total += finding.rule == rule ? finding.count : 0;
        }
    }
    return total;
}

bool Chip::has_findings(Severity at_least) const {
    return std::any_of(findings().begin(), findings().end(),
                       [&](const Finding& finding) { return finding.severity >= at_least; });
}

std::vector<Margin> Chip::margins() const { return core_->checker().margins(); }
void Chip::set_rule(Rule rule, const RuleSetting& setting) {
    gated(*core_)->set_rule(rule, setting);
}

void Chip::check_interval(Time time, Rule rule, Time length) {
    if (is_timing(rule)) {
        const GatedCore core{*core_};
        core->advance(time);
        const Time start = now() - std::clamp(length, Time{}, max_time);
        if (rule == Rule::read_active) {
            core->checker().read_interval(start, now());
        } else {
            core->checker().interval(rule, start, now());
        }
    }
}

void Chip::add_finding(Time time, Rule rule, std::string_view message) {
    const GatedCore core{*core_};
    core->advance(time);
    core->checker().report({now(), rule}, "{}", message);
}

DisplayState Chip::display_state() const { return core_->display_state(); }
Dots Chip::dots() const { return core_->panel().dots(); }
std::vector<float> Chip::dot_volts() const { return core_->panel().dot_volts(); }

Picture Chip::picture() const {
    Picture result;
    picture(result);
    return result;
}

void Chip::picture(Picture& into) const { core_->panel().draw(into); }
std::string Chip::explain() const { return core_->words().explain(); }

const std::vector<std::uint8_t>& Chip::ram() const { return core_->controller().ram(); }

std::size_t Chip::poke_ram(std::size_t offset, const std::uint8_t* bytes, std::size_t count) {
    return gated(*core_)->poke_ram(offset, bytes, count);
}

std::vector<std::uint8_t> Chip::nonvolatile() const { return core_->controller().nonvolatile(); }

RegisterValues Chip::registers() const { return core_->controller().registers(); }

std::vector<std::uint8_t> Chip::save() const {
    return core_->save(detail::Archive::Checksum::used);
}
void Chip::restore(Time time, const std::vector<std::uint8_t>& state) {
    gated(*core_)->restore(time, state);
}

void Chip::attach(Observer& observer) { gated(*core_)->attach(observer); }
void Chip::detach(Observer& observer) { gated(*core_)->detach(observer); }

} // namespace lcdsim
