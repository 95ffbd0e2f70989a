// The page's strip of the run in time.
#pragma once

#include "report/review.hpp"
#include "report/run_recorder.hpp"

namespace lcdsim::detail {

std::string run_section(const Review& review, const RunRecorder& recorder);

} // namespace lcdsim::detail
