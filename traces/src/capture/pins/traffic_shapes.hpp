// Which of a survey's probes move as the pins of a serial bus do.
#pragma once

#include "capture/pins/survey.hpp"

#include <cstddef>
#include <map>
#include <vector>

namespace lcdsim::detail::capture {

using ProbeList = std::vector<std::size_t>;

/// For each pin that has any, the probes that fit it equally well.
using Roles = std::map<Pin, ProbeList>;

struct SpiShape {
    std::size_t word_bits = 8;
    bool has_a0 = true;
    bool may_be_misframed = true; ///< A select need not frame whole words, since that is a fault.
};

// Each adds to the roles that are `known`, from the probes that are `spare`. A pin that is known
// with no probe is tied.

Roles find_spi_roles(const Moments& moments, const Roles& known, const ProbeList& spare,
                     SpiShape shape);

/// Gives neither pin unless the two carry I2C transfers, even if they are known.
Roles find_i2c_roles(const Moments& moments, const Roles& known, const ProbeList& spare);

/// The probes that have a low pulse before the words that `clock` latches, and then rest.
ProbeList find_resets(const Moments& moments, std::size_t clock, const ProbeList& spare);

/// The probes that have edges, those with the most first.
ProbeList busiest(const Moments& moments, const ProbeList& probes, std::size_t most);

/// The probes that have none of the roles.
ProbeList without_roles(const ProbeList& probes, const Roles& roles);

} // namespace lcdsim::detail::capture
