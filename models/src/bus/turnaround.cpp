#include "inspection/turnaround.hpp"

#include "core/core.hpp"

namespace lcdsim::detail {

Time shortest_turnaround(const Chip& chip) {
    return ChipAccess::core(chip).receiver().shortest_turnaround();
}

} // namespace lcdsim::detail
