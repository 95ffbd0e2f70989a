// The time of each row of a CSV.
#pragma once

#include "capture/time_base.hpp"

#include <lcdsim/types.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lcdsim::detail::capture {

/// The programs whose exports need more than their headings say.
enum class CsvDialect : std::uint8_t { plain, vivado_ila, signaltap, waveforms };

/// What the heading of a time column says.
struct TimeHeading {
    bool counts_samples = false;
    std::optional<int> unit; ///< As time_unit_exponent() gives it.
    CsvDialect dialect = CsvDialect::plain;
};

/// Reads "Time [s]", "Time(ms)", "time_ns", "Time", "microseconds", "Sample" and the like.
std::optional<TimeHeading> parse_time_heading(std::string_view heading);

/// "4.860530 ms" for "4.860 530 ms", with any blank, apostrophe or underscore between the groups.
std::string without_digit_groups(std::string_view cell);

/// Whether the cell is a number, with or without a unit, or an ISO 8601 date and time.
bool looks_like_time(std::string_view cell);

/// A capture that begins before time 0, or that gives dates, is moved to begin at 0.
class RowClock {
public:
    /// For times in this unit. Without one, each cell must state its own.
    explicit RowClock(std::optional<int> unit = std::nullopt) : unit_{unit} {}

    /// For cells that rise by `step` with each sample.
    static RowClock counting(Period sample_period, std::int64_t step = 1);

    /// For times in a unit that need be no power of ten.
    static RowClock scaled(Period unit);

    /// The time of the next row. Throws Error, without a place.
    Time read(std::string_view cell);

    /// The same where rows have no time, and each is one sample.
    Time count();

    /// The file's time at the replay's 0, once a row has been read.
    [[nodiscard]] Time origin() const;

private:
    enum class Kind : std::uint8_t { times, scaled, samples };

    [[nodiscard]] std::int64_t read_number(std::string_view cell);
    [[nodiscard]] std::optional<std::int64_t> read_plain_number(std::string_view cell) const;
    [[nodiscard]] Time to_time(std::int64_t number);

    Kind kind_ = Kind::times;
    std::optional<int> unit_;
    TimeBase base_; ///< Of the numbers that read_number() gives.
    std::int64_t step_ = 1;
    std::int64_t rows_ = 0;
    std::optional<std::int64_t> first_second_; ///< Of a date.
    std::optional<std::int64_t> origin_;
};

} // namespace lcdsim::detail::capture
