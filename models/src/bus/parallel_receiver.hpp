// The 8080 and 6800 buses, 8 or 16 bits wide.
#pragma once

#include "bus/receiver.hpp"
#include "bus/select_timer.hpp"
#include "bus/unclocked_selections.hpp"

#include <optional>

namespace lcdsim::detail {

/// An access lasts while its strobe and the chip select are both active, so either may strobe it.
class ParallelReceiver final : public Receiver {
public:
    ParallelReceiver(const BusSpec& spec, WordPort& port, Checker& checker, bool recorded);

    void advance(Time now) override;
    void archive(Archive& archive) override;
    [[nodiscard]] Time shortest_turnaround() const override { return shortest_turnaround_; }

private:
    enum class Kind : std::uint8_t { none, write, read };

    void receive(const Stamp& stamp) override;
    void follow_unknown_levels(const Stamp& stamp) override;

    [[nodiscard]] Kind requested(const Stamp& stamp) const;
    [[nodiscard]] bool continues(const Stamp& stamp) const;
    [[nodiscard]] bool is_opened(const Stamp& stamp, Kind kind) const;
    void interrupt(const Stamp& stamp);
    void begin(const Stamp& stamp, Kind kind);
    void begin_read(const Stamp& stamp);
    void end(const Stamp& stamp);
    void end_read(const Stamp& stamp, Edge end);
    void add_busy_time(Time end);
    void latch(const Stamp& stamp);
    void check_address_throughout(Time end);
    void check_strobes(const Stamp& stamp);
    void check_turnaround(const Stamp& stamp);
    void compare_recorded_read(const Stamp& stamp);
    void report_contention(Time time, std::string_view wording);
    void watch_for_reads(std::uint32_t high);

    /// The strobe of an access, and the chip select.
    [[nodiscard]] std::uint32_t pins_of(Kind kind) const {
        return mask_of(Pin::cs, is_6800_ ? Pin::e : kind == Kind::write ? Pin::wr : Pin::rd);
    }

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
    std::optional<SelectTimer> select_; ///< Few chips have such limits.
    UnclockedSelections unclocked_;

    ReadResult read_;
    Time read_start_ = long_ago;
    Time read_end_ = long_ago;
    Time shortest_turnaround_ = max_time;
    bool recording_shows_reads_ = false;
};

} // namespace lcdsim::detail
