#include "capture/csv_header.hpp"

#include "capture/csv_remarks.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

/// The comma comes last, as it may also be the decimal mark.
constexpr std::array<char, 4> separators{'\t', ';', '|', ','};
constexpr int number_bits = 64;

/// A row that may turn out to hold the headings.
struct HeadingRow {
    std::uint64_t line = 0;
    char separator = ',';
    std::vector<std::string> cells;
    std::optional<std::size_t> time_column;
    TimeHeading time;
};

/// Splits at the first separator that gives a time column, or else at the first that is there.
HeadingRow as_headings(std::string_view text, std::uint64_t line) {
    HeadingRow best{line};
    Cells cells;
    for (const char separator : separators) {
        split_cells(text, separator, cells);
        HeadingRow row{line, separator, {cells.begin(), cells.end()}};
        for (std::size_t n = 0; n < cells.size() && cells.size() > 1; ++n) {
            const std::optional<TimeHeading> time = parse_time_heading(cells[n]);
            if (time && (!row.time_column || (time->unit && !row.time.unit))) {
                row.time_column = n;
                row.time = *time;
            }
        }
        if (row.time_column) {
            return row;
        }
        if (best.cells.size() < 2) {
            best = std::move(row);
        }
    }
    return best;
}

class HeaderReader {
public:
    HeaderReader(TextInput& input, LineReader& lines, Time sample_period)
        : input_{input}, lines_{lines}, sample_period_{sample_period} {}

    CsvHeader read() && {
        int titles = 0;
        while (const std::optional<std::string_view> line = lines_.next()) {
            if (is_empty_row(*line)) {
                continue;
            }
            if (++titles > max_title_rows) {
                refuse_headless();
            }
            HeadingRow row = as_headings(*line, lines_.line());
            if (is_first_row(*line, row)) {
                header_.first_row = *line;
                return finish();
            }
            remarks_.note(*line);
            if (row.time_column || (!is_remark(*line) && !headings_.time_column)) {
                headings_ = std::move(row);
                stray_line_ = 0;
            } else if (!is_remark(*line) && stray_line_ == 0) {
                take_row_without_time(*line);
            }
        }
        if (!headings_.time_column) {
            refuse_headless();
        }
        return finish();
    }

private:
    [[noreturn]] void refuse_headless() const {
        input_.fail(0, fmt::format("is neither a VCD, which begins with declarations such as "
                                   "$timescale, nor a CSV with headings such as 'Time [s],scl,sda' "
                                   "in its first {} rows",
                                   max_title_rows));
    }

    [[nodiscard]] std::string_view time_cell(std::string_view line) const {
        Cells cells;
        split_cells(line, headings_.separator, cells);
        const std::size_t column = headings_.time_column.value_or(cells.size());
        return column < cells.size() ? cells[column] : "";
    }

    /// Below the headings, only a row of units may lack a time.
    void take_row_without_time(std::string_view line) {
        const std::string_view cell = time_cell(line);
        const std::optional<TimeHeading> time = parse_time_heading(fmt::format("time {}", cell));
        if (time && time->unit && headings_.time.unit.value_or(*time->unit) == time->unit) {
            headings_.time = *time;
        } else {
            stray_line_ = lines_.line();
            stray_cell_ = excerpt(cell);
        }
    }

    bool is_first_row(std::string_view line, const HeadingRow& row) {
        if (headings_.time_column) {
            return looks_like_time(time_cell(line));
        }
        const auto is_value = [](const std::string& cell) { return to_number(cell).has_value(); };
        if (row.cells.size() < 2 || !std::all_of(row.cells.begin(), row.cells.end(), is_value) ||
            row.cells == remarks_.channels()) {
            return false;
        }
        if (headings_.cells.empty() && row.cells.size() - remarks_.channels().size() <= 1) {
            label_like_sigrok(row);
        }
        return headings_.cells.size() == row.cells.size();
    }

    /// Gives a file written with label=off the headings that it would have had.
    void label_like_sigrok(const HeadingRow& row) {
        headings_ = {row.line, row.separator, remarks_.channels()};
        if (row.cells.size() > remarks_.channels().size()) {
            headings_.cells.insert(headings_.cells.begin(), "Time");
            headings_.time_column = 0;
        }
    }

