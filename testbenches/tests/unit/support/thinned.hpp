// Fewer cases under the sanitizers, for tests that cannot simply divide their repeats.
#pragma once

#include "support/rig.hpp"

#include <cstddef>
#include <vector>

namespace lcdsim::test {

/// All the cases, or every fourth one where long tests are thinned.
template <typename Case>
std::vector<Case> thinned(const std::vector<Case>& cases) {
    constexpr std::size_t stride = thinning > 1 ? 4 : 1;
    std::vector<Case> kept;
    for (std::size_t n = 0; n < cases.size(); n += stride) {
        kept.push_back(cases[n]);
    }
    return kept;
}

} // namespace lcdsim::test
