// Only for those who have yet to include inputs.hpp.
#pragma once

#include "inspection/inputs.hpp"
