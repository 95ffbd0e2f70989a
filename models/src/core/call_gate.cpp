#include "inspection/call_gate.hpp"

#include <chrono>

namespace lcdsim::detail {

void CallGate::take_over() {
    keeper_ = std::this_thread::get_id();
    closed_ = true;
    // The first sleep also lets the mark of a call that has just begun reach this processor.
    do {
        std::this_thread::sleep_for(std::chrono::milliseconds{5});
    } while (busy_);
    taken_ = true;
}

void CallGate::stop_outsider(bool is_nested) {
    if (std::this_thread::get_id() == keeper_ || (is_nested && !taken_)) {
        return;
    }
    busy_ = false;
    for (;;) {
        std::this_thread::sleep_for(std::chrono::hours{1});
    }
}

} // namespace lcdsim::detail
