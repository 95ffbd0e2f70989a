// Tells a capture's channels apart by their traffic, on a serial bus.
#pragma once

#include "capture/pins/traffic_shapes.hpp"

#include <lcdsim/findings.hpp>

#include <map>
#include <optional>
#include <vector>

namespace lcdsim::detail::capture {

/// The pins that are settled already; those that are tied have no probe.
using KnownPins = std::map<Pin, std::optional<Probe>>;

/// For each pin that has any, the signals that fit it equally well.
using GuessedPins = std::map<Pin, std::vector<SignalBit>>;

SpiShape spi_shape_of(const BusSpec& spec);

class PinGuesser {
public:
    /// Surveys the known pins, and as many other signals as fit.
    PinGuesser(const SignalSearch& search, const Surveyor& surveyor, const KnownPins& known,
               std::size_t moments);

    /// Whether the capture has signals besides the known pins, and few enough to survey them all.
    static bool has_few_others(const SignalSearch& search, const KnownPins& known);

    // Each gives the known pins too.

    [[nodiscard]] GuessedPins on_spi(SpiShape shape) const;
    [[nodiscard]] GuessedPins on_i2c() const;

private:
    [[nodiscard]] GuessedPins with_reset(Roles roles) const;

    std::vector<Probe> probes_;
    Roles known_;
    ProbeList spare_;
    Moments moments_;
};

} // namespace lcdsim::detail::capture
