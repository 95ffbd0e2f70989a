#include "options/board.hpp"

#include "options/assignments.hpp"
#include "text/text.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

Settings settings_of(const GivenBoard& board, const GivenSetting* left_out = nullptr) {
    Settings settings;
    for (const GivenSetting& given : board.settings) {
        if (&given != left_out) {
            settings.push_back(given.setting);
        }
    }
    return settings;
}

std::string refusal(const ChipType& type, const Config& config, const Settings& settings) {
    try {
        static_cast<void>(type.make_chip(config, settings));
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

/// Settings depend on each other, so none can be tried alone. The one at fault is the one without
/// which the chip is accepted, or failing that, refused for another reason.
const GivenSetting* culprit(const ChipType& type, const Config& config, const GivenBoard& board,
                            const std::string& cause) {
    const GivenSetting* suspect = nullptr;
    for (auto given = board.settings.rbegin(); given != board.settings.rend(); ++given) {
        const std::string without = refusal(type, config, settings_of(board, &*given));
        if (without.empty()) {
            return &*given;
        }
        if (without != cause && suspect == nullptr) {
            suspect = &*given;
        }
    }
    return suspect;
}

Config config_of(const ChipType& type, const GivenBoard& board) {
    Config config;
    config.checks = board.checks;
    if (board.bus) {
        config.bus = blaming(board.bus->origin, [&] {
            return type.bus_spec(parse_bus(board.bus->text), type.max_vdd()).bus;
        });
    }
    if (board.vdd) {
        blaming(board.vdd->origin, [&] {
            config.vdd = parse_volts(board.vdd->text);
            return type.bus_spec(config.bus, config.vdd);
        });
    }

    check_limits(config.checks, type.bus_spec(config.bus, config.vdd));
    return config;
}

} // namespace

void GivenBoard::set(GivenSetting given) {
    given.setting.name = lower_case(given.setting.name);
    const auto same_name = [&](const GivenSetting& earlier) {
        return earlier.setting.name == given.setting.name;
    };
    settings.erase(std::remove_if(settings.begin(), settings.end(), same_name), settings.end());
    settings.push_back(std::move(given));
}

Settings GivenBoard::plain_settings() const { return settings_of(*this); }

void GivenBoard::override_with(const GivenBoard& other) {
    chip = other.chip ? other.chip : chip;
    bus = other.bus ? other.bus : bus;
    vdd = other.vdd ? other.vdd : vdd;
    for (const GivenSetting& given : other.settings) {
        set(given);
    }
    checks = other.checks;
}

void check_limits(const Checks& checks, const BusSpec& spec) {
    for (const auto& [rule, setting] : checks.rules) {
        if (const std::string_view name = to_string(rule); setting.limit) {
            blaming("--limit", [&] { return parse_interval_name(name, spec); });
        }
    }
}

double parse_volts(std::string_view text) {
    std::string_view digits = trim(text);
    if (!digits.empty() && (digits.back() == 'V' || digits.back() == 'v')) {
        digits.remove_suffix(1);
    }
    if (const std::optional<double> volts = to_number(digits)) {
        return *volts;
    }
    throw Error{fmt::format("'{}' is not a voltage; write it like 3.3", text)};
}

std::string chip_names() {
    std::vector<std::string> names;
    for (const ChipType* type : chip_types()) {
        names.emplace_back(type->name());
    }
    return one_of(names);
}

const ChipType& type_of(const GivenBoard& board) {
    if (!board.chip) {
        throw Error{fmt::format("no chip is named; give --chip with {}", chip_names())};
    }
    return *blaming(board.chip->origin, [&] { return &chip_type(board.chip->text); });
}

Chip make_chip(const GivenBoard& board) {
    const ChipType& type = type_of(board);
    const Config config = config_of(type, board);
    try {
        return type.make_chip(config, settings_of(board));
    } catch (const Error& error) {
        if (const GivenSetting* given = culprit(type, config, board, error.what())) {
            throw Error{given->origin + ": " + error.what()};
        }
        throw;
    }
}

} // namespace lcdsim::detail
