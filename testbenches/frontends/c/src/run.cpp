// Opening and closing a chip, refusals, and time.
#include "handle.hpp"
#include "options/harness_options.hpp"
#include "text/out_of_memory.hpp"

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

int end_run(lcdsim_chip* chip, const char* function, bool interrupted) {
    query(chip, function, [&] {
        if (chip->status || chip->traffic_refused) {
            return;
        }
        std::fflush(stdout); // The summary must follow what the driver has printed.
        chip->port.chip();
        RunInfo run;
        run.interrupted = interrupted || chip->refused;
        chip->status = chip->harness.finish(run);
        if (chip->status == detail::exit_unusable) {
            set_error(function, "an output could not be written; standard error says why");
        }
    });
    return lcdsim_status(chip);
}

} // namespace

void refuse(lcdsim_chip* chip, const char* function) noexcept {
    try {
        throw;
    } catch (const std::bad_alloc&) {
        set_error(function, detail::OutOfMemory{}.what());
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
    // No DDRAM is a thousandth of this, and a negative count of 32 bits or more is above it.
    constexpr std::size_t absurd = std::size_t{1} << 30;
    if (count >= absurd) {
        throw Error{fmt::format("a count of {} bytes; give fewer than {}. Was it negative?", count,
                                absurd)};
    }
}

const char* require_text(const char* text, const char* what) {
    if (text == nullptr) {
        throw Error{fmt::format("the {} is null", what)};
    }
    return text;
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

int lcdsim_finish(lcdsim_chip* chip) { return end_run(chip, __func__, false); }

int lcdsim_interrupt(lcdsim_chip* chip) { return end_run(chip, __func__, true); }

int lcdsim_close(lcdsim_chip* chip) {
    const int status = lcdsim_finish(chip);
    delete chip;
    return status;
}

int lcdsim_status(const lcdsim_chip* chip) {
    return chip == nullptr || chip->refused ? detail::exit_unusable
                                            : chip->status.value_or(LCDSIM_RUNNING);
}

const char* lcdsim_get_bus(const lcdsim_chip* chip) {
    return chip != nullptr ? chip->bus_name.c_str() : "";
}

std::uint64_t lcdsim_limit_ps(lcdsim_chip* chip, const char* rule) {
    Time limit{};
    query(chip, __func__,
          [&] { limit = detail::minimum(chip->spec, parse_rule(require_text(rule, "rule"))); });
    return static_cast<std::uint64_t>(limit.count());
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
    feed(chip, __func__, [&] { chip->port.settle(); });
}
