// Finds the pins of one bus by their usual names.
#pragma once

#include "capture/pins/pin_ranking.hpp"
#include "capture/pins/survey.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lcdsim::detail::capture {

/// The pins without which the bus carries nothing, the most telling first. Pin::d0 stands for the
/// data bus, here and below.
std::vector<Pin> needed_pins(Bus bus);

/// The pin whose edge latches the data.
Pin latching_pin(Bus bus);

/// The searches throw Error, without a place, between equally good choices.
class PinFinder {
public:
    struct Choice {
        std::vector<SignalBit> bits;        ///< Empty if there is no such pin.
        std::vector<SignalBit> passed_over; ///< Then the likeliest signals that were not trusted.
    };

    PinFinder(const PinCandidates& candidates, const SignalSearch& search, const Surveyor& surveyor,
              Bus bus);

    /// Tells it of a pin that was mapped, so that the others are looked for beside it.
    void note_mapped(Pin pin, const Probe& probe);

    /// Chooses for those of needed_pins() that are `open`.
    std::map<Pin, Choice> find_needed(const std::vector<Pin>& open);

    /// For a pin that may be absent, and lets traffic through at `passing`. Call it afterwards.
    [[nodiscard]] Choice find_optional(Pin pin, Level passing) const;

private:
    /// What must be seen in the traffic before a name is believed.
    enum class Trust : std::uint8_t { none, if_it_fits, unless_it_blocks, full };

    void settle(Pin pin, const SignalName& name, const Probe& probe);
    [[nodiscard]] int company_points(const Candidate& candidate, Pin pin) const;
    [[nodiscard]] bool is_in_family(const Candidate& candidate, Pin pin) const;
    [[nodiscard]] bool has_spi_beside_i2c() const;
    [[nodiscard]] Trust trust(const Candidate& candidate, Pin pin) const;
    [[nodiscard]] Candidates believable(Candidates candidates, Pin pin, Level passing) const;
    [[noreturn]] void refuse_tie(Pin pin, const Candidates& tied) const;

    const PinCandidates& candidates_;
    const SignalSearch& search_;
    const Surveyor& surveyor_;
    Bus bus_;
    std::map<Pin, Company> companies_;
    bool has_display_prefix_ = false;
    bool uses_own_names_ = true; ///< Every needed pin is mapped, tied or has lcdsim's own name.
    Probe clock_;                ///< Rises where data is latched. Without a signal if it is tied.
};

} // namespace lcdsim::detail::capture
