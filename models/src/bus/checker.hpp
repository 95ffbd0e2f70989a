// Holds intervals against a table of limits, and keeps the findings. It knows no chip.
#pragma once

#include "base/observers.hpp"
#include "figures/numbers.hpp"
#include "inspection/chip_access.hpp"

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
        measured_[at(rule)] += to - from < max_time ? 1U : 0U;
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

    void remark(const Remark& remark);

    /// Gives a remark that was made before its `last`, and its `message` if it was the first of its
    /// key. It is not counted again.
    void revise(const Remark& remark);

    /// A fault that was reported at `breach.time` has stood until `last`. If it arose in a waiver
    /// and outlasted it, the rest is a finding of its own. `key` is the one that it was reported
    /// with.
    void stood(const Breach& breach, std::string_view key, Time last);

    /// While it is unpowered a chip sees nothing of its pins, and what an upset does is nobody's
    /// fault.
    enum class Muted : std::uint8_t { nothing, pins, everything };

    /// Returns what was muted before.
    Muted mute(Muted muted) { return std::exchange(muted_, muted); }
    [[nodiscard]] bool is_muted(Rule rule) const;

    /// How many reports have been muted so far.
    [[nodiscard]] std::uint64_t muted_count() const { return muted_count_; }

    /// Edges up to `judged_late` have come already, and keep the mark that they came under.
    void mark(std::string_view where, Time judged_late);
    void set_locator(std::function<std::string()> locator) { locator_ = std::move(locator); }
    [[nodiscard]] const std::function<std::string()>& locator() const { return locator_; }

    /// The mark that was in force at `time`, which is now or just before. It asks no locator.
    [[nodiscard]] const std::string& mark_at(Time time) const {
        return time <= earlier_mark_until_ ? earlier_mark_ : mark_;
    }

    /// The caller's place for what happened at `time`.
    [[nodiscard]] std::string where(Time time = never) const;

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
    [[nodiscard]] const std::vector<Finding>& notes() const { return notes_; }
    [[nodiscard]] std::vector<Margin> margins() const;
    [[nodiscard]] std::uint64_t measured(Rule rule) const { return measured_.at(at(rule)); }

    void archive(Archive& archive);

private:
    static constexpr std::size_t no_finding = ~std::size_t{};

    /// Noise on a bus has endless varieties; past so many they count towards the rule's last
    /// finding. Each picture that a test expects has a finding of its own.
    static constexpr std::size_t most_varieties(Rule rule) {
        return rule == Rule::wrong_picture ? 1000 : 16;
    }

    struct Timing {
        Time limit{};
        Time tightest = max_time;
        Time when{};
        /// Possible and certain, and then the same inside a waiver.
        std::array<std::size_t, 4> finding{no_finding, no_finding, no_finding, no_finding};
    };

    /// What tells the findings of one rule apart.
    struct Variety {
        std::string key;
        int variant = 0;
        std::size_t finding = 0; ///< A place in `notes_` if `is_note`, and else in `findings_`.
        bool is_note = false;
        bool in_waiver = false;
    };

    void examine(Rule rule, Time from, Time to);
    void watch(Rule rule);
    void open_timing_finding(Rule rule, Time time, Time length, bool certain);
    Finding& open_finding(Rule rule, Time time, bool certain);
    void report_formatted(const Breach& breach, std::string_view key, Wording wording,
                          fmt::format_args arguments);

    /// `describe` fills in a finding that is new.
    template <typename Describe>
    void tally(const Breach& breach, Time last, std::string_view key, Describe describe);
    void count(std::size_t index, const Violation& violation);
    [[nodiscard]] bool is_waived(Rule rule, Time time) const;
    [[nodiscard]] Severity severity(Rule rule, bool certain, bool in_waiver) const;
    void update_severities();
    void archive_findings(Archive& archive, std::vector<Finding>& list);
    void archive_varieties(Archive& archive);

    std::array<std::uint64_t, timing_rule_count> measured_{};
    std::array<Time, timing_rule_count> watched_below_{};
    bool word_spoiled_ = false;
    std::array<Timing, timing_rule_count> timings_{};
    std::array<RuleSetting, rule_count> settings_{};
    std::array<std::vector<Variety>, rule_count> varieties_;
    std::vector<Finding> findings_;
    std::vector<Finding> notes_;
    Muted muted_ = Muted::nothing;
    std::uint64_t muted_count_ = 0;
    std::string mark_;
    std::string earlier_mark_;
    Time earlier_mark_until_ = long_ago;
    std::function<std::string()> locator_;
    const BusSpec& spec_;
    PadNames pads_;
    Time resolution_;
    Time margin_;
    const Observers& observers_;
};

} // namespace lcdsim::detail
