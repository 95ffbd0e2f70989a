// Saving and restoring.
#include "core/board_limits.hpp"
#include "core/core.hpp"

namespace lcdsim::detail {

std::vector<std::uint8_t> Core::save() {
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
    const auto twin =
        std::make_unique<Core>(type_, protocol_, spec_, config_, controller_->clone());
    load_into(*twin);
    load_into(*this);

    now_ = time;
    finished_at_.reset();
    controller_->set_pins(side_levels_);
    refresh();
    before_command_ = panel_.figures();
    receiver_->advance(now_);
    allow_streaming();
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
    archive.memory(controller_->ram());
    decoder_.archive(archive);
    reset_.archive(archive);
    sampler_.archive(archive);
    receiver_->archive(archive);
    spi_.archive(archive);
    i2c_.archive(archive);
    panel_.archive(archive);
    checker_.archive(archive);
}

} // namespace lcdsim::detail
