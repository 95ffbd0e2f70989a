#include "capture/csv_header.hpp"

#include "capture/csv_heading_row.hpp"
#include "capture/csv_remarks.hpp"
#include "capture/csv_time_column.hpp"
#include "input/time_text.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

Period unit_of(int exponent) { return Period{std::pow(10.0, exponent)}; }

class CsvHeaderReader {
public:
    CsvHeaderReader(TextInput& input, LineReader& lines, const CaptureTimes& given)
        : input_{input}, lines_{lines}, given_{given} {}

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
            if (is_decoder_table(row.cells)) {
                lines_.fail("this is a table of decoded words, which holds no edges; in the "
                            "analyser's program, export the raw data of the channels instead");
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

    /// Below the headings, only a row of units or of radixes may lack a time.
    void take_row_without_time(std::string_view line) {
        const std::string_view cell = time_cell(line);
        if (headings_.time.dialect == CsvDialect::vivado_ila && parse_radix_cell(cell)) {
            radix_row_ = line;
            return;
        }
        const std::optional<TimeHeading> time = parse_time_heading(fmt::format("time {}", cell));
        if (time && time->unit && headings_.time.unit.value_or(*time->unit) == time->unit) {
            headings_.time = {false, time->unit, headings_.time.dialect};
        } else {
            stray_line_ = lines_.line();
            stray_cell_ = excerpt(cell);
        }
    }

    bool is_first_row(std::string_view line, const HeadingRow& row) {
        if (headings_.time_column) {
            return looks_like_time(time_cell(line));
        }
        const auto values = static_cast<std::size_t>(
            std::count_if(row.cells.begin(), row.cells.end(),
                          [](const std::string& cell) { return to_number(cell).has_value(); }));
        if (values < 2 || row.cells == remarks_.channels() || is_remark(line)) {
            return false;
        }
        if (headings_.cells.empty() && values == row.cells.size() &&
            values - remarks_.channels().size() <= 1) {
            label_like_sigrok(row);
        }
        return headings_.cells.size() >= row.cells.size();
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

        header_.dialect =
            remarks_.from_waveforms() ? CsvDialect::waveforms : headings_.time.dialect;
        try {
            find_unheaded_times();
            header_.time_column = headings_.time_column;
            take_fractions_for_seconds();
            set_clocks();
            name_sigrok_channels();
            declare_columns();
        } catch (const Error& error) {
            input_.fail(headings_.line, error.what());
        }
        return std::move(header_);
    }

    /// The first rows of values, column by column.
    [[nodiscard]] std::vector<Cells> first_columns() const {
        constexpr std::size_t most_cells = 100'000;
        const std::string_view ahead = lines_.ahead();
        std::vector<std::string_view> rows = split(ahead.substr(0, ahead.rfind('\n') + 1), '\n');
        rows.insert(rows.begin(), first_row());
        rows.resize(std::min(rows.size(),
                             1 + most_cells / std::max<std::size_t>(headings_.cells.size(), 1)));
        std::vector<Cells> columns(headings_.cells.size());
        Cells cells;
        for (const std::string_view row : rows) {
            split_cells(is_remark(row) ? "" : row, headings_.separator, cells);
            for (std::size_t n = 0; n < columns.size() && !cells.empty(); ++n) {
                columns[n].push_back(n < cells.size() ? cells[n] : "");
            }
        }
        return columns;
    }

    /// To take the rows for samples would be wrong, if a column says when each was.
    void find_unheaded_times() {
        if (!counts_samples() || headings_.time.dialect != CsvDialect::plain) {
            return;
        }
        const bool has_period = given_.resolution || given_.timescale || remarks_.sample_period();
        const std::vector<Cells> columns = first_columns();
        for (std::size_t n = 0; n < columns.size(); ++n) {
            const std::optional<TimeColumn> times = read_time_column(columns[n]);
            const std::optional<TimeHeading> said =
                parse_time_heading("time " + headings_.cells[n]);
            const std::optional<int> unit = said ? said->unit : std::nullopt;
            if (!times || n == headings_.time_column) {
                continue;
            }
            // Even steps, as of a row's number, agree with the samples. A bus may count up too.
            const bool may_be_ticks = !headings_.time_column && (times->has_fractions || n == 0) &&
                                      !(times->is_even && has_period);
            if (times->has_units ||
                (times->rises && (unit || (may_be_ticks && given_.timescale)))) {
                headings_.time_column = n;
                headings_.time = {false, unit};
                return;
            }
            if (times->rises && may_be_ticks && (times->has_fractions || !times->is_even)) {
                throw Error{
                    fmt::format("column '{}' looks like times, but states no unit; head it like "
                                "'Time [s]' or 'Sample', or give the unit with --timescale",
                                excerpt(headings_.cells[n]))};
            }
        }
    }

    /// Programs that write a smaller unit say so, or keep to whole numbers.
    void take_fractions_for_seconds() {
        if (counts_samples() || headings_.time.unit || given_.timescale) {
            return;
        }
        const auto times = read_time_column(first_columns()[headings_.time_column.value_or(0)]);
        if (times && times->has_fractions && !times->has_units) {
            constexpr double slowest_edge = 1e-3;
            headings_.time.unit = time_unit_exponent("s");
            doubts_seconds_ = times->shortest_step >= slowest_edge;
        }
    }

    [[nodiscard]] bool counts_samples() const {
        return !headings_.time_column || headings_.time.counts_samples;
    }

    [[nodiscard]] TimeClaims claims() const {
        TimeClaims claims;
        claims.sample_period = remarks_.sample_period();
        if (counts_samples()) {
            claims.unit = claims.sample_period;
            claims.units_in_sample = 1;
        } else if (headings_.time.unit) {
            claims.unit = unit_of(*headings_.time.unit);
        }
        if (header_.dialect == CsvDialect::signaltap && claims.unit) {
            claims.units_in_sample = first_step();
            const Period sample = *claims.unit * claims.units_in_sample;
            if (sample >= std::chrono::seconds{1} || sample <= std::chrono::nanoseconds{1}) {
                claims.placeholder = "SignalTap counts samples, whatever unit it names";
            }
        }
        if (doubts_seconds_) {
            claims.placeholder = "the times state none, and as seconds they are too slow for a bus";
        }
        return claims;
    }

    /// From the first row's time to the second's, in the file's unit.
    [[nodiscard]] double first_step() const {
        const std::vector<std::string_view> ahead = split(lines_.ahead(), '\n');
        const auto row = std::find_if_not(ahead.begin(), ahead.end(), is_empty_row);
        const auto first = to_number(time_cell(first_row()));
        const auto second = to_number(time_cell(row != ahead.end() ? *row : ""));
        return first && second && *second > *first ? *second - *first : 1;
    }

    [[nodiscard]] std::string_view first_row() const {
        return header_.first_row ? std::string_view{*header_.first_row} : "";
    }

    void set_clocks() {
        const TimeClaims stated = claims();
        header_.clock = settle_clock(stated, given_);
        const std::optional<Period> unit = header_.clock.unit;
        if (!unit && header_.dialect == CsvDialect::vivado_ila) {
            throw Error{"an ILA's export counts samples and states no rate; give that of the ILA's "
                        "clock, as in --resolution 100MHz"};
        }
        if (counts_samples() && !unit) {
            throw Error{"the CSV has no column such as 'Time [s]' and states no sample rate; add "
                        "one, or give the sample period or rate with --resolution"};
        }
        if (unit && counts_samples()) {
            header_.row_clock = RowClock::counting(*unit);
        } else if (unit && unit != stated.unit) {
            header_.row_clock = RowClock::scaled(*unit);
        } else {
            header_.row_clock = remarks_.clock_for_times(headings_.time.unit);
        }
        header_.clock.origin = origin();
    }

    [[nodiscard]] Time origin() const {
        RowClock clock = header_.row_clock;
        try {
            clock.read(time_cell(first_row()));
        } catch (const Error&) {
            return {}; // Playing the row refuses it, with its line.
        }
        return clock.origin();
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
        if (time_column < cells.size() && header_.dialect == CsvDialect::plain &&
            std::count(cells.begin(), cells.end(), cells[time_column]) > 1) {
            throw Error{"the channels have time columns of their own; export them with one column "
                        "of times and a row for each change"};
        }
        Cells values;
        Cells radixes;
        split_cells(first_row(), header_.separator, values, header_.quotes());
        split_cells(radix_row_, header_.separator, radixes);
        header_.columns = declare_csv_columns(
            {cells, time_column, header_.dialect, std::move(values), std::move(radixes)},
            header_.signals);
    }

    TextInput& input_;
    LineReader& lines_;
    CaptureTimes given_;
    CsvRemarks remarks_;
    HeadingRow headings_;
    std::uint64_t stray_line_ = 0; ///< The first below the headings that is no row of values.
    std::string stray_cell_;
    std::string radix_row_;
    bool doubts_seconds_ = false;
    CsvHeader header_;
};

} // namespace

CsvHeader read_csv_header(TextInput& input, LineReader& lines, const CaptureTimes& given) {
    return CsvHeaderReader{input, lines, given}.read();
}

} // namespace lcdsim::detail::capture
