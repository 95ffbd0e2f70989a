// Holds intervals against a table of limits, and keeps the findings. It knows no chip.
#pragma once

#include "base/observers.hpp"
#include "util/numbers.hpp"

#include <lcdsim/config.hpp>

#include <fmt/core.h>

#include <array>
#include <string>
#include <utility>
#include <vector>

namespace lcdsim::detail {

class Archive;

/// A datasheet's name for the pad of each pin; the entry of Pin::d0 names the whole data bus.
using PadNames = std::array<std::string_view, pin_count>;

/// A protocol rule being broken. Those with the same rule, wording and `variant` count as one.
struct Breach {
    Time time;
    Rule rule;
    int variant = 0;
    std::uint32_t pins = 0;
};

class Checker {
public:
    Checker(const BusSpec& spec, const PadNames& pads, const Checks& checks,
            const Observers& observers);

    /// Runs for every edge, so anything but a violation or a new tightest interval is one compare.
    void interval(Rule rule, Time from, Time to) {
        if (to - from < watched_below_[at(rule)]) {
            examine(rule, from, to);
        }
    }

    /// A violation that has no interval of its own, such as a word latched during reset.
    void violation(Rule rule, Time time, std::string_view circumstance);

    /// The message is formatted only the first time.
    template <typename... Arguments>
    void report(const Breach& breach, std::string_view wording, const Arguments&... arguments) {
        report_formatted(breach, wording, fmt::make_format_args(arguments...));
    }

    /// Whether an interval is too short even at the far end of the recording's uncertainty.
    [[nodiscard]] bool certainly_short(Rule rule, Time length) const;

    /// Between these two calls, whether a timing rule was broken.
    void begin_word() { word_spoiled_ = false; }
    bool end_word() { return std::exchange(word_spoiled_, false); }

    void set_rule(Rule rule, const RuleSetting& setting);

    [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }
    [[nodiscard]] std::vector<Margin> margins() const;

    void archive(Archive& archive);

private:
    static constexpr std::size_t no_finding = ~std::size_t{};

    struct Timing {
        Time limit{};
        Time tightest = max_time;
        Time when{};
        std::array<std::size_t, 2> finding{no_finding, no_finding}; ///< Possible, then certain.
    };

    struct Cause {
        std::string wording;
        int variant = 0;
        std::size_t finding = 0;
    };

    void examine(Rule rule, Time from, Time to, std::string_view circumstance = {});
    void watch(Rule rule);
    std::size_t open_timing_finding(Rule rule, Time time, Time length, bool certain,
                                    std::string_view circumstance);
    void report_formatted(const Breach& breach, std::string_view wording,
                          fmt::format_args arguments);
    void count(std::size_t index, const Violation& violation);
    [[nodiscard]] Severity severity(Rule rule, bool certain) const;
    [[nodiscard]] std::string name_pads(std::uint32_t pins) const;

    std::array<Time, timing_rule_count> watched_below_{};
    bool word_spoiled_ = false;
    std::array<Timing, timing_rule_count> timings_{};
    std::array<RuleSetting, rule_count> settings_{};
    std::array<std::vector<Cause>, rule_count> causes_;
    std::vector<Finding> findings_;
    const BusSpec& spec_;
    PadNames pads_;
    Time resolution_;
    const Observers& observers_;
};

} // namespace lcdsim::detail
