// What the other parts of the product may ask of a Chip, beyond its public members.
#pragma once

#include "inspection/inputs.hpp"

#include <lcdsim/chip.hpp>

namespace lcdsim::detail {

class CallGate;

/// A finding or a note in finished words. Those of one rule with the same `key` count as one.
struct Remark {
    Rule rule = Rule::sequence;
    Time first{};
    Time last{};
    std::string key;
    std::string message;
    std::string advice{};
    std::optional<std::string> where{}; ///< Empty for Chip::where().
};

/// The words that a chip has taken as command codes, known or not. A reset and a restored state
/// leave it as it is.
struct CommandTally {
    std::uint64_t words = 0;
    Time latest_new_code{}; ///< When the last one came whose value had never come before.
};

/// Refers to a Chip wherever it is moved.
class ChipRef {
public:
    ChipRef(Chip& chip);

    /// Null once the chip has been destroyed.
    [[nodiscard]] Chip* get() const { return *owner_; }

    // These throw Error once it has been destroyed.
    Chip& operator*() const {
        if (get() == nullptr) {
            refuse();
        }
        return *get();
    }
    Chip* operator->() const { return &**this; }

private:
    [[noreturn]] static void refuse();

    std::shared_ptr<Chip*> owner_;
};

struct ChipAccess {
    /// Only the models themselves can look into it.
    static Core& core(const Chip& chip) { return *chip.core_; }

    static CallGate& gate(const Chip& chip);

    /// A new chip with the type, straps and memories of `chip`. `config` must be valid for it, and
    /// have the same word length.
    static Chip twin(const Chip& chip, const Config& config);

    /// A chip as it is at power-on, with the type and straps of `chip` but for the `changes`.
    static Chip strapped_like(const Chip& chip, const Config& config, const Settings& changes);

    /// Chip::save() for a state that stays in this process. It lacks the checksum, so only resume()
    /// takes it.
    static std::vector<std::uint8_t> checkpoint(const Chip& chip);

    /// Chip::restore() without its precautions, for a state that this process took from the chip
    /// or a twin. Any other may throw Error, and leave the chip half loaded.
    static void resume(Chip& chip, Time time, const std::vector<std::uint8_t>& state);

    /// Gives a chip that has had no word another supply, other checks and further settings. Throws
    /// Error, and changes nothing, if that would change its pads.
    static void reconfigure(Chip& chip, const Config& config, const Settings& settings);

    /// Leaves the chip's time alone, so an observer may call it.
    static void report(const Chip& chip, const Remark& remark);

    static void listen(Chip& chip, InputListener& listener);
    static void unlisten(Chip& chip, InputListener& listener);

    static void play(Chip& chip, PinSample sample) { chip.drive(sample.time, sample.pins); }
    static void play(Chip& chip, const WordCall& call);
    static void play(Chip& chip, const Burst& burst) {
        chip.write(burst.first, burst.pitch, burst.reg, burst.words, burst.count);
    }

    /// For comparing the fast paths with the full one.
    static void use_fast_paths(Chip& chip, bool allowed);

    /// How often each row of ChipType::commands() was carried out.
    static const std::vector<std::uint64_t>& command_counts(const Chip& chip);

    static CommandTally command_tally(const Chip& chip);

    /// The causes in DisplayState::blank_because, less `nothing_drawn`, `too_faint` and
    /// `too_dark`. It looks at no dot, and is cheap.
    static std::vector<BlankCause> blank_besides_contrast(const Chip& chip);

    /// Whether a glass that the user described shows DDRAM that nothing wrote.
    static bool shows_unwritten_ram(const Chip& chip);

    /// How often the interval of a timing rule was measured.
    static std::uint64_t interval_count(const Chip& chip, Rule rule);
};

} // namespace lcdsim::detail
