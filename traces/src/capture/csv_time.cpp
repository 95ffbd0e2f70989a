#include "capture/csv_time.hpp"

#include "input/text_input.hpp"
#include "input/time_text.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

namespace lcdsim::detail::capture {
namespace {

constexpr int seconds_exponent = 12;
constexpr std::int64_t picoseconds_in_second = 1'000'000'000'000;

/// Keeps a difference of two numbers from overflowing, and is far past every limit.
constexpr std::int64_t largest_number = 4'000'000'000'000'000'000;

struct Date {
    std::int64_t second = 0; ///< Since some day long ago.
    std::int64_t picoseconds = 0;
};

/// Whether the text begins with the shape, in which '0' is any digit and 'T' may be a space.
bool has_shape(std::string_view text, std::string_view shape) {
    return text.size() >= shape.size() &&
           std::equal(shape.begin(), shape.end(), text.begin(), [](char wanted, char c) {
               return wanted == '0' ? c >= '0' && c <= '9'
                                    : c == wanted || (wanted == 'T' && (c == ' ' || c == 't'));
           });
}

/// Reads "2024-03-01T12:00:00.000000125+01:00".
std::optional<Date> parse_date(std::string_view text) {
    constexpr std::string_view shape = "0000-00-00T00:00:00";
    if (!has_shape(text, shape)) {
        return std::nullopt;
    }
    const auto field = [&](std::size_t first, std::size_t size = 2) -> std::int64_t {
        return to_integer(text.substr(first, size)).value_or(0);
    };
    // With years that begin in March, the leap day comes last.
    const std::int64_t year = field(0, 4) - (field(5) <= 2 ? 1 : 0);
    const std::int64_t month = (field(5) + 9) % 12;
    const std::int64_t day =
        year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + field(8);
    std::int64_t minute = (day * 24 + field(11)) * 60 + field(14);

    const std::size_t zone = std::min(text.find_first_of("Zz+-", shape.size()), text.size());
    if (text.size() == zone + 6 && has_shape(text.substr(zone + 1), "00:00")) {
        minute += (text[zone] == '-' ? 1 : -1) * (field(zone + 1) * 60 + field(zone + 4));
    } else if (zone < text.size() && lower_case(text.substr(zone)) != "z") {
        return std::nullopt;
    }
    const std::size_t first = shape.size() - 2;
    const auto seconds = parse_scaled(text.substr(first, zone - first), seconds_exponent);
    if (!seconds || *seconds > 61 * picoseconds_in_second) {
        return std::nullopt;
    }
    return Date{minute * 60 + *seconds / picoseconds_in_second, *seconds % picoseconds_in_second};
}

} // namespace

std::optional<TimeHeading> parse_time_heading(std::string_view heading) {
    std::string text = lower_case(heading);
    const auto is_punctuation = [](char c) {
        return std::string_view{"[]()_/#"}.find(c) != std::string_view::npos;
    };
    std::replace_if(text.begin(), text.end(), is_punctuation, ' ');
    std::vector<std::string_view> words = split(text, ' ');
    if (words.empty()) {
        return std::nullopt;
    }
    if (words.size() == 3 && words[0] == "sample" && words[2] == "buffer") {
        return TimeHeading{true, std::nullopt, CsvDialect::vivado_ila};
    }
    if (words.size() == 3 && words[0] == "time" && words[1] == "unit:") {
        const std::optional<int> unit = time_unit_exponent(words[2]);
        return unit ? std::optional{TimeHeading{false, unit, CsvDialect::signaltap}} : std::nullopt;
    }
    if (words[0] == "sample" || words[0] == "samples") {
        const bool counts = words.size() == 1 || words[1] == "number" || words[1] == "index";
        if (counts) {
            return TimeHeading{true, std::nullopt};
        }
        words.erase(words.begin());
    }
    const std::optional<int> unit = time_unit_exponent(words.back());
    const bool says_time = words[0] == "time" || words[0] == "times" || words[0] == "timestamp" ||
                           words[0] == "timestamps" || words[0] == "t";
    const bool is_unit_in_full = unit && words[0].find("seconds") != std::string_view::npos;
    if ((says_time && (unit || words.size() == 1 || words[1] == "stamp")) || is_unit_in_full) {
        return TimeHeading{false, unit};
    }
    return std::nullopt;
}

std::string without_digit_groups(std::string_view cell) {
    constexpr std::string_view digits = "0123456789";
    std::string text{cell};
    // The no-break, the narrow and the thin space, and the typographic apostrophe.
    for (const std::string_view mark :
         {" ", "'", "_", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99"}) {
        for (std::size_t at = text.rfind(mark); at != std::string::npos && at > 0;
             at = text.rfind(mark, at - 1)) {
            const std::size_t next = at + mark.size();
            const std::size_t before = at - (text.find_last_not_of(digits, at - 1) + 1);
            const std::size_t after =
                std::min(text.find_first_not_of(digits, next), text.size()) - next;
            // Groups are counted from the decimal mark, in both directions.
            const bool is_decimal = text.find_first_of(".,") < at;
            if (before > 0 && after > 0 && (is_decimal ? before : after) % 3 == 0) {
                text.erase(at, mark.size());
            }
        }
    }
    return text;
}

bool looks_like_time(std::string_view cell) {
    const std::string text = without_digit_groups(cell);
    const auto [number, unit] = split_quantity(text);
    return parse_date(cell) ||
           (parse_scaled(number, 0) && (unit.empty() || time_unit_exponent(unit)));
}

RowClock RowClock::counting(Period sample_period, std::int64_t step) {
    RowClock clock;
    clock.kind_ = Kind::samples;
    clock.base_ = TimeBase{sample_period};
    clock.step_ = step;
    return clock;
}

// Keeps as many of a cell's decimals as make up a picosecond.
RowClock RowClock::scaled(Period unit) {
    int decimals = 0;
    double scale = 1;
    for (; scale * 10 <= unit.count(); scale *= 10) {
        ++decimals;
    }
    RowClock clock{decimals};
    clock.kind_ = Kind::scaled;
    clock.base_ = TimeBase{unit / scale};
    return clock;
}

Time RowClock::origin() const {
    return first_second_ ? Time{} : base_.signed_at(origin_.value_or(0));
}

Time RowClock::read(std::string_view cell) { return to_time(read_number(cell)); }

Time RowClock::count() { return to_time(rows_++); }

std::optional<std::int64_t> RowClock::read_plain_number(std::string_view cell) const {
    if (kind_ != Kind::samples) {
        return unit_ ? parse_scaled(cell, *unit_) : std::nullopt;
    }
    const std::optional<std::int64_t> number = parse_scaled(cell, 0);
    return number && !may_group_thousands(cell, ',') && !may_group_thousands(cell, '.')
               ? std::optional{*number / step_}
               : std::nullopt;
}

std::int64_t RowClock::read_number(std::string_view cell) {
    if (const std::optional<std::int64_t> number = read_plain_number(cell)) {
        return *number;
    }
    const std::string ungrouped = without_digit_groups(cell);
    if (const std::optional<std::int64_t> number = read_plain_number(ungrouped)) {
        return *number;
    }
    if (kind_ == Kind::samples) {
        throw Error{
            fmt::format("'{}' is not a time; expected a whole number, without thousands separators",
                        excerpt(cell))};
    }

    if (kind_ == Kind::scaled) {
        throw Error{fmt::format("'{}' is not a plain number, so no timescale applies to it",
                                excerpt(cell))};
    }
    if (const std::optional<Date> date = parse_date(cell)) {
        constexpr std::int64_t most = largest_number / picoseconds_in_second;
        const std::int64_t first = first_second_.value_or(date->second);
        first_second_ = first;
        origin_ = origin_.value_or(date->picoseconds);
        return std::clamp(date->second - first, -most, most) * picoseconds_in_second +
               date->picoseconds;
    }
    const auto [digits, unit] = split_quantity(ungrouped);
    const std::optional<int> exponent = time_unit_exponent(unit);
    const std::optional<std::int64_t> number = parse_scaled(digits, exponent.value_or(0));
    if (number && exponent) {
        return *number;
    }
    if (number && unit.empty()) {
        throw Error{fmt::format("the time '{}' has no unit; head its column like 'Time [s]' or "
                                "'Time [ns]', or give --timescale",
                                excerpt(cell))};
    }
    throw Error{fmt::format("'{}' is not a time; expected a number such as 0.000125 or 1.25e-4, "
                            "without thousands separators",
                            excerpt(cell))};
}

// A time that runs back comes out as such, for the caller to refuse.
Time RowClock::to_time(std::int64_t number) {
    const std::int64_t bounded = std::clamp(number, -largest_number, largest_number);
    const std::int64_t origin = origin_.value_or(std::min<std::int64_t>(bounded, 0));
    origin_ = origin;
    if (bounded < origin) {
        return Time{-1};
    }
    const auto tick = static_cast<std::uint64_t>(bounded - origin);
    if (bounded != number || tick > base_.last_tick()) {
        throw Error{fmt::format("the time is past the limit of {}; times must count from the start "
                                "of the capture or from its trigger",
                                to_string(max_time))};
    }
    return base_.at(tick);
}

} // namespace lcdsim::detail::capture
