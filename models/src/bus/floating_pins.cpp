#include "bus/floating_pins.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {
namespace {

constexpr Time longest_float = std::chrono::milliseconds{1};

constexpr Wording rests_unknown{"{} has been X or Z since {}",
                                "drive {0} at all times, or give it a resistor to its idle level"};

} // namespace

FloatingPins::FloatingPins(std::uint32_t bus_pins, Checker& checker)
    : controls_{bus_pins & ~(Pins::data_mask | mask_of(Pin::sda))}, checker_{checker} {}

void FloatingPins::follow(const Stamp& stamp) {
    const std::uint32_t before = std::exchange(unknown_, stamp.after.unknown & controls_);
    const bool is_first_stamp = stamp.changed == 0;
    excused_ = (is_first_stamp ? unknown_ : excused_ & unknown_) & stamp.after.high;
    end(stamp.time, before & ~unknown_);
    restart(stamp.time, unknown_ & ~before);
}

void FloatingPins::finish(Time time) {
    stop_excusing(time);
    end(time, unknown_);
}

void FloatingPins::end(Time time, std::uint32_t pins) {
    for (int pin = 0; pin < pin_count; ++pin) {
        if (bit(pins & reported_, pin)) {
            checker_.stood({since_[at(pin)] + longest_float, Rule::floating_pin, pin},
                           rests_unknown.message, time);
        }
    }
}

void FloatingPins::stop_excusing(Time time) {
    excused_ = 0;
    report(time);
}

void FloatingPins::follow_reset(Time time, bool asserted) {
    const std::uint32_t added = (asserted ? mask_of(Pin::rst) : controls_) & ~armed_;
    armed_ |= added;
    restart(time, added);
}

void FloatingPins::restart(Time time, std::uint32_t pins) {
    reported_ &= ~pins;
    for (int pin = 0; pin < pin_count; ++pin) {
        since_[at(pin)] = bit(pins, pin) ? time : since_[at(pin)];
    }
    plan();
}

void FloatingPins::plan() {
    due_ = never;
    for (int pin = 0; pin < pin_count; ++pin) {
        if (bit(timed(), pin)) {
            due_ = std::min(due_, since_[at(pin)] + longest_float);
        }
    }
}

void FloatingPins::report(Time time) {
    for (int pin = 0; pin < pin_count; ++pin) {
        if (bit(timed(), pin) && since_[at(pin)] + longest_float <= time) {
            const std::uint32_t mask = mask_of(static_cast<Pin>(pin));
            reported_ |= mask;
            checker_.report({time, Rule::floating_pin, pin, mask}, rests_unknown,
                            checker_.name_pads(mask), to_string(since_[at(pin)]));
        }
    }
    plan();
}

void FloatingPins::archive(Archive& archive) {
    if (archive.has_format(2)) {
        archive.fields(unknown_, armed_, reported_, excused_);
        for (Time& since : since_) {
            archive.moment(since);
        }
    } else {
        unknown_ = armed_ = reported_ = excused_ = 0;
    }
    plan();
    archive.require(due_ > archive.now());
}

} // namespace lcdsim::detail
