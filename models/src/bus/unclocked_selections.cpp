#include "bus/unclocked_selections.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {
namespace {

constexpr int selections_for_a_note = 8;

} // namespace

void UnclockedSelections::look_for_words() {
    const std::uint64_t count = port_.word_count();
    has_new_words_ |= std::exchange(word_count_, count) != count;
    had_words_ |= has_new_words_;
}

void UnclockedSelections::end_selection(Time time, bool clocked) {
    look_for_words();
    const bool is_empty = !std::exchange(has_new_words_, false) && !clocked;
    in_a_row_ = is_empty && had_words_ ? std::min(in_a_row_ + 1, selections_for_a_note) : 0;
    if (in_a_row_ == selections_for_a_note) {
        checker_.report({time, Rule::no_clock, 0, clocks_ | mask_of(Pin::cs)},
                        {"words stopped arriving: {} selections in a row had no pulse on {}",
                         "check that nothing has taken over {1} or switched its peripheral off, "
                         "such as the set-up of another driver"},
                        selections_for_a_note, checker_.name_pads(clocks_));
    }
}

void UnclockedSelections::archive(Archive& archive) {
    look_for_words();
    if (archive.has_format(3)) {
        archive.fields(had_words_, has_new_words_);
        archive.field(in_a_row_, 0, selections_for_a_note);
    } else {
        had_words_ = has_new_words_ = false;
        in_a_row_ = 0;
    }
}

} // namespace lcdsim::detail
