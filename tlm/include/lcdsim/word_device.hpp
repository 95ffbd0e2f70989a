// The base of the targets that take whole words instead of pin edges.
#pragma once

#include <lcdsim/device.hpp>
#include <lcdsim/ports.hpp>

#include <cstdint>
#include <vector>

namespace lcdsim {

namespace detail {
class Archive;
} // namespace detail

/// A chip with a reset line and no bus pins. An `offset` or `delay` says how far the caller has
/// run ahead of the kernel; the chip acts at the kernel's time plus that.
class WordDevice : public Device {
public:
    Input<bool> rst_n{"rst_n"}; ///< May stay unbound.

    // A platform's own reset, active high or low. Asserting either calls power_on_reset().
    Input<bool> power_on_rst{"power_on_rst"};
    Input<bool> power_on_rst_n{"power_on_rst_n"};

    Input<bool> power{
        "power"}; ///< If it is bound, the chip has its supplies only while it is high.

    /// Does what `rst_n` does, for callers that have no signal or that run ahead of the kernel.
    void set_reset(bool asserted, const sc_core::sc_time& offset = sc_core::SC_ZERO_TIME);

    /// Resets the chip in no time, as if a legal pulse and its recovery had just ended. For a
    /// platform that does not model how long its reset lasts.
    void power_on_reset(const sc_core::sc_time& offset = sc_core::SC_ZERO_TIME);

    /// Asserts reset as if it had been low for long enough, so that only the wait after it is
    /// checked. For a GPIO that starts low.
    void hold_reset(const sc_core::sc_time& offset = sc_core::SC_ZERO_TIME);

    /// A checkpoint: Chip::save(), and what the target holds around the chip, such as A0.
    [[nodiscard]] std::vector<std::uint8_t> save();

    /// Carries on from save() as if that had been called now. Throws Error and changes nothing if
    /// the state is damaged, or from another kind of target, chip, bus or straps.
    void restore(const std::vector<std::uint8_t>& state,
                 const sc_core::sc_time& offset = sc_core::SC_ZERO_TIME);

protected:
    WordDevice(const sc_core::sc_module_name& name, Chip chip);

    /// The kernel's time plus `offset`, at most max_time.
    [[nodiscard]] Time local_time(const sc_core::sc_time& offset) const {
        return clock_.time(offset);
    }

    /// The local_time() of a word, which is held against the chip's present.
    Time word_time(const sc_core::sc_time& offset) {
        const Time time = local_time(offset);
        expect_in_order(time, "a word");
        return time;
    }

    [[nodiscard]] bool reset_asserted() const { return asserted_; }

    /// Call it after each input, so that live observers keep up.
    void keep_awake() { wake_at(raw_chip().next_event()); }

    /// Called when reset is asserted or released, and when the power goes or comes.
    virtual void on_reset_edge() {}

    /// Saves or loads the target's own state. An override names its kind, and calls this one.
    virtual void archive_target(detail::Archive& archive);

private:
    void on_power_change(const sc_core::sc_time& offset) override;
    void follow_reset_pin();
    void follow_power_on_pins();

    detail::KernelClock clock_;
    bool powering_on_ = false;
    bool pin_settled_ = false;
    bool pin_asserted_ = false;
    bool asserted_ = false;
};

} // namespace lcdsim
