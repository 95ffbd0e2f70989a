#include "sweep/stimulus.hpp"

#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"

#include "sweep/sheet.hpp"

namespace lcdsim::cli {
namespace {

constexpr PulseRules write_pulse{Rule::write_active, Rule::write_idle, Rule::write_cycle};
constexpr PulseRules read_pulse{Rule::read_active, Rule::read_idle, Rule::read_cycle};
constexpr PulseRules clock_pulse{Rule::clock_high, Rule::clock_low, Rule::clock_period};

constexpr bool bit_of(unsigned value, int bit) { return (value >> bit & 1) != 0; }

std::optional<std::uint8_t> find_command(const ChipType& type, CommandInfo::Kind kind) {
    for (const CommandInfo& command : type.commands()) {
        if (command.kind == kind && command.page <= 0 && command.parameters == 0) {
            return command.first_code;
        }
    }
    return std::nullopt;
}

/// Two like accesses, whose address and data are right only from their set-up time to their hold
/// time. Returns when the bus is quiet again.
Time draw_two_accesses(Sheet& sheet, Time begin, bool reads) {
    const PulseRules& rules = reads ? read_pulse : write_pulse;
    const Pulse pulse = sheet.take_pulse(rules);
    const Time first = begin + sheet.gap();
    const Time second = first + pulse.cycle();
    const Time end = second + sheet.note(rules.active, pulse.active);

    const bool active_high = is_6800(sheet.spec().bus);
    const Pin strobe = active_high ? Pin::e : reads ? Pin::rd : Pin::wr;
    for (const Time start : {first, second}) {
        sheet.set(start, strobe, active_high);
        sheet.set(start + pulse.active, strobe, !active_high);
    }

    const bool a0 = reads && sheet.spec().reads_data;
    sheet.set(begin, Pin::rw, reads);
    sheet.set(begin, Pin::a0, !a0);
    sheet.set(first - sheet.take(Rule::address_setup), Pin::a0, a0);
    sheet.set(end + sheet.take(Rule::address_hold), Pin::a0, !a0);

    if (reads) {
        sheet.set_data(begin, floating);
        sheet.note_read(second, end);
    } else {
        const Pins wrong{~std::uint32_t{sheet.command()}, 0};
        sheet.set_data(begin, wrong);
        sheet.set_data(first + pulse.active - sheet.take(Rule::data_setup), {sheet.command(), 0});
        sheet.set_data(end + sheet.take_data_hold(Rule::data_setup), wrong);
        sheet.note_command(first, first + pulse.active);
        sheet.note_command(second, end);
    }
    return end + sheet.gap();
}

void draw_parallel(Sheet& sheet) {
    Time now{};
    // A gap parts the strobes from either end of the selection, unless the chip limits those times.
    const auto shift_of = [&](Rule rule) {
        return sheet.spec().limit(rule) ? sheet.gap() - sheet.take(rule) : Time{};
    };
    sheet.set(now + shift_of(Rule::select_setup), Pin::cs, false);
    now = draw_two_accesses(sheet, now, false);
    if (sheet.spec().reads_data || sheet.spec().reads_status) {
        now = draw_two_accesses(sheet, now, true);
    }
    sheet.set(now - shift_of(Rule::select_hold), Pin::cs, true);
    sheet.set(now, Pin::rw, false);
    sheet.set_data(now, floating);
}

/// `period` is the time since the rising edge before this one.
void draw_spi_bit(Sheet& sheet, Time rise, Time period, bool level) {
    sheet.set(rise, Pin::scl, true);
    if (sheet.tests(Rule::data_setup) || sheet.tests(Rule::data_hold)) {
        const Time setup = sheet.take(Rule::data_setup);
        const Time hold = sheet.take_data_hold(Rule::data_setup);
        sheet.set(rise - (period + setup - hold) / 2, Pin::sda, !level);
        sheet.set(rise - setup, Pin::sda, level);
        sheet.set(rise + hold, Pin::sda, !level);
    } else {
        const Time lead = period + sheet.limit(Rule::data_setup) - sheet.limit(Rule::data_hold);
        sheet.set(rise - lead / 2, Pin::sda, level);
    }
}

void draw_spi(Sheet& sheet) {
    const BusSpec& spec = sheet.spec();
    const bool has_ninth_bit = detail::has_ninth_bit(spec);
    const int first_bit = has_ninth_bit ? 8 : 7;
    const Time selected = sheet.gap();
    sheet.set(Time{}, Pin::a0, true);
    sheet.set(selected, Pin::cs, false);

    Time rise = selected + sheet.take(Rule::select_setup);
    draw_spi_bit(sheet, rise, 2 * sheet.gap(), bit_of(sheet.command(), first_bit));
    for (int bit = first_bit - 1; bit >= 0; --bit) {
        const Pulse pulse = sheet.take_pulse(clock_pulse);
        sheet.set(rise + pulse.active, Pin::scl, false);
        rise += pulse.cycle();
        draw_spi_bit(sheet, rise, pulse.cycle(), bit_of(sheet.command(), bit));
    }
    sheet.note_command(selected, rise);
    // An edge takes the level from before its time stamp, even if the set-up time is zero.
    sheet.set(rise - std::max(sheet.take(Rule::address_setup), detail::tick), Pin::a0, false);
    sheet.set(rise + sheet.take(Rule::address_hold), Pin::a0, true);
    sheet.set(rise + sheet.take(Rule::select_hold), Pin::cs, true);
    sheet.set(rise + sheet.gap(), Pin::scl, false);
}

/// Between its steps, SCL has just fallen or the bus has just become free.
class I2cDrawing {
public:
    explicit I2cDrawing(Sheet& sheet) : sheet_(sheet), easy_(sheet.easy_pulse(clock_pulse)) {}

