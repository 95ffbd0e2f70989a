#include <lcdsim/word_device.hpp>

#include "base/archive.hpp"

#include <utility>

namespace lcdsim {
namespace {

/// The chip's saved state, inside the target's. It cannot be longer than the whole.
void archive_chip(detail::Archive& archive, std::vector<std::uint8_t>& state, std::size_t most) {
    std::size_t size = state.size();
    archive.field(size, 0, most);
    state.resize(size);
    archive.bytes(state);
}

} // namespace

WordDevice::WordDevice(const sc_core::sc_module_name& name, Chip chip)
    : Device(name, std::move(chip)) {
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(WordDevice);
#endif
    SC_METHOD(follow_reset_pin);
    sensitive << rst_n;
    SC_METHOD(follow_power_on_pins);
    sensitive << power_on_rst << power_on_rst_n;
    follow_power(power);
}

void WordDevice::set_reset(bool asserted, const sc_core::sc_time& offset) {
    const Time time = local_time(offset);
    if (std::exchange(asserted_, asserted) != asserted) {
        expect_in_order(time, "an edge of reset");
        on_reset_edge();
    }
    raw_chip().set_reset(time, asserted);
    keep_awake();
}

void WordDevice::power_on_reset(const sc_core::sc_time& offset) {
    const Time time = local_time(offset);
    expect_in_order(time, "a power-on reset");
    on_reset_edge();
    Chip& chip = raw_chip();
    chip.advance(time);
    // The chip judges no interval from an edge that is dated before its present.
    constexpr Time undated{-1};
    for (const bool asserted : {false, true, asserted_}) {
        chip.set_reset(undated, asserted);
    }
    keep_awake();
}

void WordDevice::hold_reset(const sc_core::sc_time& offset) {
    asserted_ = true;
    power_on_reset(offset);
}

std::vector<std::uint8_t> WordDevice::save() {
    std::vector<std::uint8_t> chip_state = chip().save();
    detail::Archive saved{Time{}};
    archive_target(saved);
    archive_chip(saved, chip_state, chip_state.size());
    return saved.seal();
}

void WordDevice::restore(const std::vector<std::uint8_t>& state, const sc_core::sc_time& offset) {
    const Time time = local_time(offset);
    detail::Archive before{Time{}};
    archive_target(before);
    try {
        detail::Archive saved{Time{}, state};
        std::vector<std::uint8_t> chip_state;
        archive_target(saved);
        archive_chip(saved, chip_state, state.size());
        saved.expect_end();
        raw_chip().restore(time, chip_state);
    } catch (const Error&) {
        const std::vector<std::uint8_t> earlier = before.seal();
        detail::Archive undo{Time{}, earlier};
        archive_target(undo);
        throw;
    }
    expect_in_order(time, "a restored state");
    keep_awake();
}

void WordDevice::archive_target(detail::Archive& archive) { archive.fields(asserted_); }

void WordDevice::on_power_change(const sc_core::sc_time& offset) {
    on_reset_edge();
    if (powering_on_ && raw_chip().powered()) {
        power_on_reset(offset);
    }
}

void WordDevice::follow_power_on_pins() {
    const bool asserted = (power_on_rst.size() > 0 && power_on_rst.read()) ||
                          (power_on_rst_n.size() > 0 && !power_on_rst_n.read());
    if (!std::exchange(powering_on_, asserted) && asserted) {
        power_on_reset();
    }
}

void WordDevice::follow_reset_pin() {
    if (rst_n.size() == 0) {
        return;
    }
    // A signal is low until its driver first runs, and that is no reset pulse.
    if (!std::exchange(pin_settled_, true)) {
        next_trigger(sc_core::SC_ZERO_TIME);
        return;
    }
    const bool asserted = rst_n.level() == Level::low;
    if (std::exchange(pin_asserted_, asserted) != asserted) {
        set_reset(asserted);
    }
}

} // namespace lcdsim
