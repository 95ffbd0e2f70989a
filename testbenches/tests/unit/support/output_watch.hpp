// Watches the outputs of a rig for a while.
#pragma once

#include "support/rig.hpp"

namespace lcdsim::test {

class OutputWatch final : private Observer {
public:
    using Pairs = std::set<std::pair<long, long>>;

    /// Watches while `action` runs.
    OutputWatch(Rig& rig, const std::function<void()>& action);

    /// Lets the glass settle, and then watches for 100 ms.
    explicit OutputWatch(Rig& rig);

    /// Those of the first `count` lines, counted through the frames, that change the polarity.
    [[nodiscard]] Values polarity_changes(int count) const;

    [[nodiscard]] std::set<int> lines_per_polarity() const;

    int lines = 0;
    std::set<long> seg0_millivolts;
    std::set<long> com0_millivolts;
    Pairs seg0_with_com0; ///< In millivolts.
    SyncLevels sync;
    bool indicator_showed = false;

private:
    [[nodiscard]] Interests interests() const override;
    void on_line(Time time, ScanPosition position) override;
    void on_pads(Time time, const PadLevels& levels) override;
    void on_sync(Time time, SyncLevels levels) override;

    std::size_t com0_;
    bool polarity_ = false;
    Values changes_;
};

} // namespace lcdsim::test
