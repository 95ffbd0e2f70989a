// What a lcdsim_chip* points to, and the wall that keeps exceptions from C.
#pragma once

#include "figures/spec_figures.hpp"
#include "mpu_port.hpp"

#include <lcdsim/harness.hpp>
#include <lcdsim/lcdsim.h>

#include <optional>
#include <string>
#include <vector>

struct lcdsim_chip { // NOLINT(readability-identifier-naming)
    explicit lcdsim_chip(const char* options) : harness{options} {}

    lcdsim::Harness harness;
    lcdsim::Chip& model = harness.chip();
    const lcdsim::BusSpec& spec = model.bus_spec();
    const lcdsim::Time write_time = lcdsim::detail::write_time(spec);
    const lcdsim::Time read_time = lcdsim::detail::read_time(spec);
    lcdsim::c::MpuPort port{model};

    std::optional<int> status; ///< Once it is finished.
    bool refused = false;      ///< A call was, so the run is unusable.

    // What the last result points to.
    lcdsim_finding finding{};
    std::string rule;
    lcdsim_image image{};
    std::vector<std::uint8_t> pixels;
};

namespace lcdsim::c {

/// Makes the exception in flight the cause of lcdsim_error(), and spoils the run of `chip`.
void refuse(lcdsim_chip* chip, const char* function) noexcept;

/// Throws Error unless `holds`, saying that the chip's bus is not the one that is `needed`.
void require_bus(const lcdsim_chip& chip, bool holds, const char* needed);

/// Throws Error for a null pointer to more than no bytes.
void require_bytes(const void* bytes, std::size_t count);

/// Runs the body of a function that only looks at the chip.
template <typename Action>
void query(lcdsim_chip* chip, const char* function, Action action) noexcept {
    try {
        if (chip != nullptr) {
            action();
        }
    } catch (...) {
        refuse(chip, function);
    }
}

/// Runs the body of a function that gives the chip input.
template <typename Action>
void feed(lcdsim_chip* chip, const char* function, Action action) noexcept {
    query(chip, function, [&] {
        if (chip->status) {
            throw Error{"the run has been finished"};
        }
        action();
    });
}

constexpr Register register_of(int a0) { return a0 != 0 ? Register::data : Register::command; }

} // namespace lcdsim::c
