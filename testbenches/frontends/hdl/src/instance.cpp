#include "instance.hpp"

#include "figures/bus_pins.hpp"
#include "figures/spec_figures.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <limits>

namespace lcdsim::hdl {
namespace {

/// The chip asks for no time beyond this much after the last change of a pin. A scan that is
/// watched would otherwise keep alive a simulation that ends by running out of events.
constexpr Time longest_watch = std::chrono::seconds{1};

Bus bus_of(const Placement& placement) {
    if (placement.width != 8 && placement.width != 16) {
        throw Error{fmt::format("WIDTH is {}; give 8 or 16", placement.width)};
    }
    return parse_bus(placement.bus + (placement.width == 16 ? "-16" : ""));
}

detail::HarnessOptions options_of(const Placement& placement) {
    detail::HarnessOptions options = detail::parse_harness_options(placement.options);
    const Bus bus = bus_of(placement);
    if (const std::optional<std::string>& named = options.board.bus) {
        if (detail::blaming("--bus", [&] { return parse_bus(*named); }) != bus) {
            throw Error{fmt::format("--bus: this module is for the {} bus, not for {}; leave the "
                                    "option out, or take another module or WIDTH",
                                    to_string(bus), *named)};
        }
    }
    options.board.bus = to_string(bus);
    return options;
}

} // namespace

Instance::Instance(const Placement& placement)
    : path_{placement.path}, options_{options_of(placement)}, chip_{make_chip(to_board(options_))},
      bus_{chip_.config().bus}, ports_{detail::bus_pins(bus_)}, harness_{chip_, options_},
      console_{detail::Console::beside(files())}, idle_{chip_.idle_pins()},
      longest_hold_{std::max(detail::minimum(chip_.bus_spec(), Rule::address_hold),
                             detail::minimum(chip_.bus_spec(), Rule::data_hold))},
      seen_{idle_} {
    seen_.set(Pin::cs, Level::low); // Where the module has no such port.
    chip_.attach(*this);
}

Instance::~Instance() { chip_.detach(*this); }

const Reply& Instance::step(Time time, Pins wires, std::uint32_t weak) {
    if (time != now_) {
        advance(time);
    }
    // Around a read, a level that nobody drives must not pass for contention.
    reading_ = answered_at_ == time || detail::requests_read(wires, bus_);
    if (reading_) {
        wires.assign(weak & Pins::data_mask & ~wires.unknown & reply_.answer.unknown,
                     reply_.answer);
    }

    const std::uint32_t changed = wires.differing(seen_) & ports_;
    if (on_whole_seconds_.value_or(true) && time > Time{} &&
        (changed & ~(Pins::data_mask | Pins::mask(Pin::sda))) != 0) {
        on_whole_seconds_ = time % std::chrono::seconds{1} == Time{};
    }
    if (changed != 0 || time == Time{}) {
        seen_.assign(ports_, wires);
        changed_at_ = time;
        suspect_at_ = is_harmless(changed) ? suspect_at_ : time;
        chip_.drive(time, seen_);
    }
    return reply_;
}

void Instance::advance(Time time) {
    if (time > max_time || time < Time{}) {
        throw Error{"the simulation has passed 30 days, which is the model's last time; has the "
                    "design a time scale?"};
    }
    now_ = time;
    chip_.advance(time);

    const bool drove = reply_.drives();
    reply_.answer = chip_.output();
    if (bus_ == Bus::i2c) {
        reply_.answer.set(Pin::d0, reply_.answer[Pin::sda]);
    } else if (drove || reply_.drives()) {
        answered_at_ = time;
    }
}

// A timer for each time stamp would be half the cost of a parallel bus under Icarus. A mistake
// here only makes a finding wait for the next change.
bool Instance::is_harmless(std::uint32_t changed) const {
    constexpr std::uint32_t passive = Pins::data_mask | detail::mask_of(Pin::cs, Pin::a0, Pin::rw);
    constexpr std::uint32_t strobes = detail::mask_of(Pin::wr, Pin::rd, Pin::e);
    return is_parallel(bus_) && !reading_ && (changed & ~passive) == 0 &&
           (seen_.differing(idle_) & strobes) == 0 && now_ > suspect_at_ + longest_hold_;
}

// The chip acts on a time stamp once it is over, and its findings should not wait any longer.
Time Instance::next_visit() const {
    Time due = suspect_at_ == now_ ? now_ + detail::tick : chip_.next_event();
    // A window shows only what the chip has been told.
    if (options_.window.shown && chip_.settled_at() > now_) {
        due = std::min(due, chip_.settled_at());
    }
    return due > changed_at_ + longest_watch ? never : std::max(due, now_ + detail::tick);
}

Time Instance::new_timer() {
    while (!timers_.empty() && timers_.back() <= now_) {
        timers_.pop_back();
    }
    const Time due = next_visit();
    if (due >= (timers_.empty() ? never : timers_.back())) {
        return {};
    }
    timers_.push_back(due);
    return due - now_;
}

int Instance::finish() {
    std::fflush(stdout);
    RunInfo run;
    run.source = path_;
    if (on_whole_seconds_.value_or(false)) {
        chip_.add_finding(now_, Rule::time_unit,
                          "the pins changed only on whole seconds, so no timing was put to the "
                          "test; without a time scale, Icarus takes #1 as a second");
    }
    return harness_.finish(run);
}

void Instance::on_finding(std::size_t /*index*/, const Finding& finding,
                          const Violation& /*violation*/) {
    const bool fails = finding.severity >= (options_.strict ? Severity::warning : Severity::error);
    if (fails && reply_.errors < std::numeric_limits<std::int32_t>::max()) {
        ++reply_.errors;
    }
    if (finding.count == 1) {
        std::fflush(stdout); // What the design has printed comes first.
        console_.print(fmt::format("{}: {} {} at {}: {}\n", path_, to_string(finding.severity),
                                   to_string(finding.rule), to_string(finding.first),
                                   finding.message));
    }
}

} // namespace lcdsim::hdl
