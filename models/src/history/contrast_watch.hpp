// Finds a step of V0 or of the bias that no glass could follow.
#pragma once

#include "history/episode.hpp"
#include "scan/sight.hpp"

namespace lcdsim::detail {

class ContrastWatch {
public:
    static constexpr Time settling = std::chrono::seconds{1};

    explicit ContrastWatch(Checker& checker)
        : episode_{checker, Rule::contrast_jump, "", settling} {}

    /// The master has moved V0 or the bias. Commands between two looks are one step.
    void add_step(const MarkedTime& moment) { step_ = moment; }

    /// `since` is when the sight came about.
    void look(const Sight& sight, Time since);

    [[nodiscard]] const Episode& episode() const { return episode_; }
    void report(Time now, const Remedies& remedies);

    void finish(Time now) { episode_.extend(now); }
    void archive(Archive& archive);

private:
    struct Drive {
        SupplyLevels supply;
        int duty = 1;

        [[nodiscard]] double rms(double driven) const { return supply.rms(duty, driven); }
        [[nodiscard]] bool shares_a_glass_with(const Drive& other) const {
            return rms(1) >= other.rms(0) && other.rms(1) >= rms(0);
        }
        void archive(Archive& archive);
    };

    void judge_step(const MarkedTime& step, const Drive& drive);
    void judge_duty(Time time, const Drive& drive);

    Episode episode_;
    std::optional<MarkedTime> step_;
    Drive seen_;                 ///< At the last look.
    Drive before_;               ///< Before the episode.
    std::optional<Drive> stood_; ///< Before the present run of steps. It is not saved.
    bool has_picture_ = false;
    Time picture_since_{};
    Time last_step_ = long_ago;
    bool last_step_rose_ = false;
};

} // namespace lcdsim::detail
