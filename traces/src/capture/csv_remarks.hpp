// The lines of a CSV that are neither headings nor values.
#pragma once

#include "capture/csv_time.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

/// Whether the line holds nothing but separators, blanks and quotes.
bool is_empty_row(std::string_view line);

/// Whether the line is a comment, or one that sigrok-cli prints among its output.
bool is_remark(std::string_view line);

/// What the comments of sigrok and its relatives say.
class CsvRemarks {
public:
    /// Takes from the line whatever it knows.
    void note(std::string_view line);

    [[nodiscard]] const std::vector<std::string>& channels() const { return channels_; }
    [[nodiscard]] std::optional<Period> sample_period() const;
    [[nodiscard]] bool from_waveforms() const { return from_waveforms_; }

    /// For a column of times whose heading gives this unit, or none.
    [[nodiscard]] RowClock clock_for_times(std::optional<int> stated_unit) const;

private:
    std::optional<std::int64_t> rate_; ///< In hertz.
    std::vector<std::string> channels_;
    bool from_sigrok_ = false;
    bool from_waveforms_ = false;
    bool rounds_period_ = false;
};

} // namespace lcdsim::detail::capture
