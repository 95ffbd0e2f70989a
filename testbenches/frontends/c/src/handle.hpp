// What a lcdsim_chip* points to, and the wall that keeps exceptions from C.
#pragma once

#include "mpu_port.hpp"
#include "word_pace.hpp"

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
    const std::string bus_name{to_string(spec.bus)};
    lcdsim::c::MpuPort port{model};
    lcdsim::c::WordPace pace{model, port};

    std::optional<int> status;    ///< Once it is finished.
    bool stopped = false;         ///< By --stop-on-error.
    bool refused = false;         ///< A call was, so the run is unusable.
    bool traffic_refused = false; ///< Outputs would tell of traffic that the driver did not mean.

    // What the last result points to.
    lcdsim_finding finding{};
    lcdsim_image image{};
    lcdsim_display display{};
    std::string text;
    std::vector<std::uint8_t> bytes;
    std::vector<std::string> names;
    std::vector<const char*> name_pointers;
};

namespace lcdsim::c {

/// Makes the exception in flight the cause of lcdsim_error(), and the run of `chip` unusable.
void refuse(lcdsim_chip* chip, const char* function) noexcept;

/// Throws Error unless `holds`, saying that the chip's bus is not the one that is `needed`.
void require_bus(const lcdsim_chip& chip, bool holds, const char* needed);

/// Throws Error for a null pointer to more than no bytes, and for a count that is a mistake.
void require_bytes(const void* bytes, std::size_t count);

/// Returns `text`. Throws Error, naming `what` it should be, if it is null.
const char* require_text(const char* text, const char* what);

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

/// Runs the body of a function that changes the run.
template <typename Action>
void steer(lcdsim_chip* chip, const char* function, Action action) noexcept {
    query(chip, function, [&] {
        if (chip->status) {
            if (chip->stopped) {
                return;
            }
            throw Error{"the run has been finished"};
        }
        action();
        if (chip->harness.stopped()) {
            chip->stopped = true;
            lcdsim_finish(chip);
        }
    });
}

/// The same for traffic and time.
template <typename Action>
void feed(lcdsim_chip* chip, const char* function, Action action) noexcept {
    steer(chip, function, [&] {
        try {
            action();
        } catch (...) {
            chip->traffic_refused = true;
            throw;
        }
    });
}

constexpr Register register_of(int a0) { return a0 != 0 ? Register::data : Register::command; }

} // namespace lcdsim::c
