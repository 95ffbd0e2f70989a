#include "bus/hidden_edges.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {
namespace {

/// The pins whose edge at this stamp opens an access or latches a bit.
std::uint32_t activated_pins(const Stamp& stamp) {
    return stamp.edges & ((stamp.high & mask_of(Pin::e, Pin::scl)) |
                          (~stamp.high & mask_of(Pin::cs, Pin::wr, Pin::rd)));
}

} // namespace

void HiddenEdges::follow(const Stamp& stamp, Sensitivity sensitivity) {
    constexpr std::uint32_t reset = mask_of(Pin::rst);
    if (stamp.in_reset()) {
        sensitivity.to_pulses = 0;
        exposed_ &= reset;
    }
    // Those that became known at the stamp before were kept for earliest().
    timed_ &= stamp.before.unknown;

    const std::uint32_t returned = unknown_ & exposed_ & ~stamp.after.unknown;
    unknown_ = (unknown_ | (stamp.changed & ~stamp.before.unknown)) & stamp.after.unknown;
    const std::uint32_t at_x = unknown_ & stamp.at_x();
    const std::uint32_t newly_timed = at_x & (sensitivity.to_edges | reset) & ~timed_;
    timed_ |= newly_timed;
    exposed_ = (exposed_ & unknown_) | (at_x & (sensitivity.to_pulses | reset));

    for (int pin = static_cast<int>(Pin::rst); pin < pin_count; ++pin) {
        if (bit(newly_timed, pin)) {
            timed_since_[at(pin)] = stamp.time;
        } else if (bit(returned, pin)) {
            judge_return(stamp, static_cast<Pin>(pin), sensitivity);
        }
    }
}

void HiddenEdges::judge_return(const Stamp& stamp, Pin pin, Sensitivity sensitivity) {
    const std::uint32_t mask = mask_of(pin);
    const Time length = stamp.time - timed_since_[at(pin)];
    if (pin != Pin::rst && length <= longest_spike_) {
        return;
    }
    const Breach breach{stamp.time, Rule::unknown_level, static_cast<int>(pin), mask};
    if (!stamp.has_edge(pin)) {
        checker_.report(breach,
                        {"{} was X for {} and came back to its level, which may hide a pulse",
                         "find what makes {0} unknown, such as two drivers or a register without a "
                         "reset"},
                        checker_.name_pads(mask), to_string(length));
    } else if ((activated_pins(stamp) & ~sensitivity.to_pulses & mask) != 0) {
        checker_.report(breach,
                        {"{} was X as a transfer ended, so its edge may have been part of it",
                         "keep {0} at its level until the transfer has ended"},
                        checker_.name_pads(mask));
    }
}

Time HiddenEdges::first_x(std::uint32_t pins) const {
    Time first = never;
    for (int pin = static_cast<int>(Pin::rst); pin < pin_count; ++pin) {
        if (bit(pins, pin)) {
            first = std::min(first, timed_since_[at(pin)]);
        }
    }
    return first;
}

void HiddenEdges::archive(Archive& archive) {
    if (archive.has_format(3)) {
        archive.fields(unknown_, timed_, exposed_);
        archive.require((timed_ & Pins::data_mask) == 0 && timed_ >> pin_count == 0);
        for (int pin = static_cast<int>(Pin::rst); pin < pin_count; ++pin) {
            archive.moment(timed_since_[at(pin)]);
        }
    } else {
        unknown_ = timed_ = exposed_ = 0;
    }
}

} // namespace lcdsim::detail
