// The part of Core that copies, saves and restores a chip.
#include "core/core.hpp"
#include "figures/board_limits.hpp"

namespace lcdsim::detail {

std::unique_ptr<Core> Core::twin(const Config& config) const {
    return std::make_unique<Core>(type_, protocol_, type_.bus_spec(config.bus, config.vdd), config,
                                  controller_->clone());
}

void Core::reconfigure(std::unique_ptr<Core>& core, Core& wanted) {
    Core& old = *core;
    const Time now = old.now_;
    copy_state(old.words_.reset_line(), wanted.words_.reset_line(), now);
    copy_state(old.sampler_, wanted.sampler_, now);
    const std::uint32_t side_levels = old.side_levels_;
    const Observers::List observers = std::exchange(old.observers_, {}).all;
    Ties ties = std::exchange(old.ties_, {});
    const std::function<std::string()> locator = old.checker_.locator();

    // It is made anew in the same place, so that references to its Config and BusSpec stay true.
    Core* const place = core.release();
    place->~Core();
    core.reset(new (place) Core{wanted.type_, wanted.protocol_,
                                wanted.type_.bus_spec(wanted.config_.bus, wanted.config_.vdd),
                                wanted.config_, wanted.controller_->clone()});
    core->advance(now);
    copy_state(wanted.words_.reset_line(), core->words_.reset_line(), now);
    copy_state(wanted.sampler_, core->sampler_, now);
    core->side_levels_ = side_levels;
    core->controller_->set_pins(side_levels);
    core->words_.begin();
    core->ties_ = std::move(ties);
    core->checker_.set_locator(locator);
    for (Observer* observer : observers) {
        core->attach(*observer);
    }
    core->plan();
    core->tell_listeners(&InputListener::on_changed);
}

std::vector<std::uint8_t> Core::save(Archive::Checksum checksum) {
    if (words_.count() > 0) {
        traffic_.dismiss();
    }
    constexpr std::size_t besides_memories = 4096;
    const Geometry& geometry = panel_.facts().geometry;
    Archive saved{now_, controller_->ram().size() + at(geometry.segs * geometry.rows()) +
                            besides_memories};
    archive(saved);
    return saved.seal(checksum);
}

void Core::load(Time time, const std::vector<std::uint8_t>& state, Archive::Checksum checksum) {
    const Time now = std::clamp(time, Time{}, max_time);
    Archive saved{now, state, checksum};
    archive(saved);
    saved.expect_end();
    now_ = now;
}

void Core::restore(Time time, const std::vector<std::uint8_t>& state) {
    // Whatever is wrong with the state shows on a twin, before this chip is touched.
    twin(config_)->load(time, state, Archive::Checksum::used);
    resume(time, state);
}

void Core::resume(Time time, const std::vector<std::uint8_t>& state) {
    load(time, state, Archive::Checksum::skipped);
    finished_at_.reset();
    controller_->set_pins(side_levels_);
    words_.set_reset_unknown(floating_.is_unknown(Pin::rst));
    words_.begin();
    receiver_->advance(now_);
    plan();
    tell_listeners(&InputListener::on_changed);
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
    history_.archive(archive);
}

} // namespace lcdsim::detail
