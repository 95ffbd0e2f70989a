#include "bus/receiver.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

void Receiver::report_unknown(Time time, std::uint32_t pins) {
    hidden_.overlook(pins);
    int first = 0;
    while (!bit(pins, first)) {
        ++first;
    }
    const bool is_data = (pins & Pins::data_mask) != 0;
    checker_.report({time, Rule::unknown_level, is_data ? 0 : first, pins},
                    "{} was X or Z when it was latched", to_string(static_cast<Pin>(first)));
}

void Receiver::report_partial_word(Time time, int bits, int word_bits) {
    checker_.report({time, Rule::partial_word, 0, mask_of(Pin::scl)},
                    "a transfer ended after {} of a word's {} bits, which are lost", bits,
                    word_bits);
}

void Receiver::report_read_mismatch(Time time, unsigned recorded, unsigned modelled) {
    checker_.report({time, Rule::read_mismatch},
                    "the recording shows a read of {:02X}h where the model gives {:02X}h", recorded,
                    modelled);
}

void SetupHold::archive(Archive& archive) {
    archive.moment(changed_);
    archive.moment(held_from_);
}

void ClockTimer::archive(Archive& archive) {
    archive.moment(rose_);
    archive.moment(fell_);
}

} // namespace lcdsim::detail
