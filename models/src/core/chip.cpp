#include "core/core.hpp"
#include "figures/board_limits.hpp"

#include <lcdsim/chip.hpp>

#include <algorithm>

namespace lcdsim {

using CallKind = detail::WordCall::Kind;

Chip::Chip(std::unique_ptr<detail::Core> core) : core_{std::move(core)} {}
Chip::Chip(Chip&& other) noexcept = default;
Chip& Chip::operator=(Chip&& other) noexcept = default;
Chip::~Chip() = default;

detail::Core& Chip::core() const {
    core_->close_inlet();
    return *core_;
}

const ChipType& Chip::type() const { return core_->type(); }
const Config& Chip::config() const { return core_->config(); }
const BusSpec& Chip::bus_spec() const { return core_->spec(); }
Geometry Chip::geometry() const { return core_->panel().facts().geometry; }
std::uint32_t Chip::used_pins() const { return core_->sampler().used(); }
Pins Chip::idle_pins() const { return core_->sampler().idle(); }

Time Chip::now() const { return core().now(); }
void Chip::advance(Time time) { core().advance(time); }
Time Chip::next_event() const { return core_->next_event(); }
Time Chip::settled_at() const { return core().panel().settled_at(now()); }
void Chip::finish(Time time) { core().finish(time); }

Time Chip::drive(Time time, Pins pins) { return core_->drive(time, pins); }
Pins Chip::output() const { return core_->output(); }

void Chip::set_reset(Time time, bool asserted) {
    core().perform({time, CallKind::set_reset, {}, asserted});
}
Time Chip::write(Time time, Register reg, std::uint16_t value) {
    return core_->write(time, reg, value);
}

void Chip::write(Time first, Time pitch, Register reg, const std::uint8_t* words,
                 std::size_t count) {
    core_->write(first, pitch, reg, words, count);
}

std::uint16_t Chip::read(Time time, Register reg) {
    return core().perform({time, CallKind::read, reg}).value_or(0);
}
std::uint16_t Chip::peek(Register reg) const { return core().words().peek(reg); }

void Chip::spi_write(Time time, std::uint16_t bits, Register a0) {
    core().perform({time, CallKind::spi_write, a0, bits});
}

void Chip::spi_deselect(Time time) { core().perform({time, CallKind::spi_deselect}); }
void Chip::i2c_start(Time time) { core().perform({time, CallKind::i2c_start}); }

bool Chip::i2c_write(Time time, std::uint8_t byte) {
    return core().perform({time, CallKind::i2c_write, {}, byte}) == 1;
}

std::optional<std::uint8_t> Chip::i2c_read(Time time) {
    const std::optional<std::uint16_t> value = core().perform({time, CallKind::i2c_read});
    return value ? std::optional{detail::byte(*value)} : std::nullopt;
}

void Chip::i2c_stop(Time time) { core().perform({time, CallKind::i2c_stop}); }

void Chip::set_temperature(Time time, double celsius) {
    detail::temperature_limits.require("the temperature", celsius);
    core().set_temperature(time, celsius);
}

void Chip::set_external_v0(Time time, double volts) {
    detail::voltage_limits.require("the external V0", volts);
    core().set_external_v0(time, volts);
}

std::uint64_t Chip::word_count() const { return core().words().count(); }

const std::vector<Finding>& Chip::findings() const { return core_->checker().findings(); }

std::uint64_t Chip::count(Rule rule) const {
    std::uint64_t total = 0;
    for (const Finding& finding : findings()) {
        total += finding.rule == rule ? finding.count : 0;
    }
    return total;
}

bool Chip::has_findings(Severity at_least) const {
    return std::any_of(findings().begin(), findings().end(),
                       [&](const Finding& finding) { return finding.severity >= at_least; });
}

std::vector<Margin> Chip::margins() const { return core_->checker().margins(); }
void Chip::set_rule(Rule rule, const RuleSetting& setting) { core().set_rule(rule, setting); }

void Chip::check_interval(Time time, Rule rule, Time length) {
    if (is_timing(rule)) {
        core().act(time, [&] {
            const Time start = now() - std::clamp(length, Time{}, max_time);
            if (rule == Rule::read_active) {
                core().checker().read_interval(start, now());
            } else {
                core().checker().interval(rule, start, now());
            }
        });
    }
}

void Chip::add_finding(Time time, Rule rule, std::string_view message) {
    core().act(time, [&] { core().checker().report({now(), rule}, "{}", message); });
}

DisplayState Chip::display_state() const { return core().panel().state(); }
Dots Chip::dots() const { return core().panel().dots(); }
std::vector<float> Chip::dot_volts() const { return core().panel().dot_volts(); }

Picture Chip::picture() const {
    Picture result;
    picture(result);
    return result;
}

void Chip::picture(Picture& into) const { core().panel().draw(into); }
std::string Chip::explain() const { return core().words().explain(); }

const std::vector<std::uint8_t>& Chip::ram() const { return core().lend_ram(); }

std::size_t Chip::poke_ram(std::size_t offset, const std::uint8_t* bytes, std::size_t count) {
    return core().poke_ram(offset, bytes, count);
}

std::vector<std::uint8_t> Chip::nonvolatile() const { return core().controller().nonvolatile(); }

std::vector<std::uint8_t> Chip::save() const { return core().save(); }
void Chip::restore(Time time, const std::vector<std::uint8_t>& state) {
    core().restore(time, state);
}

void Chip::attach(Observer& observer) { core().attach(observer); }
void Chip::detach(Observer& observer) { core().detach(observer); }

std::optional<detail::Mending> detail::Mending::of(const Chip& chip, Adjustment adjustment,
                                                   int rows) {
    std::string phrase = chip.core().controller().mending(adjustment, rows);
    return phrase.empty() ? std::nullopt : std::optional{Mending{std::move(phrase)}};
}

detail::GlassMap detail::GlassMap::of(const Chip& chip) {
    return chip.core().panel().glass().map();
}

void detail::Inlet::ask(Chip& chip) { chip.core().open_inlet(*this); }
void detail::Inlet::close(Chip& chip) { chip.core_->close_inlet(); }

const std::vector<std::uint8_t>& detail::Inlet::glance_at_ram(const Chip& chip) {
    return chip.core().controller().ram();
}

void detail::Tape::record(Chip& chip, Tape* tape) { chip.core().record(tape); }

Chip detail::Tape::twin(const Chip& chip, const Config& config) {
    return Chip{chip.core().twin(config)};
}

} // namespace lcdsim
