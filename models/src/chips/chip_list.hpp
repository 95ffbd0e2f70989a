// The list of chips. Each folder beside this file defines one of these functions.
#pragma once

#include <lcdsim/catalog.hpp>

namespace lcdsim::detail {

const ChipType& nt7538_type();
const ChipType& st7573_type();
const ChipType& st7586s_type();
const ChipType& st7528_type();
const ChipType& st7530_type();

inline std::vector<const ChipType*> all_types() {
    return {&nt7538_type(), &st7573_type(), &st7586s_type(), &st7528_type(), &st7530_type()};
}

} // namespace lcdsim::detail
