#include "script/traffic.hpp"

#include "figures/spec_figures.hpp"
#include "input/time_text.hpp"
#include "script/limits.hpp"
#include "text/text.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

namespace lcdsim::cli {
namespace {

void require_readable(const Chip& chip, Register reg) {
    if (detail::can_read(chip.bus_spec(), reg)) {
        return;
    }
    std::vector<std::string> able;
    for (const Bus bus : chip.type().buses()) {
        if (detail::can_read(chip.type().bus_spec(bus, chip.config().vdd), reg)) {
            able.emplace_back(to_string(bus));
        }
    }
    const std::string_view what = reg == Register::data ? "data" : "a status";
    if (able.empty()) {
        throw Error{fmt::format("the {} cannot read {} on any bus", chip.type().name(), what)};
    }
    throw Error{fmt::format("the {} cannot read {} on the {} bus; use {}", chip.type().name(), what,
                            to_string(chip.bus_spec().bus), detail::one_of(able))};
}

} // namespace

TrafficParser::TrafficParser(const Chip& chip, TimingControl& timing, std::string script)
    : chip_(chip), spec_(chip.bus_spec()), timing_(timing), word_time_(estimate_word_time()),
      time_left_(max_duration) {
    program_.name = std::move(script);
}

void TrafficParser::parse(std::string_view text, std::uint64_t line) {
    if (scanner_.in_braces()) {
        continue_list(text);
        return;
    }
    if (first_line_ == 0) {
        first_line_ = line;
    }
    switch (take_keyword(text)) {
    case Keyword::chip: refuse_late("`chip`");
    case Keyword::bus: refuse_late("`bus`");
    case Keyword::vdd: refuse_late("`vdd`");
    case Keyword::set: return parse_set(text);
    case Keyword::reset: return parse_reset(text, line);
    case Keyword::wait: return parse_wait(text);
    case Keyword::timing: return parse_timing(text);
    case Keyword::expect: return parse_expect(text, line);
    case Keyword::power: return parse_power(text, line);
    case Keyword::cmd: begin_list(Register::command, false, line); break;
    case Keyword::data: begin_list(Register::data, false, line); break;
    case Keyword::status: begin_list(Register::command, true, line); break;
    case Keyword::read: begin_list(Register::data, true, line); break;
    }
    continue_list(text);
}

std::optional<std::uint64_t> TrafficParser::open_list() const {
    return scanner_.in_braces() ? std::optional{list_.line} : std::nullopt;
}

Program TrafficParser::finish() {
    program_.steps.seal();
    return std::move(program_);
}

void TrafficParser::begin_list(Register reg, bool is_read, std::uint64_t line) {
    if (is_read) {
        require_readable(chip_, reg);
    }
    list_ = {line, is_read};
    program_.steps.push(step::Begin{line, reg});
}

void TrafficParser::continue_list(std::string_view text) {
    while (const std::optional<WordRun> run = scanner_.next(text, word_bits(spec_.bus))) {
        add_run(*run);
    }
    if (scanner_.in_braces()) {
        return;
    }
    if (!list_.has_words) {
        throw Error{fmt::format("no word follows; give at least one, such as {}",
                                list_.is_read ? "40, or xx for any value" : "AF")};
    }
    program_.steps.push(step::End{});
}

void TrafficParser::add_run(const WordRun& run) {
    program_.words += run.count;
    if (program_.words > max_words) {
        throw Error{fmt::format("the script has more than the limit of {} words", max_words)};
    }
    spend(word_time_, run.count);
    list_.has_words = true;
    if (list_.is_read) {
        program_.steps.push(step::Read{run.count, run.value});
    } else if (run.value) {
        program_.steps.push(step::Write{run.count, *run.value});
    } else {
        throw Error{"'xx' can only be read; a write needs a hexadecimal word such as AF"};
    }
}

void TrafficParser::parse_reset(std::string_view text, std::uint64_t line) {
    const std::vector<Time> times = parse_times(text);
    if (times.size() > 2) {
        throw Error{"`reset` takes at most a width and a recovery, as in `reset 1ms 6ms`"};
    }
    step::Reset reset;
    reset.line = line;
    if (!times.empty()) {
        reset.width = times[0];
    }
    if (times.size() > 1) {
        reset.recovery = times[1];
    }
    if (reset.width == Time{}) {
        throw Error{"a reset of no width is no pulse; give a time above 0, such as 1ms"};
    }
    spend(reset.width.value_or(interval(Rule::reset_width)));
    spend(reset.recovery.value_or(interval(Rule::reset_recovery)));
    program_.steps.push(reset);
}

void TrafficParser::parse_wait(std::string_view text) {
    const std::vector<Time> times = parse_times(text);
    if (times.size() != 1) {
        throw Error{"`wait` takes one time, as in `wait 10ms`"};
    }
    spend(times[0]);
    program_.steps.push(step::Wait{times[0]});
}

void TrafficParser::parse_power(std::string_view text, std::uint64_t line) {
    const std::string level = detail::lower_case(text);
    if (level != "on" && level != "off") {
        throw Error{"`power` takes off or on, as in `power off`"};
    }
    program_.steps.push(step::Power{line, level == "on"});
}

void TrafficParser::parse_timing(std::string_view text) {
    if (detail::lower_case(text) == "default") {
        timing_.clear_intervals();
        intervals_.clear();
        program_.steps.push(step::DefaultTiming{});
    } else {
        for (const Setting& given : detail::parse_assignments(text, "RULE=TIME, or `default`")) {
            const step::Timing timing{detail::parse_interval_name(given.name, spec_),
                                      detail::parse_time(given.value)};
            if (timing.length > max_interval) {
                throw Error{fmt::format("{} is longer than the limit of {} for an interval",
                                        to_string(timing.length), to_string(max_interval))};
            }
            timing_.set_interval(timing.rule, timing.length);
            intervals_[timing.rule] = timing.length;
            program_.steps.push(timing);
        }
    }
    word_time_ = estimate_word_time();
}

void TrafficParser::parse_expect(std::string_view text, std::uint64_t line) {
    if (text.size() > 1 && (text.front() == '"' || text.front() == '\'') &&
        text.back() == text.front()) {
        text = text.substr(1, text.size() - 2);
    }
    if (text.empty()) {
        throw Error{"`expect` takes the name of a picture, as in `expect menu.png`"};
    }
    // A script from a pipe has no folder of its own.
    const std::filesystem::path script{program_.name};
    std::error_code ignored;
    const bool has_folder = script.parent_path() != "/dev" && is_regular_file(script, ignored);
    const std::string path = (has_folder ? script.parent_path() : "") / text;

    std::vector<std::string>& paths = program_.picture_paths;
    const auto place =
        static_cast<std::size_t>(std::find(paths.begin(), paths.end(), path) - paths.begin());
    if (place == paths.size()) {
        if (place == max_pictures) {
            throw Error{fmt::format("more than the limit of {} different pictures", max_pictures)};
        }
        program_.pictures.emplace_back(path, chip_);
        paths.push_back(path);
    }
    program_.steps.push(step::Expect{line, place});
}

void TrafficParser::parse_set(std::string_view text) {
    for (const Setting& setting : detail::parse_assignments(text, "temperature=CELSIUS")) {
        if (setting.name != "temperature") {
            refuse_late(
                fmt::format("only temperature can change during a run; {}", cite(setting.name)));
        }
        // The chip knows how a temperature is written and which ones it can have.
        const Chip probe = chip_.type().make_chip({spec_.bus, chip_.config().vdd}, {setting});
        program_.steps.push(step::Temperature{probe.config().temperature});
    }
}

void TrafficParser::refuse_late(std::string_view what) const {
    throw Error{
        fmt::format("{} must come before the traffic, which begins on line {}", what, first_line_)};
}

Time TrafficParser::interval(Rule rule) const {
    const auto set = intervals_.find(rule);
    return set != intervals_.end() ? set->second : detail::minimum(spec_, rule);
}

// Only guards max_duration, so the right order of magnitude will do.
Time TrafficParser::estimate_word_time() const {
    Time longest{};
    for (const Rule rule : detail::timing_rules(spec_)) {
        if (!detail::is_reset_rule(rule)) {
            longest = std::max(longest, interval(rule));
        }
    }
    return is_parallel(spec_.bus) ? longest : longest * word_bits(spec_.bus);
}

void TrafficParser::spend(Time each, std::uint32_t count) {
    if (each > time_left_ / count) {
        throw Error{fmt::format("the script runs past the limit of {} hours of simulated time",
                                max_duration / std::chrono::hours{1})};
    }
    time_left_ -= each * count;
}

} // namespace lcdsim::cli
