// What lcdsim.vhd calls. It does so through bsearch(), for the reason that it gives, so each
// function has the type of a comparison. The structures are its records.
#include "figures/numbers.hpp"
#include "simulation.hpp"

#include <algorithm>
#include <array>

using namespace lcdsim;
using namespace lcdsim::hdl;

namespace {

enum class StdLogic : std::uint8_t { u, x, low, high, z, weak_x, weak_low, weak_high, dont_care };

using Text = std::array<char, 4096>;

struct Opening {
    Text path;
    Text bus;
    Text options;
    std::int32_t width;
};

struct Link {
    Handle* handle;          ///< Null stops the simulation.
    std::int64_t picosecond; ///< In the simulator's steps, like the next two.
    std::int64_t present;
    std::int64_t rest; ///< Until the next visit; 0 if there is none.
    std::int32_t errors;
    std::array<StdLogic, 16> answer; ///< Bit 0 first.
};

struct Request {
    Text name;
    Text text;
    Text reason;
};

using Wires = std::array<StdLogic, detail::at(Pin::sda) + 1>;

Level level_of(StdLogic value) {
    switch (value) {
    case StdLogic::low:
    case StdLogic::weak_low: return Level::low;
    case StdLogic::high:
    case StdLogic::weak_high: return Level::high;
    case StdLogic::z: return Level::z;
    default: return Level::x;
    }
}

/// ":bench:lcd:" becomes "bench.lcd".
std::string dotted(std::string path) {
    path.erase(0, path.find_first_not_of(':'));
    path.erase(path.find_last_not_of(':') + 1);
    std::replace(path.begin(), path.end(), ':', '.');
    return path;
}

} // namespace

extern "C" {

int lcdsim_ghdl_open(const void* request, void* state) noexcept {
    const auto& opening = *static_cast<const Opening*>(request);
    static_cast<Link*>(state)->handle = &Simulation::only().open(
        {dotted(opening.path.data()), opening.bus.data(), opening.width, opening.options.data()});
    return 0;
}

int lcdsim_ghdl_step(const void* request, void* state) noexcept {
    const auto& values = *static_cast<const Wires*>(request);
    auto& link = *static_cast<Link*>(state);
    Pins wires;
    std::uint32_t weak = 0;
    for (std::size_t n = 0; n < values.size(); ++n) {
        const auto pin = static_cast<Pin>(n);
        wires.set(pin, level_of(values[n]));
        const bool is_weak = values[n] == StdLogic::weak_low || values[n] == StdLogic::weak_high;
        weak |= is_weak ? Pins::mask(pin) : 0;
    }

    const Time now{link.present / link.picosecond};
    link.handle->step(now, wires, weak);
    if (link.handle->instance() == nullptr) {
        link.handle = nullptr;
        return 0;
    }
    const Reply& reply = link.handle->reply();
    constexpr std::array by_level{StdLogic::low, StdLogic::high, StdLogic::z, StdLogic::x};
    for (std::size_t n = 0; n < link.answer.size(); ++n) {
        link.answer[n] = by_level[detail::at(reply.answer[static_cast<Pin>(n)])];
    }
    link.errors = reply.errors;
    const Time due = link.handle->instance()->next_visit();
    link.rest = due == never ? 0 : (due - now).count() * link.picosecond;
    return 0;
}

/// Leaves the result in place of the count of errors.
int lcdsim_ghdl_call(const void* request, void* state) noexcept {
    const auto& [name, text, reason] = *static_cast<const Request*>(request);
    auto& link = *static_cast<Link*>(state);
    link.errors = link.handle->call(Time{link.present / link.picosecond},
                                    {name.data(), text.data(), reason.data()});
    return 0;
}
}
