// A state that a datasheet forbids, as opposed to a command that it forbids.
#pragma once

#include <lcdsim/findings.hpp>

namespace lcdsim::detail {

/// How long a fault may stand before it is reported, since legal commands pass through some. One
/// that stands at the end of the run is always reported.
namespace patience {

inline constexpr Time none{};

/// For what the next command may mend while the glass shows it.
inline constexpr Time glimpse = std::chrono::milliseconds{20};

/// For a step in a start-up.
inline constexpr Time start_up = std::chrono::milliseconds{100};

inline constexpr Time until_the_end = max_time;

constexpr Time while_shown(bool display_on) { return display_on ? glimpse : until_the_end; }

} // namespace patience

struct Fault {
    Rule rule = Rule::out_of_range;
    std::string key; ///< The same for as long as it is the same fault.
    Time patience{};
    std::string message{};
    std::string advice{};
};

} // namespace lcdsim::detail
