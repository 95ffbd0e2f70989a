// The table of repairs. None of them knows a chip.
#pragma once

#include "causes/diagnosis.hpp"
#include "causes/reading.hpp"

#include <functional>

namespace lcdsim::detail::causes {

/// How much a repair must gain before it is believed.
enum class Proof : std::uint8_t {
    unmistakable, ///< No working driver has its shape, so it need only do no harm.
    fits,         ///< It applies only where the traffic has the mistake's own shape.
    scrambles,    ///< It alters so many words that it hardly ever helps by chance.
    one_of_many   ///< There are dozens like it, and each leaves most words as they were.
};

struct Repair {
    Cause cause;
    Proof proof = Proof::scrambles;

    /// Empty if the traffic cannot have this mistake.
    std::function<std::optional<Traffic>(Readings&)> apply;
};

/// Of repairs that work equally well, the earlier one describes the traffic better.
using Repairs = std::vector<Repair>;

/// The start of a traffic is enough to list them, since each looks for itself whether it applies.
Repairs repairs_for(Readings& readings);

void add_pin_repairs(Readings& readings, Repairs& repairs);
void add_framing_repairs(Readings& readings, Repairs& repairs);
void add_word_repairs(Readings& readings, Repairs& repairs);

/// A mistake whose repair needs bits that were never sent, but that every transfer fits.
std::optional<Cause> cause_by_shape(Readings& readings);

// Wording that a repair shares with a cause by shape.
Cause missing_a0_cause(const Traffic& traffic);
Cause wrong_address_cause(std::uint8_t first_byte, const Traffic& traffic);

} // namespace lcdsim::detail::causes
