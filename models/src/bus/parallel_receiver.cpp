#include "bus/parallel_receiver.hpp"

#include "base/archive.hpp"
#include "figures/spec_figures.hpp"

namespace lcdsim::detail {

ParallelReceiver::ParallelReceiver(const BusSpec& spec, WordPort& port, Checker& checker,
                                   bool recorded)
    : Receiver{checker, mask_of(Pin::cs, Pin::wr, Pin::rd, Pin::e)}, spec_{spec}, port_{port},
      recorded_{recorded}, is_6800_{is_6800(spec.bus)}, data_pins_{word_mask(spec.bus)},
      address_pins_{is_6800_ ? mask_of(Pin::a0, Pin::rw) : mask_of(Pin::a0)},
      strobe_pins_{is_6800_ ? mask_of(Pin::e) : mask_of(Pin::wr, Pin::rd)},
      address_{checker, Rule::address_setup, Rule::address_hold},
      data_{checker, Rule::data_setup, Rule::data_hold}, unclocked_{port, checker, strobe_pins_} {
    if (spec.limit(Rule::select_setup) || spec.limit(Rule::select_hold)) {
        select_.emplace(checker, hidden_, strobe_pins_);
    }
    watch_for_reads(~0U);
}

// The order makes changes simultaneous: an access that ends sees none of them, and one that
// begins sees them all.
void ParallelReceiver::receive(const Stamp& stamp) {
    if ((stamp.changed & ~stamp.high & mask_of(Pin::rst)) != 0) {
        interrupt(stamp);
    }
    if (select_) {
        select_->follow(stamp);
    }
    if (active_ != Kind::none && !continues(stamp)) {
        end(stamp);
    }
    if ((stamp.changed & address_pins_) != 0) {
        address_.change(stamp.time);
    }
    if ((stamp.changed & data_pins_) != 0) {
        data_.change(stamp.time);
    }
    if (active_ == Kind::none) {
        if (const Kind kind = requested(stamp); kind != Kind::none && is_opened(stamp, kind)) {
            begin(stamp, kind);
        }
    }
    if (!stamp.in_reset()) {
        check_strobes(stamp);
    }
    if (stamp.time - read_end_ <= shortest_turnaround_) {
        check_turnaround(stamp);
    }
    watch_for_reads(stamp.high);
}

void ParallelReceiver::follow_unknown_levels(const Stamp& stamp) {
    constexpr std::uint32_t select = mask_of(Pin::cs);
    const std::uint32_t maybe_active = is_6800_ ? stamp.high | stamp.at_x() : stamp.maybe_low();
    const std::uint32_t pins = ((stamp.maybe_low() & select) != 0 ? strobe_pins_ : 0) |
                               ((maybe_active & strobe_pins_) != 0 ? select : 0);
    hidden_.follow(stamp, {select_ ? pins | select : pins, pins});
}

ParallelReceiver::Kind ParallelReceiver::requested(const Stamp& stamp) const {
    if (stamp.is_high(Pin::cs)) {
        return Kind::none;
    }
    if (is_6800_) {
        return !stamp.is_high(Pin::e)   ? Kind::none
               : stamp.is_high(Pin::rw) ? Kind::read
                                        : Kind::write;
    }
    return !stamp.is_high(Pin::wr)   ? Kind::write
           : !stamp.is_high(Pin::rd) ? Kind::read
                                     : Kind::none;
}

bool ParallelReceiver::continues(const Stamp& stamp) const {
    const bool strobed = is_6800_ ? stamp.is_high(Pin::e)
                                  : !stamp.is_high(active_ == Kind::write ? Pin::wr : Pin::rd);
    return strobed && !stamp.is_high(Pin::cs);
}

// While reset is held, pins that are merely found active have yet to settle to their idle levels.
bool ParallelReceiver::is_opened(const Stamp& stamp, Kind kind) const {
    return stamp.is_high(Pin::rst) || (stamp.edges & pins_of(kind)) != 0;
}

// Reset often stops the MPU too, so what becomes of an access that is under way breaks no rule. A
// read goes on, since the status can be read in reset.
void ParallelReceiver::interrupt(const Stamp& stamp) {
    if (active_ == Kind::write) {
        if (!continues(stamp)) {
            latch(stamp);
        }
        active_ = Kind::none;
    }
    start_ = end_ = long_ago;
    address_.cancel_hold();
    data_.cancel_hold();
}

inline void ParallelReceiver::begin(const Stamp& stamp, Kind kind) {
    checker_.begin_word();
    active_ = kind;
    if ((stamp.edges & (strobe_pins_ | mask_of(Pin::cs))) == 0) {
        start_ = long_ago; // It was under way when the pins were first seen, or when reset ended.
    } else {
        const Edge start = edge(stamp, pins_of(kind));
        const bool wrote = previous_ == Kind::write;
        checker_.interval(wrote ? Rule::write_idle : Rule::read_idle, end_, start.earliest);
        checker_.interval(wrote ? Rule::write_cycle : Rule::read_cycle, start_, start.earliest);
        address_.check_setup(start);
        start_ = start.latest;
    }
    if (kind == Kind::read) {
        begin_read(stamp);
    }
}

inline void ParallelReceiver::end(const Stamp& stamp) {
    const Edge end = edge(stamp, pins_of(active_));
    if (start_ != long_ago || !stamp.in_reset()) {
        check_address_throughout(end.latest);
        address_.begin_hold(end);
    }
    add_busy_time(end.latest);
    end_ = end.latest;
    previous_ = std::exchange(active_, Kind::none);
    if (previous_ == Kind::read) {
        end_read(stamp, end);
        return;
    }
    checker_.interval(Rule::write_active, start_, end.earliest);
    data_.latch(end);
    expect_known(stamp.time, stamp.before, data_pins_ | address_pins_);
    latch(stamp);
}

// An access takes the bus until the next one could begin.
inline void ParallelReceiver::add_busy_time(Time end) {
    const bool wrote = active_ == Kind::write;
    if (start_ != long_ago) {
        busy_ += std::max(end - start_ + minimum(spec_, wrote ? Rule::write_idle : Rule::read_idle),
                          minimum(spec_, wrote ? Rule::write_cycle : Rule::read_cycle));
    }
}

inline void ParallelReceiver::latch(const Stamp& stamp) {
    const std::uint32_t levels = stamp.latched();
    port_.put(stamp.time, (levels & mask_of(Pin::a0)) != 0 ? Register::data : Register::command,
              static_cast<std::uint16_t>(levels & data_pins_));
}

// A change inside an access is a negative set-up or hold time, whichever edge is nearer.
inline void ParallelReceiver::check_address_throughout(Time end) {
    const Time change = address_.last_change();
    if (change <= start_) {
        return;
    }
    if (change - start_ <= end - change) {
        checker_.interval(Rule::address_setup, change, start_);
    } else {
        checker_.interval(Rule::address_hold, end, change);
    }
}

void ParallelReceiver::begin_read(const Stamp& stamp) {
    expect_known(stamp.time, stamp.after, address_pins_);
    if (!recorded_ && stamp.time > release_time() && is_driven(stamp.after)) {
        report_contention(stamp.time, "the data bus was still driven when a read began");
    }
    read_ = port_.get(stamp.time, stamp.is_high(Pin::a0) ? Register::data : Register::command);
    read_start_ = due_ = stamp.time;
}

void ParallelReceiver::end_read(const Stamp& stamp, Edge end) {
    checker_.read_interval(start_, end.earliest);
    read_end_ = due_ = stamp.time;
    if (stamp.time <= read_start_ + spec_.access_time) {
        return;
    }
    if (recorded_) {
        compare_recorded_read(stamp);
    } else if (is_driven(stamp.before) &&
               (stamp.before.differing({read_.value, 0}) & data_pins_) != 0) {
        report_contention(stamp.time, "another driver changed the data of a read");
    }
}

// A recording of the MPU's outputs alone keeps the last level through a read, and that is no
// evidence of what the chip drove.
void ParallelReceiver::compare_recorded_read(const Stamp& stamp) {
    const std::uint32_t unknown = stamp.before.unknown & data_pins_;
    if (unknown == data_pins_ || (!recording_shows_reads_ && data_.last_change() < read_start_)) {
        return;
    }
    recording_shows_reads_ = true;
    const std::uint32_t value = stamp.latched() & data_pins_;
    if ((unknown & stamp.before.high) != 0) {
        report_contention(stamp.time, "another driver changed the data of a read");
    } else if (read_.defined && value != (read_.value & ~unknown)) {
        report_read_mismatch(stamp.time, value, read_.value);
    }
}

inline void ParallelReceiver::check_strobes(const Stamp& stamp) {
    if (stamp.rose(Pin::cs)) {
        unclocked_.end_selection(stamp.time, false); // Every strobe gives a word.
    }
    const std::uint32_t released_strobes = stamp.edges & (is_6800_ ? ~stamp.high : stamp.high);
    if ((released_strobes & strobe_pins_) != 0) {
        expect_known(stamp.time, stamp.before, mask_of(Pin::cs));
    }
    constexpr std::uint32_t both_strobes = mask_of(Pin::cs, Pin::wr, Pin::rd);
    if (!is_6800_ && (stamp.high & both_strobes) == 0 && (stamp.changed & both_strobes) != 0) {
        report_contention(stamp.time, "a read and a write were strobed at once");
    }
}

void ParallelReceiver::check_turnaround(const Stamp& stamp) {
    if (recorded_ || active_ == Kind::read || stamp.time < release_time() ||
        !is_driven(stamp.after)) {
        return;
    }
    shortest_turnaround_ = std::max(stamp.time - read_end_, Time{});
    if (stamp.time == release_time()) {
        report_contention(stamp.time, "the data bus was driven inside the output-disable time");
    }
}

void ParallelReceiver::report_contention(Time time, std::string_view wording) {
    checker_.report({time, Rule::bus_contention, 0, data_pins_}, wording);
}

void ParallelReceiver::watch_for_reads(std::uint32_t high) {
    const std::uint32_t direction = mask_of(is_6800_ ? Pin::rw : Pin::rd);
    const bool may_read = active_ == Kind::read || ((high & direction) != 0) == is_6800_;
    urgent_pins_ = may_read ? direction | strobe_pins_ | mask_of(Pin::cs) : direction;
}

void ParallelReceiver::advance(Time now) {
    const bool reading = active_ == Kind::read;
    const Time released = reading ? never : release_time();
    const Time valid_from = read_start_ + spec_.access_time;
    // Some tables allow a strobe shorter than the access time; its data then shows until release.
    // The last tick is X in any case, so that a driver of the same levels shows at the release.
    const Time held_until = read_end_ <= valid_from ? never : read_end_ + spec_.output_hold;
    const Time valid_until = reading ? never : std::min(held_until, released - tick);

    output_ = floating;
    due_ = never;
    if (now >= released) {
        return;
    }
    const bool valid = now >= valid_from && now < valid_until;
    output_.assign(data_pins_, valid ? Pins{read_.value, 0} : Pins{~0U, ~0U});
    due_ = std::min(released, valid ? valid_until : now < valid_from ? valid_from : never);
}

void ParallelReceiver::archive(Archive& archive) {
    archive.field(active_, Kind::none, Kind::read);
    archive.field(previous_, Kind::write, Kind::read);
    for (Time* moment : {&start_, &end_, &read_start_, &read_end_}) {
        archive.moment(*moment);
    }
    address_.archive(archive);
    data_.archive(archive);
    archive.fields(read_.value, read_.defined, recording_shows_reads_, urgent_pins_);
    hidden_.archive(archive);
    unclocked_.archive(archive);
    if (select_) {
        select_->archive(archive);
    }
    if (archive.has_format(3)) {
        archive.length(shortest_turnaround_, Time{}, max_time);
    } else {
        shortest_turnaround_ = max_time;
    }
}

} // namespace lcdsim::detail
