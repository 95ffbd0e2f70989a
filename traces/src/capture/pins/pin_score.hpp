// The score of one way to give signals to the pins. Pin::d0 stands for the data bus throughout.
//
// A name that ties a signal to the display is believed, even if the signal then spoils the traffic,
// since that is the fault to be found. Where a name leaves doubt, the traffic must lift it.
#pragma once

#include "capture/pins/pin_names.hpp"
#include "capture/pins/traffic_evidence.hpp"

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

/// The pins that are settled already; those that are tied have no signal.
using KnownPins = std::map<Pin, std::optional<PinSignal>>;

struct PinQuery {
    Bus bus = Bus::spi4;
    int word_bits = 8; ///< On SPI.
    KnownPins known;
    std::map<Pin, Level> optional; ///< Pins that may be absent, and what lets traffic through.
    std::string_view scope;        ///< The one that the user asked for, if any.
};

using CandidatesByPin = std::map<Pin, std::vector<Candidate>>;

/// For each pin that is not known, the signals that are named like it, with their points.
CandidatesByPin named_candidates(const PinQuery& query, const PinNames& names);

/// The candidates of those pins that have a signal.
using Assignment = std::vector<const Candidate*>;

struct Scored {
    Assignment assignment;
    double score = 0;
};

const Candidate* candidate_for(const Assignment& assignment, Pin pin);

/// Whether each needed pin is given, or is called just what lcdsim calls it.
bool uses_own_names(const Assignment& assignment);

struct PinScorer {
    const PinQuery& query;
    const PinNames& names;
    TrafficEvidence& traffic;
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
