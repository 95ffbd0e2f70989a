// Some commands and straps act on pixels only as they are written.
#pragma once

#include "inspection/adjustment.hpp"
#include "record/traffic.hpp"

namespace lcdsim::detail::causes {

/// A new chip like `model` that has had the words of `traffic` up to `time`, as a driver that
/// follows the mending would send them, and has settled. Saved states are of no use to it, since
/// they hold the wrong picture.
Chip draw_again(const Chip& model, const record::Traffic& traffic, Time time,
                const Mending& mending);

} // namespace lcdsim::detail::causes