    CsvHeader finish() {
        if (stray_line_ != 0 && (header_.first_row || !lines_.unterminated())) {
            input_.fail(stray_line_, fmt::format("'{}' is not a time; expected a number such as "
                                                 "0.000125 under the heading in line {}",
                                                 stray_cell_, headings_.line));
        }
        header_.separator = headings_.separator;
        header_.time_column = headings_.time_column;
        try {
            header_.clock = make_clock();
            name_sigrok_channels();
            declare_columns();
        } catch (const Error& error) {
            input_.fail(headings_.line, error.what());
        }
        return std::move(header_);
    }

    [[nodiscard]] RowClock make_clock() const {
        if (!headings_.time_column || headings_.time.counts_samples) {
            if (const std::optional<TimeBase> period = remarks_.sample_period()) {
                return RowClock{*period};
            }
            if (sample_period_ > Time{}) {
                return RowClock{TimeBase{sample_period_.count()}};
            }
            throw Error{"the CSV has no column such as 'Time [s]' and states no sample rate; add "
                        "one, or give the sample period with --resolution"};
        }
        return remarks_.clock_for_times(headings_.time.unit);
    }

    /// By default, sigrok heads each column "logic" and names the channels in a comment.
    void name_sigrok_channels() {
        const std::vector<std::string>& names = remarks_.channels();
        const std::size_t first = headings_.time_column ? 1 : 0;
        for (std::size_t column = 0; column < headings_.cells.size(); ++column) {
            std::string& heading = headings_.cells[column];
            if (lower_case(heading) != "logic") {
                continue;
            }
            if (headings_.time_column.value_or(0) != 0) {
                throw Error{"sigrok's columns were moved, so those headed 'logic' cannot be told "
                            "apart; head each with its channel's name"};
            }
            const std::size_t channel = column - first;
            heading = channel < names.size() ? names[channel] : std::to_string(channel);
        }
    }

    void declare_columns() {
        const std::vector<std::string>& cells = headings_.cells;
        if (cells.size() > max_columns) {
            throw Error{fmt::format("there are more columns than the limit of {}", max_columns)};
        }
        const std::size_t time_column = headings_.time_column.value_or(cells.size());
        if (time_column < cells.size() &&
            std::count(cells.begin(), cells.end(), cells[time_column]) > 1) {
            throw Error{"the channels have time columns of their own; export them with one column "
                        "of times and a row for each change"};
        }
        Cells values;
        split_cells(header_.first_row ? std::string_view{*header_.first_row} : "",
                    header_.separator, values);
        values.resize(cells.size());
        for (std::size_t n = 0; n < cells.size(); ++n) {
            header_.columns.push_back({cells[n]});
            if (n != time_column && !cells[n].empty()) {
                declare_signal(static_cast<Channel>(n), values[n]);
            }
        }
    }

    /// A heading is a name, then perhaps a range and a radix, as in "d [7:0] [hex]".
    void declare_signal(Channel channel, std::string_view first_value) {
        CsvColumn& column = header_.columns[channel];
        std::string_view name = column.heading;
        if (const std::size_t open = name.find_last_of("[("); open != std::string_view::npos) {
            if (const auto radix = parse_radix(name.substr(open + 1, name.size() - open - 2))) {
                column.radix = *radix;
                name = trim(name.substr(0, open));
            }
        }
        Signal signal{{}, channel};
        if (const auto ranged = split_range(name); ranged && ranged->range.width() <= number_bits) {
            name = ranged->name;
            signal.range = ranged->range;
        } else if (column.radix != Radix::unstated ||
                   (first_value.size() > 1 && parse_word(first_value, Radix::unstated))) {
            signal.kind = Signal::Kind::number;
            signal.range = {number_bits - 1, 0};
        }
        signal.name = name;
        header_.signals.add(std::move(signal));
    }

    TextInput& input_;
    LineReader& lines_;
    Time sample_period_;
    CsvRemarks remarks_;
    HeadingRow headings_;
    std::uint64_t stray_line_ = 0; ///< The first below the headings that is no row of values.
    std::string stray_cell_;
    CsvHeader header_;
};

} // namespace

CsvHeader read_csv_header(TextInput& input, LineReader& lines, Time sample_period) {
    return HeaderReader{input, lines, sample_period}.read();
}

} // namespace lcdsim::detail::capture
