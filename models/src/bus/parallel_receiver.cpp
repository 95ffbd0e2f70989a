#include "bus/parallel_receiver.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

ParallelReceiver::ParallelReceiver(const BusSpec& spec, WordPort& port, Checker& checker,
                                   bool recorded)
    : Receiver{checker, tick}, spec_{spec}, port_{port}, recorded_{recorded}, is_6800_{is_6800(
                                                                                  spec.bus)},
      data_pins_{word_mask(spec.bus)}, address_pins_{is_6800_ ? mask_of(Pin::a0, Pin::rw)
                                                              : mask_of(Pin::a0)},
      strobe_pins_{is_6800_ ? mask_of(Pin::e) : mask_of(Pin::wr, Pin::rd)},
      address_{checker, Rule::address_setup, Rule::address_hold}, data_{checker, Rule::data_setup,
                                                                        Rule::data_hold} {
    watch_for_reads(~0U);
}

// The order makes changes simultaneous: an access that ends sees none of them, and one that
// begins sees them all.
void ParallelReceiver::step(const Stamp& stamp) {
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
        if (const Kind kind = requested(stamp); kind != Kind::none) {
            begin(stamp, kind);
        }
    }
    check_rare_faults(stamp);
    watch_for_reads(stamp.high);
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

void ParallelReceiver::begin(const Stamp& stamp, Kind kind) {
    checker_.begin_word();
    active_ = kind;
    if ((stamp.edges & (strobe_pins_ | mask_of(Pin::cs))) == 0) {
        start_ = long_ago; // It was under way when the pins were first seen.
    } else {
        const bool wrote = previous_ == Kind::write;
        checker_.interval(wrote ? Rule::write_idle : Rule::read_idle, end_, stamp.time);
        checker_.interval(wrote ? Rule::write_cycle : Rule::read_cycle, start_, stamp.time);
        address_.check_setup(stamp.time);
        start_ = stamp.time;
    }
    if (kind == Kind::read) {
        begin_read(stamp);
    }
}

void ParallelReceiver::end(const Stamp& stamp) {
    check_address_throughout(stamp.time);
    address_.begin_hold(stamp.time);
    end_ = stamp.time;
    previous_ = std::exchange(active_, Kind::none);
    if (previous_ == Kind::read) {
        end_read(stamp);
        return;
    }
    checker_.interval(Rule::write_active, start_, stamp.time);
    data_.latch(stamp.time);
    expect_known(stamp.time, stamp.before, data_pins_ | address_pins_);
    const std::uint32_t levels = stamp.latched();
    port_.put(stamp.time, (levels & mask_of(Pin::a0)) != 0 ? Register::data : Register::command,
              static_cast<std::uint16_t>(levels & data_pins_));
}

// A change inside an access is a negative set-up or hold time, whichever edge is nearer.
void ParallelReceiver::check_address_throughout(Time end) {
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

void ParallelReceiver::end_read(const Stamp& stamp) {
    checker_.read_interval(start_, stamp.time);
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

void ParallelReceiver::check_rare_faults(const Stamp& stamp) {
    const std::uint32_t released_strobes = stamp.edges & (is_6800_ ? ~stamp.high : stamp.high);
    if ((released_strobes & strobe_pins_) != 0) {
        expect_known(stamp.time, stamp.before, mask_of(Pin::cs));
    }
    constexpr std::uint32_t both_strobes = mask_of(Pin::cs, Pin::wr, Pin::rd);
    if (!is_6800_ && (stamp.high & both_strobes) == 0 && (stamp.changed & both_strobes) != 0) {
        report_contention(stamp.time, "a read and a write were strobed at once");
    }
    if (stamp.time == release_time() && !recorded_ && active_ != Kind::read &&
        is_driven(stamp.after)) {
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
    const Time valid_until =
        reading || read_end_ <= valid_from ? released : read_end_ + spec_.output_hold;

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
}

} // namespace lcdsim::detail
