// The edges around a finding, as SVG for the report page.
#pragma once

#include "report/pin_history.hpp"

#include <cstdint>
#include <string>

namespace lcdsim::detail {

/// Draws a row for each bus pin in the mask `pins`, and for a timing rule the measured interval and
/// its limit. The page's style sheet gives it its colours. `origin` is as in RunInfo.
std::string timing_diagram(const Finding& finding, const Excerpt& excerpt, std::uint32_t pins,
                           Time origin = {});

} // namespace lcdsim::detail
