// What a chip advises about its screen, in its datasheet's own commands.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

struct Remedy {
    std::string text;                         ///< A phrase in the imperative.
    std::vector<std::string_view> commands{}; ///< The names of those that the text gives.
};

struct Remedies {
    Remedy display_off;
    Remedy asleep;
    Remedy oscillator_off;
    Remedy power_off;
    Remedy contrast; ///< Only lists the commands that set V0 and the bias.
    Remedy palette;
    Remedy supply_left_on;

    /// What in the commands so far may explain a wrong V0.
    std::vector<std::string> v0_suspects;
};

} // namespace lcdsim::detail
