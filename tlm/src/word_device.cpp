#include <lcdsim/word_device.hpp>

#include <algorithm>
#include <utility>

namespace lcdsim {

WordDevice::WordDevice(const sc_core::sc_module_name& name, Chip chip)
    : Device(name, std::move(chip)), tick_(from_sc_time(sc_core::sc_get_time_resolution())),
      plain_ticks_(tick_ > Time::zero() ? static_cast<sc_dt::uint64>(max_time / tick_ / 2) : 0) {
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(WordDevice);
#endif
    SC_METHOD(follow_reset_pin);
    sensitive << rst_n;
}

void WordDevice::set_reset(bool asserted, const sc_core::sc_time& offset) {
    if (std::exchange(asserted_, asserted) != asserted) {
        on_reset_edge();
    }
    raw_chip().set_reset(local_time(offset), asserted);
    keep_awake();
}

Time WordDevice::converted_time(const sc_core::sc_time& offset) {
    return std::min(from_sc_time(sc_core::sc_time_stamp()) + from_sc_time(offset), max_time);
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
    const bool asserted = !rst_n->read();
    if (std::exchange(pin_asserted_, asserted) != asserted) {
        set_reset(asserted);
    }
}

} // namespace lcdsim
