// The voltages that a chip's pads go through.
#pragma once

#include "support/rig.hpp"

#include <cmath>

namespace lcdsim::test {

class PadHistory final : private Observer {
public:
    /// Lets the chip run for more than two frames.
    explicit PadHistory(Rig& rig) : geometry_{rig.chip.geometry()} {
        rig.chip.attach(*this);
        rig.wait(std::chrono::milliseconds{30}).chip.detach(*this);
    }

    [[nodiscard]] std::set<int> millivolts(Pad pad) const {
        std::set<int> levels;
        for (const Values& line : lines_) {
            levels.insert(line[geometry_.index(pad)]);
        }
        return levels;
    }

    /// The COM whose turn follows that of another. A selected COM differs from both neighbours.
    [[nodiscard]] int com_selected_after(int com) const {
        const auto selected = [&](const Values& line, int n) {
            const std::size_t index = geometry_.index({Pad::Kind::com, n});
            return line[index] != line[index - 1] && line[index] != line[index + 1];
        };
        for (std::size_t n = 0; n + 1 < lines_.size(); ++n) {
            for (const int next : {com - 1, com + 1}) {
                if (selected(lines_[n], com) && selected(lines_[n + 1], next)) {
                    return next;
                }
            }
        }
        return -1;
    }

private:
    [[nodiscard]] Interests interests() const override {
        Interests wanted;
        wanted.pads = true;
        return wanted;
    }

    void on_pads(Time /*time*/, const PadLevels& levels) override {
        Values& line = lines_.emplace_back();
        for (std::size_t index = 0; index < geometry_.pad_count(); ++index) {
            line.push_back(static_cast<int>(std::lround(1e3 * levels.volts(index))));
        }
    }

    Geometry geometry_;
    std::vector<Values> lines_;
};

} // namespace lcdsim::test
