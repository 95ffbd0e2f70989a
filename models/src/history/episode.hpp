// A condition that is harmless for a moment, and is reported if it lasts.
#pragma once

#include "bus/checker.hpp"

namespace lcdsim::detail {

/// A time, and the mark that the caller had set then.
struct MarkedTime {
    Time time{};
    std::string mark{};

    void archive(Archive& archive);
};

/// It is reported as soon as it has lasted long enough, and gets its full length when it ends.
class Episode {
public:
    /// Episodes of one rule with the same `key` count as one finding.
    Episode(Checker& checker, Rule rule, std::string_view key, Time least)
        : checker_{checker}, rule_{rule}, key_{key}, least_{least} {}

    [[nodiscard]] bool active() const { return stage_ != Stage::none; }
    [[nodiscard]] bool unreported() const { return stage_ == Stage::unreported; }
    [[nodiscard]] Time since() const { return start_.time; }

    /// When it will have lasted long enough; `never` unless it is unreported.
    [[nodiscard]] Time due() const { return unreported() ? start_.time + least_ : never; }

    /// For a state that nothing but a command ends: at the end of the run, it would have lasted.
    [[nodiscard]] bool is_due(Time now, bool at_end) const {
        return at_end ? unreported() : due() <= now;
    }

    /// Does nothing if it is active already.
    void begin(const MarkedTime& moment);

    /// The message is `what`, followed by " for 2 s".
    void report(Time now, std::string what, std::string advice);

    /// Tells a reported episode its length so far.
    void extend(Time time);

    void end(Time time);

    /// Begins or ends it.
    void follow(bool holds, const MarkedTime& moment) { holds ? begin(moment) : end(moment.time); }

    void archive(Archive& archive);

private:
    enum class Stage : std::uint8_t { none, unreported, reported };

    Checker& checker_;
    Rule rule_;
    std::string_view key_;
    Time least_;

    Stage stage_ = Stage::none;
    MarkedTime start_;
    std::string what_;
};

} // namespace lcdsim::detail
