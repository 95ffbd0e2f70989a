#include "run/joining.hpp"

#include "inspection/chip_access.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

namespace lcdsim::detail {

void apply_to(Chip& chip, const HarnessOptions& options) {
    const GivenBoard board = to_board(options);
    const auto require = [](bool holds, std::string_view option, std::string_view fact) {
        if (!holds) {
            throw Error{fmt::format("{}: the chip was made with {}; leave the option out, and give "
                                    "this to the chip's constructor",
                                    option, fact)};
        }
    };
    Config config = chip.config();
    require(!board.chip || &chip_type(board.chip->text) == &chip.type(), "--chip",
            chip.type().name());
    require(!board.bus || parse_bus(board.bus->text) == config.bus, "--bus", to_string(config.bus));
    check_limits(board.checks, chip.bus_spec());

    std::string changing;
    const auto change = [&](const char* option, auto& field, const auto& wanted) {
        if (field != wanted) {
            field = wanted;
            changing += (changing.empty() ? "" : ", ") + std::string{option};
        }
    };
    Checks& checks = config.checks;
    change("--vdd", config.vdd,
           board.vdd ? blaming("--vdd", [&] { return parse_volts(board.vdd->text); }) : config.vdd);
    change("--margin", checks.margin,
           options.sign_off.margin ? board.checks.margin : checks.margin);
    change("--clock", checks.serial_hz,
           options.sign_off.clock ? board.checks.serial_hz : checks.serial_hz);
    change("--corrupt", checks.corrupt_words, checks.corrupt_words || board.checks.corrupt_words);
    if (!board.settings.empty()) {
        changing += changing.empty() ? "--set" : ", --set";
    }
    if (!changing.empty()) {
        blaming(changing, [&] { ChipAccess::reconfigure(chip, config, board.plain_settings()); });
    }

    for (const auto& [rule, given] : board.checks.rules) {
        RuleSetting& setting = checks.rules[rule];
        setting.enabled = given.enabled && (setting.enabled || given.severity);
        setting.severity = given.severity ? given.severity : setting.severity;
        setting.limit = given.limit ? given.limit : setting.limit;
        chip.set_rule(rule, setting);
    }
}

} // namespace lcdsim::detail
