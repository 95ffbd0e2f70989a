#include "chips/board.hpp"

#include "chips/glass_modules.hpp"
#include "figures/board_limits.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

std::optional<Clock> to_clock(std::string_view text) {
    if (text == "internal" || text == "pin") {
        return Clock{text == "pin" ? Clock::Source::pin : Clock::Source::internal};
    }
    const std::optional<double> hz = to_number(text);
    return hz ? std::optional{Clock{Clock::Source::steady, *hz}} : std::nullopt;
}

std::optional<std::uint32_t> to_seed(std::string_view text) {
    const int seed = to_integer(text).value_or(-1);
    return seed < 0 ? std::nullopt : std::optional{static_cast<std::uint32_t>(seed)};
}

void add_glass_options(Options& options, const Datasheet& sheet, Board& board) {
    // By now read_settings() has turned a module's name into the settings that it stands for.
    options.push_back({{"glass", module_names(sheet), "a display module's wiring"},
                       [](std::string_view /*name*/) { return true; }});
    const auto text = [](std::string_view value) { return std::optional{std::string{value}}; };
    options.push_back(
        parsed({"glass-seg", "a pad list such as 131-4", "the SEGs from left to right"},
               board.glass_segs, text));
    options.push_back(
        parsed({"glass-com", "a pad list such as 0-15,coms", "the COMs from top to bottom"},
               board.glass_coms, text));
    options.push_back(number({"glass-vth", "volts", "the RMS at which a dot begins to show"},
                             board.config.glass.threshold));
    options.push_back(
        number({"glass-slope", "percent per degree (0)", "how glass-vth moves with temperature"},
               board.config.glass.slope));
}

void add_supply_options(Options& options, const BoardOptions& has, Supply& supply) {
    const auto add_if = [&](bool present, Option option) {
        if (present) {
            options.push_back(std::move(option));
        }
    };
    const auto stating = [](bool& stated) {
        return [&stated](std::string_view text) {
            stated = true;
            return to_number(text);
        };
    };
    options.push_back(parsed({"vdd2", "volts (3.3)", "the analog supply"}, supply.vdd2,
                             stating(supply.vdd2_stated)));
    add_if(has.max_booster_stages > 0,
           integer({"booster", fmt::format("2 to {}", has.max_booster_stages),
                    "the booster's stages; by default as many as help"},
                   supply.booster_stages));
    options.push_back(parsed(
        {"booster-efficiency", "0.1 to 1 (1)", "the share of the ideal voltage left under load"},
        supply.booster_efficiency, stating(supply.booster_efficiency_stated)));
    add_if(has.external_supplies,
           number({"external-vout", "volts", "feeds the regulator while the booster is off"},
                  supply.external_vout));
    add_if(has.takes_levels(),
           number({"external-v0", "volts", "V0 while the regulator is off"}, supply.external_v0));
    add_if(has.takes_levels(),
           integer({"external-bias", "4 to 20", "N of the 1/N divider while the followers are off"},
                   supply.external_bias));
    add_if(has.external_ratio, number({"external-ratio", "1 to 50", "1 + Rb/Ra of resistors on VR"},
                                      supply.external_ratio));
    add_if(has.external_vref, number({"external-vref", "volts", "replaces the internal reference"},
                                     supply.external_vref));
}

} // namespace

Options board_options(const Datasheet& sheet, Board& board) {
    Config& config = board.config;
    Options options{
        number({"temperature", "degrees Celsius (25)", "the chip's temperature"},
               config.temperature),
        choice("ram", config.ram, {{"zero", RamFill::zero}, {"noise", RamFill::noise}},
               "what DDRAM holds at power-on"),
        parsed({"ram-seed", "a whole number (1)", "the seed of ram=noise"}, config.ram_seed,
               to_seed),
    };
    add_glass_options(options, sheet, board);
    add_supply_options(options, sheet.board, config.supply);
    if (sheet.board.external_clock) {
        options.push_back(
            parsed({"clock", "internal, pin or a frequency in Hz", "the display clock"},
                   config.clock, to_clock));
    }
    return options;
}

void fit_unstated_vdd2(Config& config, const Datasheet& sheet) {
    Supply& supply = config.supply;
    const std::optional<double> span = sheet.board.most_vdd2_above_vdd;
    if (span && !supply.vdd2_stated && supply.vdd2 == Supply{}.vdd2) {
        supply.vdd2 = std::clamp(supply.vdd2, config.vdd, config.vdd + *span);
    }
}

void validate(const Config& config, const Datasheet& sheet) {
    const auto check = [&](std::string_view name, bool has_pads, const auto& value, Limits limits) {
        if (value && !has_pads) {
            throw Error{fmt::format("the {} has no pads for {}", sheet.name, name)};
        }
        if (value) {
            limits.require(name, *value);
        }
    };
    const Supply& supply = config.supply;
    const BoardOptions& has = sheet.board;
    temperature_limits.require("temperature", config.temperature);
    voltage_limits.require("vdd2", supply.vdd2);
    Limits{0.1, 1, ""}.require("booster-efficiency", supply.booster_efficiency);
    check("glass-vth", true, config.glass.threshold, {0.1, 10, " V"});
    check("glass-slope", true, config.glass.slope, {-0.5, 0.5, " %/°C"});
    check("booster", has.max_booster_stages > 0, supply.booster_stages,
          {2, static_cast<double>(has.max_booster_stages), " stages"});
    check("external-vout", has.external_supplies, supply.external_vout, voltage_limits);
    check("external-v0", has.takes_levels(), supply.external_v0, voltage_limits);
    check("external-bias", has.takes_levels(), supply.external_bias, {4, 20, ""});
    check("external-ratio", has.external_ratio, supply.external_ratio, {1, 50, ""});
    check("external-vref", has.external_vref, supply.external_vref, {0, 5, " V"});
    if (config.clock.source != Clock::Source::internal && !has.external_clock) {
        throw Error{fmt::format("the {} has no pad for an external clock", sheet.name)};
    }
    if (config.clock.source == Clock::Source::steady) {
        Limits{100, 1e7, " Hz"}.require("clock", config.clock.hz);
    }
    if (config.checks.resolution < Time{} || config.checks.resolution > std::chrono::seconds{1}) {
        throw Error{"the resolution must lie between 0 and 1 s"};
    }
}

} // namespace lcdsim::detail
