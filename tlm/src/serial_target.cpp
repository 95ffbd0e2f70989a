#include <lcdsim/serial_target.hpp>

#include "base/archive.hpp"
#include "figures/serial_clock.hpp"
#include "sampled_pin.hpp"
#include "word_time.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <utility>

namespace lcdsim {
namespace {

constexpr int max_frame_bits = 32;

[[noreturn]] void refuse_bus(const sc_core::sc_object& target, const Chip& chip,
                             std::string_view accepted) {
    throw Error(fmt::format("{}: the {} is configured for the {} bus; Config::bus must be {}",
                            target.name(), chip.type().name(), to_string(chip.bus_spec().bus),
                            accepted));
}

void report_stale(Chip& chip, Time time, const Input<bool>& port, std::string_view problem) {
    chip.add_finding(
        time, Rule::time_order,
        fmt::format("{} {} a word whose sender ran ahead of the kernel; call select() "
                    "and set_a0() instead of binding the ports, or yield to the kernel "
                    "around each change",
                    port.name(), problem));
}

} // namespace

SerialTarget::SerialTarget(const sc_core::sc_module_name& name, Chip chip)
    : WordDevice(name, std::move(chip)) {}

void SerialTarget::set_clock(double hz) {
    const bool is_rate = hz >= 1 && hz <= detail::picoseconds_per_second;
    if (hz != 0 && !is_rate) {
        throw Error(fmt::format("{}: a clock of {} Hz; give 1 Hz to 1 THz, or 0 for untimed words",
                                name(), hz));
    }
    period_ = is_rate ? detail::period_of(hz) : Time{};
}

Time SerialTarget::period() const {
    return period_ > Time{} ? period_ : detail::stated_period(raw_chip());
}

Time SerialTarget::add_clocks(int clocks, sc_core::sc_time& delay) const {
    if (!keep_delay_) {
        detail::lengthen(delay, to_sc_time(clocks * period()));
    }
    return local_time(delay);
}

void SerialTarget::check_clock(Time time) {
    if (const Time length = period(); length > Time{}) {
        detail::SerialClock{raw_chip().bus_spec(), length}.check(raw_chip(), time);
    }
}

void SerialTarget::archive_target(detail::Archive& archive) {
    WordDevice::archive_target(archive);
    archive.length(period_, Time{}, std::chrono::seconds{1});
}

struct SpiTarget::PinWatches {
    detail::SampledPin cs_n;
    detail::SampledPin a0;
};

SpiTarget::SpiTarget(const sc_core::sc_module_name& name, Chip chip)
    : SerialTarget(name, std::move(chip)), word_bits_(detail::word_clocks(raw_chip().bus_spec())),
      frame_bits_(word_bits_) {
    if (const Bus bus = raw_chip().bus_spec().bus; bus != Bus::spi4 && bus != Bus::spi3) {
        refuse_bus(*this, raw_chip(), "spi4 or spi3");
    }
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(SpiTarget);
#endif
    SC_METHOD(follow_pins);
    sensitive << cs_n << a0;
}

SpiTarget::~SpiTarget() = default;

void SpiTarget::select(bool selected, const sc_core::sc_time& offset) {
    if (!std::exchange(selected_, selected) || selected) {
        return;
    }
    if (const int bits = std::exchange(shifted_bits_, 0); bits > 0) {
        raw_chip().add_finding(
            local_time(offset), Rule::partial_word,
            fmt::format("deselected after {} of a word's {} bits", bits, word_bits_));
    }
    raw_chip().spi_deselect(local_time(offset));
    keep_awake();
}

void SpiTarget::set_frame_bits(int bits) {
    if (bits < 1 || bits > max_frame_bits) {
        throw Error(
            fmt::format("{}: a frame of {} bits; give 1 to {}", name(), bits, max_frame_bits));
    }
    frame_bits_ = bits;
}

void SpiTarget::write(std::uint32_t frame, sc_core::sc_time& delay) {
    if (cs_n.size() > 0 || a0.size() > 0) {
        sample_pins(local_time(delay));
    }
    const Time time = add_clocks(frame_bits_, delay);
    if (!selected_) {
        return;
    }
    expect_in_order(time, "a word");
    const auto low_bits = [](std::uint64_t value, int count) {
        return value & ((std::uint64_t{1} << count) - 1);
    };
    const bool is_data = a0.size() > 0 ? a0.level() != Level::low : a0_level_;
    shifted_ = shifted_ << frame_bits_ | low_bits(frame, frame_bits_);
    shifted_bits_ += frame_bits_;
    while (shifted_bits_ >= word_bits_) {
        shifted_bits_ -= word_bits_;
        const auto word =
            static_cast<std::uint16_t>(low_bits(shifted_ >> shifted_bits_, word_bits_));
        check_clock(time);
        raw_chip().spi_write(time, word, is_data ? Register::data : Register::command);
    }
    shifted_ = low_bits(shifted_, shifted_bits_);
    keep_awake();
}

void SpiTarget::write(std::uint32_t frame) {
    sc_core::sc_time delay;
    write(frame, delay);
}

void SpiTarget::archive_target(detail::Archive& archive) {
    archive.identity("an SpiTarget");
    SerialTarget::archive_target(archive);
    archive.fields(selected_, a0_level_);
    archive.field(frame_bits_, 1, max_frame_bits);
    archive.field(shifted_bits_, 0, word_bits_ - 1);
    archive.bits(word_bits_, shifted_);
}

SpiTarget::PinWatches& SpiTarget::watches() {
    if (!watches_) {
        watches_ = std::make_unique<PinWatches>(
            PinWatches{detail::SampledPin{cs_n}, detail::SampledPin{a0}});
    }
    return *watches_;
}

void SpiTarget::sample_pins(Time start) {
    const auto sample = [&](const Input<bool>& port, detail::SampledPin& watch) {
        if (watch.is_stale_for_word(start)) {
            report_stale(raw_chip(), start, port, "was written, but still had its old level for");
        }
        if (port.level() == Level::z || port.level() == Level::x) {
            raw_chip().add_finding(start, Rule::unknown_level,
                                   fmt::format("{} was X or Z during a word", port.name()));
        }
    };
    if (cs_n.size() > 0) {
        sample(cs_n, watches().cs_n);
        select(cs_n.level() == Level::low); // The caller may run before follow_pins() does.
    }
    if (a0.size() > 0 && selected_ && raw_chip().bus_spec().bus == Bus::spi4) {
        sample(a0, watches().a0);
    }
}

void SpiTarget::follow_pins() {
    const Time now = local_time(sc_core::SC_ZERO_TIME);
    const auto follow = [&](const Input<bool>& port, const detail::SampledPin& watch) {
        if (port.size() > 0 && port.event() && watch.came_late(now)) {
            report_stale(raw_chip(), now, port, "changed in kernel time, perhaps too late for");
        }
    };
    follow(cs_n, watches().cs_n);
    follow(a0, watches().a0);
    if (cs_n.size() > 0) {
        select(cs_n.level() == Level::low);
    }
}

I2cTarget::I2cTarget(const sc_core::sc_module_name& name, Chip chip)
    : SerialTarget(name, std::move(chip)) {
    if (raw_chip().bus_spec().bus != Bus::i2c) {
        refuse_bus(*this, raw_chip(), "i2c");
    }
}

bool I2cTarget::start(std::uint8_t address_byte, sc_core::sc_time& delay) {
    raw_chip().i2c_start(local_time(delay));
    return write(address_byte, delay);
}

bool I2cTarget::start(std::uint8_t address_byte) {
    sc_core::sc_time delay;
    return start(address_byte, delay);
}

bool I2cTarget::write(std::uint8_t byte, sc_core::sc_time& delay) {
    const Time time = add_clocks(detail::i2c_byte_clocks, delay);
    expect_in_order(time, "a byte");
    const bool acknowledged = raw_chip().i2c_write(time, byte);
    if (acknowledged) {
        check_clock(time);
    }
    keep_awake();
    return acknowledged;
}

bool I2cTarget::write(std::uint8_t byte) {
    sc_core::sc_time delay;
    return write(byte, delay);
}

std::optional<std::uint8_t> I2cTarget::read(sc_core::sc_time& delay) {
    const Time time = add_clocks(detail::i2c_byte_clocks, delay);
    expect_in_order(time, "a byte");
    const auto byte = raw_chip().i2c_read(time);
    if (byte) {
        check_clock(time);
    }
    keep_awake();
    return byte;
}

std::optional<std::uint8_t> I2cTarget::read() {
    sc_core::sc_time delay;
    return read(delay);
}

void I2cTarget::stop(const sc_core::sc_time& offset) {
    raw_chip().i2c_stop(local_time(offset));
    keep_awake();
}

void I2cTarget::archive_target(detail::Archive& archive) {
    archive.identity("an I2cTarget");
    SerialTarget::archive_target(archive);
}

} // namespace lcdsim
