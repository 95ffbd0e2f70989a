// Holds intervals against a table of limits, and keeps the findings. It knows no chip.
#pragma once

#include "base/observers.hpp"
#include "figures/numbers.hpp"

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

/// The patterns of a finding's message and of its own advice, if it has any. They share arguments.
struct Wording {
    constexpr Wording(const char* text) : message{text} {}
    constexpr Wording(std::string_view text, std::string_view remedy = {})
        : message{text}, advice{remedy} {}

    std::string_view message;
    std::string_view advice;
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

    /// The length of a read, which must also outlast the access time.
    void read_interval(Time from, Time to);

    /// The texts are formatted only the first time.
    template <typename... Arguments>
    void report(const Breach& breach, Wording wording, const Arguments&... arguments) {
        report_formatted(breach, wording.message, wording, fmt::make_format_args(arguments...));
    }

    /// For finished texts. Those with the same `key` count as one.
    void report_text(const Breach& breach, std::string_view key, std::string_view message,
                     std::string_view advice) {
        report_formatted(breach, key, {"{0}", "{1}"}, fmt::make_format_args(message, advice));
    }

    /// By how much a measured interval may differ from the true one.
    [[nodiscard]] Time resolution() const { return resolution_; }

    [[nodiscard]] std::string name_pads(std::uint32_t pins) const;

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
        std::string key;
        int variant = 0;
        std::size_t finding = 0;
    };

    void examine(Rule rule, Time from, Time to);
    void watch(Rule rule);
    std::size_t open_timing_finding(Rule rule, Time time, Time length, bool certain);
    Finding& open_finding(Rule rule, Time time, bool certain);
    void report_formatted(const Breach& breach, std::string_view key, Wording wording,
                          fmt::format_args arguments);
    void count(std::size_t index, const Violation& violation);
    [[nodiscard]] Severity severity(Rule rule, bool certain) const;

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
