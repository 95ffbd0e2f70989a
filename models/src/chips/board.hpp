// The settings that describe the board around any chip, and their validation.
#pragma once

#include "chips/datasheet.hpp"
#include "chips/options.hpp"

namespace lcdsim::detail {

/// A Config whose pad lists are still text, since their bounds depend on the straps.
struct Board {
    Config config;
    std::optional<std::string> glass_segs{};
    std::optional<std::string> glass_coms{};
};

Options board_options(const Datasheet& sheet, Board& board);

/// Moves a VDD2 that nobody has stated as far as VDD demands.
void fit_unstated_vdd2(Config& config, const Datasheet& sheet);

/// Throws Error if a figure is senseless, or the chip has no pads for a part.
void validate(const Config& config, const Datasheet& sheet);

} // namespace lcdsim::detail
