#include "bus/select_timer.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

void SelectTimer::follow(const Stamp& stamp) {
    if (stamp.in_reset()) {
        selected_ = strobe_start_ = strobe_end_ = deselected_in_strobe_ = long_ago;
        return;
    }
    const std::uint32_t active = (stamp.high ^ mask_of(Pin::wr, Pin::rd)) & strobe_pins_;
    const std::uint32_t begun = stamp.edges & active;
    const bool is_selected = !stamp.is_high(Pin::cs);

    if ((stamp.edges & strobe_pins_ & ~active) != 0) {
        strobe_end_ = stamp.time;
        if (const Time early = std::exchange(deselected_in_strobe_, long_ago); early != long_ago) {
            checker_.interval(Rule::select_hold, strobe_end_, early);
        }
    }
    if (stamp.fell(Pin::cs)) {
        selected_ = stamp.time;
        strobe_end_ = long_ago;
    }
    if (begun != 0) {
        strobe_start_ = hidden_.earliest(stamp, begun);
    }
    if (is_selected && active != 0 && (begun != 0 || stamp.fell(Pin::cs)) &&
        strobe_start_ != long_ago) {
        checker_.interval(Rule::select_setup, std::exchange(selected_, long_ago), strobe_start_);
    }
    if (stamp.rose(Pin::cs)) {
        const Time deselected = hidden_.earliest(stamp, mask_of(Pin::cs));
        if ((active & ~begun) != 0) {
            deselected_in_strobe_ = deselected;
        } else {
            checker_.interval(Rule::select_hold, strobe_end_, deselected);
        }
    }
}

void SelectTimer::archive(Archive& archive) {
    for (Time* moment : {&selected_, &strobe_start_, &strobe_end_, &deselected_in_strobe_}) {
        archive.moment(*moment);
    }
}

} // namespace lcdsim::detail
