#include "bus/i2c_receiver.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {
namespace {

constexpr int data_clocks = 8;
constexpr int acknowledge_clock = 9;

// The longest tHD;DAT. A Fast-mode slave also follows a Standard-mode clock, which allows more.
constexpr Time longest_fast_hold = std::chrono::nanoseconds{900};
constexpr Time longest_standard_hold = std::chrono::nanoseconds{3450};
constexpr Time standard_low_time = std::chrono::nanoseconds{4700};

/// SMBus takes a bus for free once both lines have been high for this long.
constexpr Time idle_bus_time = std::chrono::microseconds{50};

} // namespace

I2cReceiver::I2cReceiver(I2cFraming& framing, Checker& checker, bool recorded)
    : Receiver{checker, mask_of(Pin::scl, Pin::sda), longest_spike}, framing_{framing},
      recorded_{recorded}, needs_select_{framing.habits().needs_select}, clock_{checker},
      data_{checker, Rule::data_setup, Rule::data_hold} {}

void I2cReceiver::Line::follow(const Stamp& stamp, Pin pin, Edge moment) {
    if (stamp.has_edge(pin)) {
        changing = !changing;
        edge = moment;
    } else if (!changing) {
        high = stamp.is_high(pin);
    }
}

void I2cReceiver::Line::skip_filter(const Stamp& stamp, Pin pin, Edge moment) {
    high = stamp.is_high(pin);
    edge = stamp.has_edge(pin) ? moment : edge;
}

bool I2cReceiver::Line::passes(Time time) {
    if (change() != time) {
        return false;
    }
    changing = false;
    high = !high;
    return true;
}

void I2cReceiver::follow_select(const Stamp& stamp) {
    selected_ = !stamp.is_high(Pin::cs);
    if (!selected_) {
        end_transfer(stamp.time);
        framing_.stop(stamp.time);
    }
}

void I2cReceiver::receive(const Stamp& stamp) {
    if (needs_select_ && selected_ == stamp.is_high(Pin::cs)) {
        follow_select(stamp);
    }
    if (stamp.rose(Pin::scl)) {
        sda_unknown_ = stamp.before[Pin::sda] == Level::x;
    }
    const Edge scl_edge = edge(stamp, mask_of(Pin::scl));
    const Edge sda_edge = edge(stamp, mask_of(Pin::sda));
    if (due_ != never || stamp.quiet_for <= longest_spike) {
        scl_.follow(stamp, Pin::scl, scl_edge);
        sda_.follow(stamp, Pin::sda, sda_edge);
        plan();
        return;
    }
    // The filter is empty, and this is known to be no spike.
    scl_.skip_filter(stamp, Pin::scl, scl_edge);
    sda_.skip_filter(stamp, Pin::sda, sda_edge);
    if (stamp.has_edge(Pin::scl) || stamp.has_edge(Pin::sda)) {
        follow_edges(stamp.has_edge(Pin::scl), stamp.has_edge(Pin::sda));
    }
    watch_clock();
}

void I2cReceiver::follow_unknown_levels(const Stamp& stamp) {
    constexpr std::uint32_t scl = mask_of(Pin::scl);
    constexpr std::uint32_t sda = mask_of(Pin::sda);
    // While SCL is high, a pulse on SDA is a START and a STOP.
    const std::uint32_t pulses =
        !framing_.listening() ? 0 : scl | (stamp.is_high(Pin::scl) ? sda : 0);
    hidden_.follow(stamp, {scl | sda, pulses});
    if (!pulls_low_ || (stamp.at_x() & sda) == 0) {
        return;
    }
    hidden_.overlook(sda);
    // While SCL is low, the two sides are still handing SDA over.
    if (stamp.is_high(Pin::scl) && (stamp.changed & (scl | sda)) != 0) {
        checker_.report({stamp.time, Rule::bus_contention, 0, sda},
                        {"SDA was driven high while the chip pulled it low for {}",
                         "release SDA instead of driving it high; I2C is an open-drain bus"},
                        sends_byte_ ? "a read" : "the acknowledge");
    }
}

