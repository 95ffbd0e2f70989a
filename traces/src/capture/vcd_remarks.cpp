#include "capture/vcd_remarks.hpp"

#include "input/text_input.hpp"
#include "input/time_text.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <chrono>

namespace lcdsim::detail::capture {
namespace {

Period parse_timescale(std::string_view text) {
    constexpr int femto = 3;
    constexpr std::int64_t longest = 1'000'000'000'000'000'000;
    const auto [number, unit] = split_quantity(text);
    const std::optional<int> exponent = time_unit_exponent(unit);
    const std::int64_t tick = exponent ? parse_scaled(number, *exponent + femto).value_or(0) : 0;
    if (tick <= 0 || tick > longest) {
        throw Error{fmt::format("'{}' is not a timescale; expected 1 fs to 1000 s, such as 10 ns",
                                excerpt(text))};
    }
    return Period{static_cast<double>(tick) / 1000};
}

/// Finds "Acquisition with 5/8 channels at 24 MHz" or "META samplerate: 24000000".
std::optional<std::int64_t> find_sample_rate(std::string_view text) {
    const std::string lower = lower_case(text);
    for (const std::string_view lead : {"channels at ", "samplerate:", "sample rate:"}) {
        if (const std::size_t place = lower.find(lead); place != std::string::npos) {
            const auto words = split(std::string_view{lower}.substr(place + lead.size()), ' ');
            const bool has_unit = words.size() > 1 && words[1].size() <= 5 &&
                                  (words[1].find("hz") != std::string_view::npos ||
                                   words[1].find("/s") != std::string_view::npos);
            return words.empty()
                       ? std::nullopt
                       : parse_rate(fmt::format("{}{}", words[0], has_unit ? words[1] : ""));
        }
    }
    return std::nullopt;
}

} // namespace

void VcdRemarks::note(std::string_view keyword, std::string_view text) {
    if (keyword == "$timescale") {
        unit_ = parse_timescale(text);
    } else if (keyword == "$timezero") {
        time_zero_ = parse_scaled(trim(text), 0).value_or(0);
    } else if (keyword == "$version") {
        version_ = lower_case(text);
    } else if (keyword == "$comment" && !rate_) {
        rate_ = find_sample_rate(text);
    }
}

void VcdRemarks::note_variable(std::string_view name, Channel channel) {
    if (name == "_TRIGGER" || name == "_GAP" || name == "_WINDOW") {
        IlaMarks& marks = ila_ ? *ila_ : ila_.emplace();
        marks.gap = name == "_GAP" ? channel : marks.gap;
        marks.window = name == "_WINDOW" ? channel : marks.window;
    }
}

TimeClaims VcdRemarks::claims() const {
    using namespace std::chrono_literals;
    TimeClaims claims;
    claims.unit = unit_;
    if (rate_) {
        claims.sample_period = period_of_rate(*rate_);
    } else if (!unit_ && like_migen_) {
        claims.unit = 1ns;
        claims.placeholder = "Migen states none, so 1 ns was taken";
    } else if (unit_ == Period{1s}) {
        claims.placeholder = "a simulator writes 1 s if the design has no `timescale";
    } else if (unit_ == Period{10} && is_from("pymtl")) {
        claims.placeholder = "PyMTL writes 100 units of 10 ps for a cycle of any length";
    } else if (unit_ == Period{1} && (ila_ || is_from("vivado") || is_from("chipscopy"))) {
        claims.placeholder = "Vivado's ILA writes 1 ps for each sample";
        claims.units_in_sample = 1;
        claims.credible_from = 1us; // No ILA holds a million samples, so it is from the simulator.
    }
    return claims;
}

} // namespace lcdsim::detail::capture
