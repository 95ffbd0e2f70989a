#include "support/output_watch.hpp"

#include <algorithm>
#include <cmath>

namespace lcdsim::test {

OutputWatch::OutputWatch(Rig& rig, const std::function<void()>& action)
    : com0_{rig.chip.geometry().index({Pad::Kind::com, 0})} {
    rig.chip.attach(*this);
    action();
    rig.chip.detach(*this);
}

OutputWatch::OutputWatch(Rig& rig)
    : OutputWatch{rig.settle(), [&] { rig.wait(std::chrono::milliseconds{100}); }} {}

Values OutputWatch::polarity_changes(int count) const {
    return {changes_.begin(), std::lower_bound(changes_.begin(), changes_.end(), count)};
}

std::set<int> OutputWatch::lines_per_polarity() const {
    std::set<int> lengths;
    for (std::size_t n = 1; n < changes_.size(); ++n) {
        lengths.insert(changes_[n] - changes_[n - 1]);
    }
    return lengths;
}

Interests OutputWatch::interests() const {
    Interests wanted;
    wanted.lines = wanted.pads = wanted.sync = true;
    return wanted;
}

void OutputWatch::on_line(Time /*time*/, ScanPosition position) {
    if (lines > 0 && position.polarity != polarity_) {
        changes_.push_back(lines);
    }
    polarity_ = position.polarity;
    ++lines;
}

void OutputWatch::on_pads(Time /*time*/, const PadLevels& levels) {
    const long seg = std::lround(levels.volts(0) * 1000);
    const long com = std::lround(levels.volts(com0_) * 1000);
    seg0_millivolts.insert(seg);
    com0_millivolts.insert(com);
    seg0_with_com0.emplace(seg, com);
}

void OutputWatch::on_sync(Time /*time*/, SyncLevels levels) {
    sync = levels;
    indicator_showed |= levels.fr != levels.frs;
}

} // namespace lcdsim::test