void I2cReceiver::advance(Time now) {
    for (Time time = std::min(scl_.change(), sda_.change()); time < now - longest_spike;
         time = std::min(scl_.change(), sda_.change())) {
        const bool scl_moved = scl_.passes(time);
        const bool sda_moved = sda_.passes(time);
        follow_edges(scl_moved, sda_moved);
    }
    plan();
}

void I2cReceiver::plan() {
    const Time change = std::min(scl_.change(), sda_.change());
    due_ = change == never ? never : change + longest_spike + tick;
    watch_clock();
}

void I2cReceiver::pull_low(bool pulls) {
    pulls_low_ = pulls;
    output_.set(Pin::sda, pulls ? Level::low : Level::z);
}

void I2cReceiver::watch_clock() {
    const bool drives_after_fall = scl_.high && (clocks_ >= data_clocks || sends_byte_);
    urgent_pins_ = drives_after_fall ? mask_of(Pin::scl) : 0;
}

void I2cReceiver::follow_edges(bool scl_moved, bool sda_moved) {
    if (!scl_moved && scl_.high) {
        sda_.high ? stop(sda_.edge) : start(sda_.edge);
        return;
    }
    if (!framing_.listening()) {
        if (scl_moved && framing_.cut_off()) {
            follow_cut_transfer();
        }
        return;
    }
    if (scl_moved && !scl_.high) {
        clock_fall(scl_.edge);
    }
    if (sda_moved) {
        if (pulls_low_ && !sda_.high) {
            data_.cancel_hold(); // This is the chip's own doing.
        }
        data_.change(sda_.edge);
        first_change_ = first_change_ == long_ago ? sda_.edge.latest : first_change_;
    }
    if (scl_moved && scl_.high) {
        // SDA changing with the edge has no set-up time, and the edge takes its old level.
        clock_rise(scl_.edge, sda_.high != sda_moved);
    }
}

// The chip has left the transfer, so nothing is timed. The bytes are counted only to report them.
void I2cReceiver::follow_cut_transfer() {
    const Time time = scl_.edge.latest;
    if (scl_.high) {
        clock_.rise_unchecked(time);
        shift_in(sda_.high);
        ++clocks_;
    } else if (sda_.high && time - clock_.last_rise() > idle_bus_time) {
        framing_.stop(time); // The master was reset too, and this is its bus clear.
    } else if (clocks_ == data_clocks) {
        framing_.write(time, received_);
    }
    if (!scl_.high && (clocks_ >= acknowledge_clock || !framing_.cut_off())) {
        clocks_ = 0;
    }
}

void I2cReceiver::start(Edge edge) {
    if (!selected_) {
        framing_.miss_start();
        return;
    }
    if (framing_.listening()) {
        checker_.interval(Rule::start_setup, clock_.last_rise(), edge.earliest);
    }
    checker_.interval(Rule::bus_free, std::exchange(stopped_, long_ago), edge.earliest);
    end_transfer(edge.latest);
    framing_.start(edge.latest);
    started_ = edge.latest;
}

void I2cReceiver::stop(Edge edge) {
    if (framing_.listening()) {
        checker_.interval(Rule::stop_setup, clock_.last_rise(), edge.earliest);
    }
    end_transfer(edge.latest);
    framing_.stop(edge.latest);
    stopped_ = edge.latest;
}

void I2cReceiver::end_transfer(Time time) {
    if (sends_byte_ && clocks_ <= 1) {
        checker_.report(
            {time, Rule::sequence, 0, mask_of(Pin::sda)},
            {"a read ended while the chip was still sending; a real one may hold SDA low",
             "leave the last byte of a read unacknowledged, and then send the STOP"});
    }
    // The last rising edge only led up to the START or STOP.
    if (framing_.listening() && clocks_ > 1 && clocks_ <= data_clocks) {
        report_partial_word(time, clocks_ - 1, data_clocks);
    }
    clock_.restart();
    clocks_ = 0;
    sends_byte_ = false;
    pull_low(false);
}

