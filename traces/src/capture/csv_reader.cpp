// The rows of a CSV.
#include "capture/capture_reader.hpp"

#include "capture/csv_header.hpp"
#include "capture/csv_remarks.hpp"
#include "input/time_text.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

class CsvPlayer {
public:
    CsvPlayer(CsvHeader& header, const std::vector<Wire>& wires, PinFeed& feed)
        : header_{header}, wires_{wires}, feed_{feed} {
        needed_ = header.time_column.value_or(0) + 1;
        for (const Wire& wire : wires) {
            needed_ = std::max(needed_, wire.channel + std::size_t{1});
            lenient_ = wire.lenient;
        }
    }

    /// Takes all of a row or none of it. Throws Error, without a place.
    void take(std::string_view row) {
        split_cells(row, header_.separator, cells_, header_.quotes());
        if (cells_.empty() || (!begins_with_digit(row) && is_comment(row))) {
            return;
        }
        if (lenient_) {
            cells_.resize(needed_);
        } else if (cells_.size() < needed_ || has_surplus_cells()) {
            refuse_shape();
        }
        const Time time =
            header_.time_column ? time_of(cells_[*header_.time_column]) : header_.row_clock.count();
        if (time < feed_.now()) {
            throw Error{fmt::format("time runs back from {}; the rows must be in order of time",
                                    feed_.shown(feed_.now()))};
        }
        Pins levels = feed_.levels();
        for (const Wire& wire : wires_) {
            levels.set(wire.pin, level_of(wire));
        }
        if (is_gap(levels)) {
            after_gap_ = has_rows_;
            return;
        }
        const bool resumes = std::exchange(after_gap_, false) || begins_another_window();
        check_for_lost_pulse(time, levels);
        feed_.move_to(time);
        if (resumes) {
            feed_.report_gap();
        }
        feed_.set(levels);
    }

private:
    static bool begins_with_digit(std::string_view row) { return row[0] >= '0' && row[0] <= '9'; }

    /// With semicolons between cells, a row whose first cell is empty begins like a comment.
    [[nodiscard]] bool is_comment(std::string_view row) const {
        const bool has_time = header_.time_column && *header_.time_column < cells_.size() &&
                              looks_like_time(cells_[*header_.time_column]);
        return is_remark(row) && !has_time;
    }

    /// A note may hold the separator. A decimal comma would instead push a value into its column.
    [[nodiscard]] bool has_surplus_cells() const {
        if (cells_.size() <= header_.columns.size()) {
            return false;
        }
        for (std::size_t n = needed_; n < header_.columns.size(); ++n) {
            const bool is_value = parse_level(cells_[n]) || to_number(cells_[n]);
            if (!is_value || !header_.columns[n].begins_with_level) {
                return is_value;
            }
        }
        return true;
    }

    [[nodiscard]] bool is_gap(Pins levels) const {
        return (header_.dialect == CsvDialect::signaltap ||
                header_.dialect == CsvDialect::vivado_ila) &&
               holds_no_sample(wires_, levels);
    }

    [[nodiscard]] bool begins_another_window() const {
        return header_.dialect == CsvDialect::vivado_ila && has_rows_ && cells_.size() > 1 &&
               header_.columns[1].heading == ila_window_heading && cells_[1] == "0";
    }

    [[noreturn]] void refuse_shape() const {
        const bool may_be_commas = header_.separator == ',' && cells_.size() > needed_;
        throw Error{fmt::format("the row has {} {} under {} headings; {}", cells_.size(),
                                cells_.size() == 1 ? "cell" : "cells", header_.columns.size(),
                                may_be_commas
                                    ? "with decimal commas, separate the cells with semicolons"
                                    : "expected one for each")};
    }

    Time time_of(std::string_view cell) {
        if (header_.separator == ',' && may_group_thousands(cell, ',')) {
            throw Error{fmt::format("the time '{}' is ambiguous; write a decimal point, or leave "
                                    "out the thousands separator",
                                    excerpt(cell))};
        }
        return header_.row_clock.read(cell);
    }

