// The chip and its surroundings as the user describes them, in options or script lines.
#pragma once

#include <lcdsim/chip.hpp>

#include <optional>
#include <string>
#include <vector>

namespace lcdsim::detail {

/// A value as it was typed, and where: "demo.lcd:3" or "--bus".
struct Given {
    std::string text;
    std::string origin;
};

struct GivenSetting {
    Setting setting;
    std::string origin;
};

struct GivenBoard {
    std::optional<Given> chip;
    std::optional<Given> bus;
    std::optional<Given> vdd;
    std::vector<GivenSetting> settings;
    Checks checks;

    /// Replaces an earlier setting of the same name.
    void set(GivenSetting given);

    /// The settings without their origins.
    [[nodiscard]] Settings plain_settings() const;

    /// Takes over everything that `other` states, and its checks.
    void override_with(const GivenBoard& other);
};

/// Calls `action`, and puts `origin` in front of the message of an Error that it throws.
template <typename Action>
auto blaming(const std::string& origin, Action&& action) {
    try {
        return action();
    } catch (const Error& error) {
        throw Error{origin + ": " + error.what()};
    }
}

/// Throws Error if a limit was given for an interval that the bus lacks.
void check_limits(const Checks& checks, const BusSpec& spec);

/// Reads "3.3", "3,3" or "3.3 V". Throws Error.
double parse_volts(std::string_view text);

/// "nt7538, st7573 or ...".
std::string chip_names();

// Each throws an Error that begins with the origin of the value at fault.
const ChipType& type_of(const GivenBoard& board);
Chip make_chip(const GivenBoard& board);

} // namespace lcdsim::detail
