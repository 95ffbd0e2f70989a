// Keeps what the page's strip shows and the chip does not remember: V0, and pictures of the glass.
#pragma once

#include "watch/tap.hpp"

#include <vector>

namespace lcdsim::detail {

/// Its memory is bounded.
class RunRecorder final : public Tap {
public:
    /// V0 within one slot of time.
    struct Level {
        Time from{};
        double low = 0;
        double high = 0;
        double last = 0;
    };

    struct Shot {
        Time from{};
        Picture picture;
        double change = 0; ///< From the picture that was offered before it.
    };

    explicit RunRecorder(Chip& chip);

    [[nodiscard]] const std::vector<Level>& v0() const { return v0_; }

    /// The few at which the glass changed most, in order of time.
    [[nodiscard]] std::vector<Shot> shots() const;

private:
    [[nodiscard]] Interests interests() const override;
    void on_v0(Time time, double volts) override;
    void on_frame(Time time) override;

    void add_level(const Level& level);
    void offer_latest(std::vector<Shot>& shots) const;

    std::vector<Level> v0_;
    Time slot_ = std::chrono::microseconds{1};

    std::vector<Shot> shots_;
    Shot latest_;
    Picture reference_; ///< The last that was offered.
    Time moving_since_;
};

} // namespace lcdsim::detail
