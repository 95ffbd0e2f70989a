// Plays a traffic on a twin, and notes what the twin made of each transfer.
#pragma once

#include "causes/recording.hpp"

#include <map>

namespace lcdsim::detail::causes {

/// The ways in which a word makes no sense.
enum class Nonsense : std::uint8_t {
    ignored_code,
    missing_parameter,
    unexpected_data,
    out_of_range,
    ram_overrun,
    no_reset,
    lost_in_reset,
    cut_word,
    repeated_command, ///< Legal, as is the next, but of no use.
    unused_address,
};

inline constexpr std::size_t nonsense_kinds =
    static_cast<std::size_t>(Nonsense::unused_address) + 1;

constexpr bool is_fault(Nonsense kind) { return kind < Nonsense::repeated_command; }

/// Each is noted once in a transfer, since one slip may cost any number of words.
struct Symptom {
    std::uint32_t transfer = 0;
    Nonsense kind = Nonsense::ignored_code;
    std::uint8_t code = 0; ///< Of the command that it concerns.
};

/// From one command, parameter or run of pixels to the next.
struct Step {
    /// The `to` of a run of pixels. Commands have the other even numbers, and their parameters the
    /// odd ones.
    static constexpr std::uint8_t pixels = 0;

    std::uint32_t transfer = 0;
    std::uint8_t from = 0;
    std::uint8_t to = 0;
    std::uint8_t value = 0;  ///< The word that takes it.
    bool is_setting = false; ///< Unlike an address or a pixel, its value is part of the habit.

    [[nodiscard]] bool is_command() const { return to != pixels && to % 2 == 0; }
    [[nodiscard]] std::size_t key() const { return std::size_t{from} << 8 | to; }
};

struct Tally {
    /// How the last run of pixels that began in the transfer did so.
    enum class Run : std::uint8_t { none, addressed, stray };

    std::uint32_t words = 0;  ///< Those that were written outside a reset.
    std::uint32_t pixels = 0; ///< And data that nothing asked for.
    std::uint32_t sent = 0;   ///< A hash of the words and their A0,
    std::uint32_t codes = 0;  ///< one of those with A0 low,
    std::uint32_t meant = 0;  ///< and one of what the chip took them for.
    Run run = Run::none;
    bool has_cut_word = false;

    /// With their parameters.
    [[nodiscard]] std::uint32_t commands() const { return words - pixels; }
};

struct Outcome {
    std::vector<Tally> tallies; ///< One for each transfer.
    std::vector<Symptom> symptoms;
    std::vector<Step> steps;
    std::uint64_t words = 0;
    std::uint64_t addressed_pixels = 0;
    std::uint64_t lost_data = 0;           ///< The words that no command waited for.
    std::size_t blank_reasons = 0;         ///< When they were fewest.
    std::vector<std::uint64_t> wrong_dots; ///< For each PictureCheck.

    [[nodiscard]] bool shows() const { return blank_reasons == 0; }

    /// How many of the symptoms are more than waste.
    [[nodiscard]] std::size_t faults() const;

    /// Whether anything is wrong that a repair could mend.
    [[nodiscard]] bool is_troubled() const;
};

/// `traffic` takes the place of the recording's. `model` may be another chip.
Outcome try_out(const Recording& recording, const Traffic& traffic, const Chip& model);

/// What becomes of a recording without a repair. A layer lacks the faults of those below it, so a
/// repair is compared with the outcome of its own.
class Baseline {
public:
    /// `recording` must outlive it.
    explicit Baseline(const Recording& recording) : recording_{recording} {}

    [[nodiscard]] const Recording& recording() const { return recording_; }
    [[nodiscard]] const Outcome& at(Layer layer = Layer::edges) const;

private:
    const Recording& recording_;
    mutable std::map<Layer, Outcome> outcomes_;
};

} // namespace lcdsim::detail::causes
