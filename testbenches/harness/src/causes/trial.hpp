// Running a traffic on a fresh chip, and how much sense the chip made of it.
#pragma once

#include "causes/expectation.hpp"
#include "causes/traffic.hpp"

namespace lcdsim::detail::causes {

struct Trial {
    std::shared_ptr<const Chip> chip; ///< As the traffic left it.
    bool saw_edges = false;

    std::uint64_t taken = 0;  ///< The words that arrived outside a reset.
    std::uint64_t digest = 0; ///< Of those words and their A0.
    std::uint64_t commands = 0;
    std::uint64_t bad_commands = 0; ///< Unknown, reserved or left unfinished.
    std::uint64_t pixel_words = 0;
    std::uint64_t runs = 0;             ///< Of pixel words.
    std::uint64_t addressed_runs = 0;   ///< Those that closely follow an address.
    std::uint64_t own_parameters = 0;   ///< Those that came at the right level of A0.
    std::uint64_t moved_parameters = 0; ///< Those that Traffic::parameters put there.

    /// Resets, words that were cut off or lost in one, and parameters that were moved in vain.
    std::uint64_t upsets = 0;

    int confusions = 0;      ///< Findings that say that the words make no sense.
    double nonsense = 0;     ///< The same, each weighed by the logarithm of its repeats.
    int wire_faults = 0;     ///< Findings about edges and levels.
    int steps_left = 0;      ///< Reasons for a blank screen but contrast, when they were fewest.
    bool cuts_words = false; ///< A transfer ended inside a word.
    bool has_contrast = false;
    bool as_expected = false; ///< The glass ended up with the very picture that was expected.

    [[nodiscard]] bool is_silent() const { return taken == 0; }
    [[nodiscard]] bool shows() const { return steps_left == 0; }

    /// Whether it looks like a driver for this chip, give or take a few stray commands.
    [[nodiscard]] bool is_orderly() const;

    /// Whether no traffic that follows could make it orderly.
    [[nodiscard]] bool is_hopeless() const;
};

/// Whether the rule is broken by words that make no sense, and not by their timing or effect.
bool is_confusion(Rule rule);

/// Looks at the glass on the way too, since a driver may have switched it off by the end.
Trial try_out(const Traffic& traffic, const Expectation& expected);

/// When a trial is not worth playing to its end.
struct Patience {
    std::uint64_t most_upsets = UINT64_MAX;
    bool needs_hope = false;
};

/// Looks at the glass only at the end. Empty if the patience runs out.
std::optional<Trial> glance_at(const Traffic& traffic, const Expectation& expected,
                               Patience patience = {});

/// Runs the traffic for the observer's sake.
void watch(const Traffic& traffic, Observer& observer);

inline Interests only_accesses() {
    Interests wanted;
    wanted.accesses = true;
    return wanted;
}

} // namespace lcdsim::detail::causes
