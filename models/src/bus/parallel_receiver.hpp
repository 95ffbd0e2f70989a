// The 8080 and 6800 buses, 8 or 16 bits wide.
#pragma once

#include "bus/receiver.hpp"

namespace lcdsim::detail {

/// An access lasts while its strobe and the chip select are both active, so either may strobe it.
class ParallelReceiver final : public Receiver {
public:
    ParallelReceiver(const BusSpec& spec, WordPort& port, Checker& checker, bool recorded);

    void step(const Stamp& stamp) override;
    void advance(Time now) override;
    void archive(Archive& archive) override;

private:
    enum class Kind : std::uint8_t { none, write, read };

    [[nodiscard]] Kind requested(const Stamp& stamp) const;
    [[nodiscard]] bool continues(const Stamp& stamp) const;
    void begin(const Stamp& stamp, Kind kind);
    void begin_read(const Stamp& stamp);
    void end(const Stamp& stamp);
    void end_read(const Stamp& stamp);
    void check_address_throughout(Time end);
    void check_rare_faults(const Stamp& stamp);
    void compare_recorded_read(const Stamp& stamp);
    void report_contention(Time time, std::string_view wording);
    void watch_for_reads(std::uint32_t high);

    [[nodiscard]] bool is_driven(Pins pins) const {
        return ((pins.high | ~pins.unknown) & data_pins_) != 0;
    }

    /// The chip lets go one tick inside the output-disable time. A level that shows in that tick
    /// was driven against the chip, and one that starts at the limit itself is legal.
    [[nodiscard]] Time release_time() const { return read_end_ + spec_.output_disable - tick; }

    const BusSpec& spec_;
    WordPort& port_;
    bool recorded_;
    bool is_6800_;
    std::uint32_t data_pins_;
    std::uint32_t address_pins_;
    std::uint32_t strobe_pins_;

    Kind active_ = Kind::none;
    Kind previous_ = Kind::write;
    Time start_ = long_ago;
    Time end_ = long_ago;
    SetupHold address_;
    SetupHold data_;

    ReadResult read_;
    Time read_start_ = long_ago;
    Time read_end_ = long_ago;
    bool recording_shows_reads_ = false;
};

} // namespace lcdsim::detail
