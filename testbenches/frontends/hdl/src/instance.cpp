#include "instance.hpp"

#include "figures/bus_pins.hpp"
#include "figures/spec_figures.hpp"
#include "options/sign_off_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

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

detail::HarnessOptions options_of(const Placement& placement, Instance::AbruptEnd on_abrupt_end) {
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
    options.input = placement.path;
    options.on_abrupt_end = std::move(on_abrupt_end);
    const std::vector<std::string> files = paths_of(options.outputs);
    if (std::none_of(files.begin(), files.end(), detail::is_standard_output)) {
        options.print = placement.print;
    }
    return options;
}

/// Its severity, as the summary gives it.
std::string_view heading_of(const Finding& finding, const detail::HarnessOptions& options) {
    const std::vector<std::string>& wanted = options.sign_off.must_find;
    const bool is_expected = std::any_of(wanted.begin(), wanted.end(), [&](std::string_view text) {
        return detail::parse_must_find(text).rule == finding.rule;
    });
    return is_expected ? "expected" : to_string(finding.severity);
}

std::int32_t saturated(std::uint64_t count) {
    return static_cast<std::int32_t>(std::min<std::uint64_t>(count, INT32_MAX));
}

} // namespace

Instance::Instance(const Placement& placement, AbruptEnd on_abrupt_end)
    : path_{placement.path}, caveat_{placement.caveat}, options_{options_of(
                                                            placement, std::move(on_abrupt_end))},
      chip_{make_chip(to_board(options_))}, bus_{chip_.config().bus},
      ports_{detail::bus_pins(bus_)}, harness_{chip_, options_},
      console_{detail::Console::beside(paths_of(options_.outputs))}, idle_{chip_.idle_pins()},
      longest_hold_{std::max(detail::minimum(chip_.bus_spec(), Rule::address_hold),
                             detail::minimum(chip_.bus_spec(), Rule::data_hold))},
      share_{bus_}, seen_{idle_} {
    seen_.set(Pin::cs, Level::low); // Where the module has no such port.
    chip_.attach(*this);
}

Instance::~Instance() { chip_.detach(*this); }

std::int32_t Instance::count(Rule rule) const { return saturated(chip_.count(rule)); }

void Instance::step(Time time, Pins wires, std::uint32_t weak) {
    if (time != now_) {
        advance(time);
    }
    // Around a read, a level that nobody drives must not pass for contention.
    reading_ = answered_at_ == time || detail::requests_read(wires, bus_);
    if (reading_) {
        wires.assign(weak & Pins::data_mask & ~wires.unknown & reply_.answer.unknown,
                     reply_.answer);
    }

    // A simulator without X shows a fight over SDA as the high level.
    if (bus_ == Bus::i2c && reply_.drives() && pulled_at_ < time &&
        wires[Pin::sda] == Level::high) {
        wires.set(Pin::sda, Level::x);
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
}

std::int32_t Instance::call(Time time, const Call& call) {
    if (time != now_) {
        advance(time);
    }
    const auto& [name, text, reason] = call;
    if (name == "count") {
        return count(parse_rule(text));
    }
    changed_at_ = suspect_at_ = time; // The chip's answer may change.
    if (name == "expect_picture") {
        harness_.expect(text);
    } else if (name == "save_picture") {
        harness_.save_picture(text);
    } else if (name == "set_power") {
        if (text != "0" && text != "1") {
            throw Error{fmt::format("the level is {}; give 0 or 1", text)};
        }
        chip_.set_power(time, text == "1");
    } else if (name == "mark") {
        chip_.mark(text);
    } else if (name == "waive") {
        harness_.waive(parse_rule(text), reason);
    } else if (name == "enforce") {
        harness_.enforce(parse_rule(text));
    } else if (name == "inject") {
        harness_.inject(text);
    } else {
        throw Error{"the library has no such call; is it older than the modules?"};
    }
    return 0;
}

void Instance::advance(Time time) {
    if (time > max_time || time < Time{}) {
        throw Error{"the simulation has passed 30 days, which is the model's last time; has the "
                    "design a time scale?"};
    }
    share_.follow(now_, seen_, reply_.drives());
    now_ = time;
    chip_.advance(time);

    const bool drove = reply_.drives();
    reply_.answer = chip_.output();
    if (bus_ == Bus::i2c) {
        reply_.answer.set(Pin::d0, reply_.answer[Pin::sda]);
        pulled_at_ = drove ? pulled_at_ : time;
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

std::int64_t Instance::new_timer(TimeStep step) {
    while (!timers_.empty() && timers_.back() <= now_) {
        timers_.pop_back();
    }
    const Time due = next_visit();
    if (due >= (timers_.empty() ? never : timers_.back())) {
        return 0;
    }
    // An old Verilator would cut a longer delay.
    const std::int64_t steps = std::min<std::int64_t>(step.to_steps(due - now_), INT32_MAX);
    timers_.push_back(std::min(due, now_ + step.to_time(steps)));
    return steps;
}

int Instance::finish(bool interrupted, const std::vector<BusShare>& shares) {
    std::fflush(stdout);
    RunInfo run;
    run.source = path_;
    run.interrupted = interrupted && !is_stopped();
    if (on_whole_seconds_.value_or(false)) {
        chip_.add_finding(now_, Rule::time_unit,
                          "the pins changed only on whole seconds, so no timing was put to the "
                          "test; without a time scale, Icarus takes #1 as a second");
    }
    if (share_.is_bystander(shares)) {
        run.notes.emplace_back("All traffic on this bus was for other chips of the design");
        for (const Rule rule : {Rule::never_addressed, Rule::misdriven}) {
            chip_.set_rule(rule, {false});
        }
    }
    const int status = harness_.finish(run);
    if (status == detail::exit_failed && !run.interrupted && !caveat_.empty()) {
        print(fmt::format("{}: {}\n", path_, caveat_));
    }
    return status;
}

void Instance::on_finding(std::size_t /*index*/, const Finding& finding,
                          const Violation& /*violation*/) {
    tell(finding);
}

void Instance::on_note(const Finding& note) {
    if (harness_.fails(note)) {
        tell(note);
    }
}

void Instance::tell(const Finding& finding) {
    if (harness_.fails(finding) && reply_.errors < INT32_MAX) {
        ++reply_.errors;
    }
    if (finding.count == 1) {
        print(fmt::format("{}: {} {} at {}{}: {}\n", path_, heading_of(finding, options_),
                          to_string(finding.rule), to_string(finding.first),
                          finding.where.empty() ? "" : " (" + finding.where + ")",
                          finding.message));
    }
}

void Instance::print(std::string_view text) const {
    std::fflush(stdout); // What the design has printed comes first.
    if (options_.print) {
        options_.print(text);
    } else {
        console_.print(text);
    }
}

} // namespace lcdsim::hdl
