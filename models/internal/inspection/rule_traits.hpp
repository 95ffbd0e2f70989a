// What kind of rule each is. Ask here, since the order of the enum means nothing.
#pragma once

#include <lcdsim/findings.hpp>

namespace lcdsim::detail {

/// What a rule looks at.
enum class Subject : std::uint8_t {
    pulse,   ///< A set-up time, a hold time or a pulse width of the bus.
    cycle,   ///< A period of the bus.
    reset,   ///< The reset pulse and the recovery from it.
    pins,    ///< Levels and edges, apart from their timing.
    words,   ///< What arrives, and in which order.
    display, ///< The supply, the scan and the glass.
    run,     ///< The testbench or the capture.
};

struct RuleTraits {
    Rule rule;
    std::string_view name;
    Subject subject;
    Severity severity; ///< By default.
    std::string_view meaning;
};

const RuleTraits& traits(Rule rule);

/// Whether only pins, and no whole words, can break it.
inline bool is_about_edges(Rule rule) {
    const Subject subject = traits(rule).subject;
    return subject == Subject::pulse || subject == Subject::cycle || subject == Subject::pins;
}

} // namespace lcdsim::detail
