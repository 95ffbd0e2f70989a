// Opening and closing a chip, refusals, and time.
#include "handle.hpp"
#include "inspection/settling.hpp"
#include "options/harness_options.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <utility>

namespace lcdsim::c {
namespace {

/// Not a string, because telling of a failed allocation must not need one.
thread_local std::array<char, 2048> last_error;

void set_error(const char* function, const char* cause) {
    std::snprintf(last_error.data(), last_error.size(), "%s%s%s", function,
                  *function == '\0' ? "" : ": ", cause);
}

} // namespace

void refuse(lcdsim_chip* chip, const char* function) noexcept {
    try {
        throw;
    } catch (const std::exception& error) {
        set_error(function, error.what());
    } catch (...) {
        set_error(function, "an unknown exception");
    }
    // Drivers seldom look at results, so the first refusal of a run speaks up.
    if (chip != nullptr && !std::exchange(chip->refused, true)) {
        std::fprintf(stderr, "%s\n", last_error.data());
    }
}

void require_bus(const lcdsim_chip& chip, bool holds, const char* needed) {
    if (!holds) {
        throw Error{fmt::format("the chip is on the {} bus; this call needs --bus {}",
                                to_string(chip.spec.bus), needed)};
    }
}

void require_bytes(const void* bytes, std::size_t count) {
    if (bytes == nullptr && count > 0) {
        throw Error{"the pointer to the bytes is null"};
    }
}

} // namespace lcdsim::c

using namespace lcdsim;
using namespace lcdsim::c;

lcdsim_chip* lcdsim_open(const char* options) {
    try {
        return new lcdsim_chip{options != nullptr ? options : ""};
    } catch (...) {
        refuse(nullptr, "");
        return nullptr;
    }
}

const char* lcdsim_error() { return last_error.data(); }

int lcdsim_finish(lcdsim_chip* chip) {
    query(chip, __func__, [&] {
        if (!chip->status && !chip->refused) {
            // The summary must follow what the driver has printed.
            std::fflush(stdout);
            chip->port.chip();
            chip->status = chip->harness.finish();
        }
    });
    return chip == nullptr || chip->refused ? detail::exit_unusable
                                            : chip->status.value_or(detail::exit_unusable);
}

int lcdsim_close(lcdsim_chip* chip) {
    const int status = lcdsim_finish(chip);
    delete chip;
    return status;
}

void lcdsim_wait_ns(lcdsim_chip* chip, std::uint64_t ns) {
    feed(chip, __func__, [&] { chip->port.wait(ns, std::chrono::nanoseconds{1}); });
}

void lcdsim_wait_ps(lcdsim_chip* chip, std::uint64_t ps) {
    feed(chip, __func__, [&] { chip->port.wait(ps, Time{1}); });
}

std::uint64_t lcdsim_now_ps(const lcdsim_chip* chip) {
    return chip != nullptr ? static_cast<std::uint64_t>(chip->port.now().count()) : 0;
}

void lcdsim_settle(lcdsim_chip* chip) {
    feed(chip, __func__, [&] {
        chip->port.take(detail::last_edge_delay);
        chip->port.take(detail::end_of_run(chip->port.chip()) - chip->port.now());
        chip->port.chip(); // A window shows only what the chip has been told.
    });
}
