// The address counters of the chips that stream pixels into a rectangle of DDRAM.
#pragma once

#include "base/archive.hpp"
#include "figures/numbers.hpp"

#include <algorithm>

namespace lcdsim::detail {

struct Window {
    /// A counter that runs from `first` to `last` and round again.
    struct Axis {
        int first = 0;
        int last = 0;
        int position = 0;

        [[nodiscard]] std::size_t steps_before_wrap() const {
            return at(std::max(last - position, 0));
        }
        bool step() { return wraps(position, first, last); }

        void archive(Archive& archive, int highest) {
            archive.field(first, 0, highest);
            archive.field(last, first, highest);
            archive.field(position, 0, highest);
        }
    };

    Axis column;
    Axis row;

    void rewind() {
        column.position = column.first;
        row.position = row.first;
    }

    void step_along_row() {
        if (column.step()) {
            row.step();
        }
    }

    void step_along_column() {
        if (row.step()) {
            column.step();
        }
    }
};

} // namespace lcdsim::detail