void I2cReceiver::clock_rise(Edge edge, bool sda_high) {
    if (clocks_ == 0) {
        checker_.begin_word();
    } else if (first_change_ - clock_.last_fall() > longest_fast_hold) {
        check_longest_hold(edge.latest);
    }
    if (clocks_ == data_clocks - 1) {
        busy_ += clock_.length_of(acknowledge_clock, edge);
    }
    clock_.rise(edge);
    if (++clocks_ <= data_clocks) {
        shift_in(sda_high);
        if (!sends_byte_) {
            data_.check_setup(edge);
            expect_known(edge.latest, {0, sda_unknown_ ? ~0U : 0U}, mask_of(Pin::sda));
        }
    } else if (sends_byte_ && sda_high) {
        sends_byte_ = false; // The master wants no more.
    }
}

// Only among the bits of a byte that the master sends: between bytes it may rest with SCL low.
void I2cReceiver::check_longest_hold(Time rise) {
    const Time hold = first_change_ - clock_.last_fall();
    const bool standard = rise - clock_.last_fall() + checker_.resolution() >= standard_low_time;
    const Time longest = standard ? longest_standard_hold : longest_fast_hold;
    if (clocks_ < data_clocks && !sends_byte_ && hold - checker_.resolution() > longest) {
        checker_.report({rise, Rule::late_data, 0, mask_of(Pin::scl, Pin::sda)},
                        {"SDA changed {} after SCL fell; tHD;DAT is at most {}",
                         "change SDA within {1} of the falling clock edge; the I2C specification "
                         "waives this only for a stretched low phase"},
                        to_string(hold), to_string(longest));
    }
}

void I2cReceiver::clock_fall(Edge edge) {
    const Time time = edge.latest;
    checker_.interval(Rule::start_hold, std::exchange(started_, long_ago), edge.earliest);
    clock_.fall(edge);
    const bool was_chips_bit = pulls_low_ || (sends_byte_ && clocks_ <= data_clocks);
    was_chips_bit ? data_.cancel_hold() : data_.begin_hold(edge);
    first_change_ = long_ago;
    if (clocks_ == data_clocks && !sends_byte_) {
        pull_low(framing_.write(time, received_));
        clocks_ = framing_.listening() ? clocks_ : 0;
        return;
    }
    if (clocks_ == acknowledge_clock) {
        clocks_ = 0;
        // Either this acknowledged the read address, or the master asked for another byte.
        sends_byte_ = framing_.transmitting() && (pulls_low_ || sends_byte_);
        pull_low(false);
    }
    if (sends_byte_) {
        transmit(time);
    }
}

void I2cReceiver::transmit(Time time) {
    if (clocks_ == 0) {
        sending_ = framing_.read(time).value_or(0xFF);
    }
    pull_low(clocks_ < data_clocks && !bit(sending_, data_clocks - 1 - clocks_));
    // All ones is what a recording without the chip's own drive shows.
    if (clocks_ == data_clocks && received_ != sending_ && received_ != 0xFF) {
        if (recorded_) {
            report_read_mismatch(time, received_, sending_);
        } else {
            checker_.report({time, Rule::bus_contention, 0, mask_of(Pin::sda)},
                            "another driver changed the data of a read");
        }
    }
}

// The count of clocks stays, for follow_cut_transfer().
void I2cReceiver::reset() {
    stopped_ = long_ago;
    sends_byte_ = false;
    pull_low(false);
}

void I2cReceiver::archive(Archive& archive) {
    for (Line* line : {&scl_, &sda_}) {
        archive.fields(line->high, line->changing);
        archive.moment(line->edge.latest);
        if (archive.has_format(3)) {
            archive.moment(line->edge.earliest);
        } else {
            line->edge.earliest = line->edge.latest;
        }
    }
    archive.fields(sda_unknown_, received_, sending_, sends_byte_, pulls_low_);
    pull_low(pulls_low_);
    archive.field(clocks_, 0, acknowledge_clock);
    archive.require(clocks_ < acknowledge_clock || scl_.high);
    archive.moment(started_);
    archive.moment(stopped_);
    clock_.archive(archive);
    data_.archive(archive);
    if (archive.has_format(2)) {
        archive.fields(selected_);
        archive.moment(first_change_);
    } else {
        selected_ = true;
        first_change_ = long_ago;
    }
    hidden_.archive(archive);
}

} // namespace lcdsim::detail
