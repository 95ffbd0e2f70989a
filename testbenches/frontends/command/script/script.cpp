#include "script/script.hpp"

#include "script/limits.hpp"
#include "script/traffic.hpp"

#include <fmt/core.h>

namespace lcdsim::cli {
namespace {

/// Calls `action`, and gives an Error that it throws the place of the present line.
template <typename Action>
auto at_line(const detail::LineReader& lines, Action action) {
    try {
        return action();
    } catch (const Error& error) {
        lines.fail(error.what());
    }
}

} // namespace

Script::Script(detail::TextInput input, const detail::GivenBoard& options)
    : input_(std::move(input)) {
    next_line();
    while (code_ && at_line(lines_, [this] { return read_header_line(*code_); })) {
        next_line();
    }
    board_.override_with(options);
    if (!board_.chip) {
        input_.fail(code_ ? lines_.line() : 0,
                    fmt::format("no chip is named yet; begin with a `chip` line or give --chip, "
                                "with {}",
                                detail::chip_names()));
    }
}

Program Script::read_traffic(const Chip& chip, TimingControl& timing) {
    TrafficParser parser{chip, timing, input_.name()};
    for (; code_; next_line()) {
        at_line(lines_, [&] { parser.parse(*code_, lines_.line()); });
    }
    if (const std::optional<std::uint64_t> line = parser.open_list()) {
        input_.fail(*line, "the '{' of this list is never closed by a '}'");
    }
    timing.clear_intervals();
    return parser.finish();
}

void Script::next_line() {
    while (const std::optional<std::string_view> line = lines_.next()) {
        if (!comments_.in_block() || line->find("*/") != std::string_view::npos) {
            comment_line_ = lines_.line();
        }
        code_ = detail::trim_punctuation(comments_.strip(*line));
        if (!code_->empty()) {
            return;
        }
    }
    code_.reset();
    if (input_.cut_off()) {
        lines_.fail("the file is cut off here; a script must be whole");
    }
    if (comments_.in_block()) {
        input_.fail(comment_line_, "the '/*' of this comment is never closed by a '*/'");
    }
}

bool Script::read_header_line(std::string_view text) {
    const Keyword keyword = take_keyword(text);
    const auto given = [&] {
        return detail::Given{std::string{text}, fmt::format("{}:{}", input_.name(), lines_.line())};
    };
    switch (keyword) {
    case Keyword::chip: board_.chip = given(); return true;
    case Keyword::bus: board_.bus = given(); return true;
    case Keyword::vdd: board_.vdd = given(); return true;
    case Keyword::set:
        for (Setting& setting : detail::parse_assignments(text, "NAME=VALUE")) {
            board_.set({std::move(setting), given().origin});
            if (board_.settings.size() > max_settings) {
                throw Error{fmt::format("more than the limit of {} settings", max_settings)};
            }
        }
        return true;
    default: return false;
    }
}

} // namespace lcdsim::cli