    void draw() {
        const unsigned address = unsigned{sheet_.spec().i2c_address} << 1;
        const bool reads = sheet_.spec().reads_status;
        start();
        probing_byte(address);
        byte(0); // The control byte: commands follow.
        sheet_.note_command(Time{}, byte(sheet_.command()));

        rise(true, easy_.idle);
        now_ += sheet_.take(Rule::start_setup);
        start();
        byte(address | (reads ? 1 : 0));
        if (reads) {
            byte(0xFF); // Leaves SDA to the chip.
        }
        stop();

        now_ += sheet_.take(Rule::bus_free);
        start();
        byte(address);
        stop();
    }

private:
    void set_sda(Time time, bool high) { sheet_.set(time, Pin::sda, high ? Level::z : Level::low); }

    void start() {
        set_sda(now_, false);
        fall(sheet_.take(Rule::start_hold));
    }

    void stop() {
        rise(false, easy_.idle);
        now_ += sheet_.take(Rule::stop_setup);
        set_sda(now_, true);
    }

    void rise(bool sda, Time low) {
        set_sda(now_ + low / 2, sda);
        now_ += low;
        sheet_.set(now_, Pin::scl, true);
    }

    void fall(Time high) {
        now_ += high;
        sheet_.set(now_, Pin::scl, false);
    }

    void clock(bool sda) {
        rise(sda, easy_.idle);
        fall(easy_.active);
    }

    /// The last `bits` of a byte and its acknowledge clock. Returns when the chip takes the byte.
    Time byte(unsigned value, int bits = 8) {
        while (bits-- > 0) {
            clock(bit_of(value, bits));
        }
        const Time taken = now_;
        clock(true);
        return taken;
    }

    /// A byte whose first bits carry the data and clock intervals under test.
    void probing_byte(unsigned value) {
        if (sheet_.tests(Rule::data_setup)) {
            rise(!bit_of(value, 7), easy_.idle);
            set_sda(now_ - sheet_.take(Rule::data_setup), bit_of(value, 7));
            fall(easy_.active);
        } else {
            clock(bit_of(value, 7));
        }

        rise(bit_of(value, 6), easy_.idle);
        const Pulse pulse = sheet_.take_pulse(clock_pulse);
        fall(pulse.active);
        if (sheet_.tests(Rule::data_hold)) {
            // This bit of the address is a one, and SDA falling before SCL does is a START.
            set_sda(now_ + sheet_.take_data_hold(Rule::start_hold), false);
        }
        rise(bit_of(value, 5), pulse.idle);
        fall(easy_.active);
        byte(value, 5);
    }

    Sheet& sheet_;
    Pulse easy_;
    Time now_{};
};

} // namespace

Stimulus make_stimulus(const ChipType& type, const BusSpec& spec, Rule rule, Time length) {
    const auto open_read = find_command(type, CommandInfo::Kind::read_ram);
    const auto command =
        is_parallel(spec.bus) && open_read ? open_read : find_command(type, CommandInfo::Kind::nop);
    if (!command) {
        throw Error{"the sweep needs a chip that has a NOP command"};
    }
    Sheet sheet{spec, rule, length, *command};
    if (is_parallel(spec.bus)) {
        draw_parallel(sheet);
    } else if (spec.bus == Bus::i2c) {
        I2cDrawing{sheet}.draw();
    } else {
        draw_spi(sheet);
    }
    return sheet.finish();
}

} // namespace lcdsim::cli
