#include "sampled_pin.hpp"

namespace lcdsim::detail {
namespace {

/// A level that is written and taken back inside one quantum leaves no event, so only the signal
/// knows of it. The standard deprecates asking and offers no other way, so its notice is muted.
template <typename T, sc_core::sc_writer_policy Policy>
const T* next_value(const sc_core::sc_interface* channel) {
    const auto* const signal = dynamic_cast<const sc_core::sc_signal<T, Policy>*>(channel);
    if (signal == nullptr) {
        return nullptr;
    }
    using sc_core::sc_report_handler;
    const char* const notice = "/IEEE_Std_1666/deprecated";
    const sc_core::sc_actions actions =
        sc_report_handler::set_actions(notice, sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
    const T* const value = &signal->get_new_value();
    sc_report_handler::set_actions(notice, sc_core::SC_INFO, actions);
    return value;
}

} // namespace

template <typename T>
SampledPin::Values<T> SampledPin::values_of(const sc_core::sc_interface* signal) {
    // A resolved signal works its next value out only when it is updated.
    if (dynamic_cast<const sc_core::sc_signal_resolved*>(signal) != nullptr) {
        return {};
    }
    for (const T* next : {next_value<T, sc_core::SC_ONE_WRITER>(signal),
                          next_value<T, sc_core::SC_MANY_WRITERS>(signal),
                          next_value<T, sc_core::SC_UNCHECKED_WRITERS>(signal)}) {
        if (next != nullptr) {
            return {&dynamic_cast<const sc_core::sc_signal_in_if<T>&>(*signal).read(), next};
        }
    }
    return {};
}

SampledPin::SampledPin(const Input<bool>& port) {
    if (const Adapter* const adapter = adapter_of(port); adapter != nullptr) {
        logic_ = values_of<sc_dt::sc_logic>(adapter->first_signal());
    } else {
        plain_ = values_of<bool>(port.get_interface());
    }
}

bool SampledPin::is_stale_for_word(Time start) {
    word_start_ = start;
    word_delta_ = sc_core::sc_delta_count();
    return plain_.differ() || logic_.differ();
}

bool SampledPin::came_late(Time now) const {
    // A change that was written in the word's own delta cycle, and was not waiting when the word
    // came, followed it. An adapter passes it on one cycle later.
    const sc_dt::uint64 cycles = sc_core::sc_delta_count() - word_delta_;
    const bool followed_word =
        (plain_.next != nullptr && cycles == 1) || (logic_.next != nullptr && cycles == 2);
    return now < word_start_ && !followed_word;
}

} // namespace lcdsim::detail
