// What a chip advises about its screen, in its datasheet's own commands.
#pragma once

#include <lcdsim/config.hpp>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

struct SupplySetup;

struct Remedy {
    std::string text;                         ///< A phrase in the imperative.
    std::vector<std::string_view> commands{}; ///< The names of those that the text gives.
};

/// Every V0 that commands can set, on this board and at this temperature. It refers to the chip.
struct V0Dial {
    int positions = 0;
    std::function<double(int)> volts{};
    std::function<std::string(int)> words{}; ///< Such as "C0h E3h 00h".
};

struct V0Setting {
    std::string words;
    double volts = 0;

    /// "C0h E3h 00h gives 12.68 V".
    [[nodiscard]] std::string phrase() const;
};

struct Remedies {
    Remedy display_off;
    Remedy asleep;
    Remedy oscillator_off;
    Remedy power_off;
    Remedy v0;          ///< Only lists the commands that set it.
    Remedy bias;        ///< The same.
    Remedy more_stages; ///< Empty if the booster can have no more.
    Remedy frame_rate;
    Remedy palette;
    Remedy supply_left_on;

    /// What in the commands so far may explain a wrong V0.
    std::vector<std::string> v0_suspects;
    V0Dial v0_dial;
};

/// "a, or b".
Remedy either(Remedy a, const Remedy& b);

// These leave out what the board overrides.

Remedy raise_ceiling(const Remedies& remedies, const SupplySetup& supply);
Remedy change_bias(const Remedies& remedies, const SupplySetup& supply);

} // namespace lcdsim::detail