    [[nodiscard]] Level level_of(const Wire& wire) const {
        const std::string_view cell = cells_[wire.channel];
        const CsvColumn& column = header_.columns[wire.channel];
        if (wire.width == 1) {
            if (const std::optional<Level> level = parse_level(cell)) {
                return *level;
            }
            if (lenient_) {
                return Level::x;
            }
            throw Error{
                fmt::format("'{}' in column '{}' is not a logic level; expected 0, 1, x or z",
                            excerpt(cell), excerpt(column.heading))};
        }
        const std::optional<std::uint64_t> word = parse_word(cell, column.radix, wire.width);
        if (word) {
            return (*word >> wire.offset & 1) != 0 ? Level::high : Level::low;
        }
        const std::optional<Level> bit = parse_level(cell);
        if (column.radix == Radix::decimal && (bit == Level::low || bit == Level::high)) {
            return wire.offset == 0 ? *bit : Level::low; // A spreadsheet's "1.0".
        }
        for (const auto& [letters, level] : {std::pair{"xX", Level::x}, {"zZ", Level::z}}) {
            if (!cell.empty() && cell.find_first_not_of(letters) == std::string_view::npos) {
                return level;
            }
        }
        if (lenient_) {
            return Level::x;
        }
        throw Error{fmt::format("'{}' in column '{}' is not {}; write it like 0x1F, "
                                "or put [hex], [dec] or [bin] in the heading",
                                excerpt(cell), excerpt(column.heading),
                                wire.width == number_bits
                                    ? "a whole number"
                                    : fmt::format("a word of {} bits", wire.width))};
    }

    /// A spreadsheet that saves times with too few digits would make pulses vanish in silence.
    void check_for_lost_pulse(Time time, Pins levels) {
        const std::uint32_t changed = has_rows_ ? levels.differing(feed_.levels()) : 0;
        has_rows_ = true;
        if (time != feed_.now()) {
            changed_at_stamp_ = 0;
        }
        if ((changed & changed_at_stamp_) != 0 && !lenient_) {
            throw Error{fmt::format("a signal changes twice at {}, so the times have too few "
                                    "digits; export them again with all their digits",
                                    feed_.shown(time))};
        }
        changed_at_stamp_ |= changed;
    }

    CsvHeader& header_;
    const std::vector<Wire>& wires_;
    PinFeed& feed_;
    Cells cells_;
    std::size_t needed_ = 0; ///< The fewest cells of a row.
    bool lenient_ = false;
    bool has_rows_ = false;
    bool after_gap_ = false;
    std::uint32_t changed_at_stamp_ = 0;
};

class CsvReader final : public TextCaptureReader {
public:
    CsvReader(TextInput text, const CaptureTimes& given)
        : TextCaptureReader{std::move(text)}, lines_{input()}, header_{read_csv_header(
                                                                   input(), lines_, given)} {}

    [[nodiscard]] const SignalTable& signals() const override { return header_.signals; }
    [[nodiscard]] const CaptureClock& clock() const override { return header_.clock; }

private:
    [[nodiscard]] std::uint64_t line() const override { return lines_.line(); }

    Ending play_text(const std::vector<Wire>& wires, PinFeed& feed) override {
        if (!header_.first_row) {
            return lines_.unterminated() ? Ending::cut_off : Ending::complete;
        }
        CsvPlayer player{header_, wires, feed};
        for (std::optional<std::string_view> row = *header_.first_row; row; row = lines_.next()) {
            if (lines_.unterminated() && input().cut_off()) {
                return Ending::cut_off;
            }
            try {
                player.take(*row);
            } catch (const Error& error) {
                if (lines_.unterminated()) {
                    return Ending::cut_off;
                }
                lines_.fail(error.what());
            }
        }
        return Ending::complete;
    }

    LineReader lines_;
    CsvHeader header_;
};

} // namespace

std::unique_ptr<CaptureReader> read_csv(TextInput input, const CaptureTimes& given) {
    return std::make_unique<CsvReader>(std::move(input), given);
}

} // namespace lcdsim::detail::capture
