// The score of one way to give signals to the pins. Pin::d0 stands for the data bus throughout.
//
// A name that ties a signal to the display is believed, even if the signal then spoils the traffic,
// since that is the fault to be found. Where a name leaves doubt, the traffic must lift it.
#pragma once

#include "capture/pins/pin_names.hpp"
#include "capture/pins/traffic_evidence.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

/// Assignments whose scores differ by less are equally good. It is the least that a name can say,
/// and what twice as much evidence in the traffic is worth.
inline constexpr double pin_margin = 1;

/// Names that are no further apart leave doubt, which the traffic may settle.
inline constexpr double close_call = 40;

/// The most that the traffic can make up for. The user's --scope weighs more.
inline constexpr double widest_call = 4 * close_call;

/// The pins without which the bus carries nothing, the most telling first.
std::vector<Pin> needed_pins(Bus bus);

/// The pin whose edge latches the data.
Pin latching_pin(Bus bus);

/// A signal that a pin may have.
struct Candidate : NamedSignal {
    enum class Source : std::uint8_t { given, name, traffic };

    Pin pin = Pin::d0;
    Source source = Source::name;
    bool inverted = false;
    std::optional<Level> passing; ///< For a pin that may be absent: what lets traffic through.

    double points = 0; ///< What its name and scope say, whatever the other pins are.
    int depth = 0;     ///< How many of the scopes around its own have a signal for the pin too.
    bool in_display_scope = false;
    bool has_rivals = false;

    [[nodiscard]] bool names_display() const {
        return name->owner == Owner::display || in_display_scope;
    }

    /// As the preview should have it, so that a strobe rises where it latches.
    [[nodiscard]] PinSignal signal() const { return {bits.front(), inverted != (pin == Pin::e)}; }
};

/// The candidates of those pins that have a signal.
using Assignment = std::vector<const Candidate*>;

struct Scored {
    Assignment assignment;
    double score = 0;
};

/// Whether they share both their scope and their prefix.
bool is_same_family(const Candidate& a, const Candidate& b);

const Candidate* candidate_for(const Assignment& assignment, Pin pin);

/// Whether each needed pin is given, or is called just what lcdsim calls it.
bool uses_own_names(const Assignment& assignment);

/// The signals that are named like the pin, with their points. The user asked for `scope`.
std::vector<Candidate> named_candidates(const PinNames& names, Pin pin, Bus bus,
                                        std::optional<Level> passing, std::string_view scope);

/// An inner scope with all the needed pins, A0 among them, is a display's driver. The wires outside
/// that have the words of its ports are likelier than others.
void credit_ports_of_drivers(std::map<Pin, std::vector<Candidate>>& needed);

struct PinScorer {
    const PinNames& names;
    TrafficEvidence& traffic;
    Bus bus;
    int word_bits;
    bool traffic_first; ///< What a signal does outweighs what it is called.

    [[nodiscard]] double score(const Assignment& assignment) const;

    /// The part of it that needs no look at the traffic.
    [[nodiscard]] double name_score(const Assignment& assignment) const;

    /// What the traffic shows for one of the assignment's candidates, on a serial bus.
    [[nodiscard]] Evidence evidence(const Assignment& assignment, const Candidate& one) const;

private:
    /// What the traffic must show before a name is believed.
    enum class Trust : std::uint8_t { sure, unless_it_blocks, if_strapped, if_it_fits, none };

    [[nodiscard]] Trust trust(const Assignment& assignment, const Candidate& one) const;
    [[nodiscard]] double traffic_score(const Assignment& assignment) const;
    [[nodiscard]] double gating_score(const Assignment& assignment, const Candidate& one) const;
    [[nodiscard]] Line line_of(const Candidate* one) const;
};

} // namespace lcdsim::detail::capture
