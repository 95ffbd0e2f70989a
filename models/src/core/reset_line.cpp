#include "core/reset_line.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

void ResetLine::assert_since(Time since) {
    phase_ = Phase::asserted;
    edge_ = late_ ? long_ago : since;
}

void ResetLine::release(Time earliest, Time time) {
    checker_.interval(Rule::reset_width, late_ ? long_ago : edge_, earliest);
    checker_.begin_word();
    phase_ = Phase::recovering;
    edge_ = late_ ? long_ago : time;
}

void ResetLine::power_on(Time time) {
    if (power_on_reset_ && !late_ && time - power_changed_ <= power_on_reset_->least_off) {
        checker_.report({time, Rule::sequence},
                        {"the power was off for only {}, so the chip may not reset itself",
                         "keep the power off for more than {1}"},
                        to_string(time - power_changed_), to_string(power_on_reset_->least_off));
    }
    phase_ = asserted() ? Phase::asserted : Phase::never_reset;
    power_changed_ = edge_ = late_ ? long_ago : time;
}

bool ResetLine::busy(Time time) const {
    return asserted() || (phase_ == Phase::recovering &&
                          checker_.certainly_short(Rule::reset_recovery, time - edge_));
}

bool ResetLine::admit(Time time) {
    if (late_ && (asserted() || busy(time))) {
        return !asserted();
    }
    switch (phase_) {
    case Phase::never_reset:
        if (power_on_reset_) {
            if (time - power_changed_ < power_on_reset_->length) {
                checker_.report({time, Rule::no_reset, 1, mask_of(Pin::rst)},
                                {"the chip was used {} after power-on, while it still reset itself",
                                 "wait {1} after power-on, or pulse the reset pin"},
                                to_string(time - power_changed_),
                                to_string(power_on_reset_->length));
            }
            break;
        }
        checker_.report({time, Rule::no_reset, 0, mask_of(Pin::rst)},
                        unknown_ ? Wording{"the chip was used while its reset pin was X or Z, and "
                                           "had never been low",
                                           "drive the reset pin: low after power-on, and then high"}
                                 : Wording{"the chip was used without a reset pulse; a real one "
                                           "would start in an unknown state"});
        break;
    case Phase::asserted:
        checker_.report(
            {time, Rule::reset_recovery, 0, mask_of(Pin::rst)},
            unknown_ ? Wording{"a word was lost: the reset pin went to X or Z instead of rising",
                               "end the reset by driving the pin high, or give it a pull-up"}
                     : Wording{"a word was latched, and lost, while the reset pin was low",
                               "raise the reset pin before sending; it is active low"});
        return false;
    case Phase::recovering:
        checker_.interval(Rule::reset_recovery, edge_, time);
        if (busy(time)) {
            return early_words_ == EarlyWords::obeyed;
        }
        break;
    case Phase::settled: break;
    }
    phase_ = Phase::settled;
    return true;
}

void ResetLine::archive(Archive& archive) {
    archive.field(phase_, Phase::never_reset, Phase::settled);
    archive.moment(edge_);
    if (archive.has_format(3)) {
        archive.moment(power_changed_);
    }
}

} // namespace lcdsim::detail
