#include "core/core.hpp"
#include "scan/v0_advice.hpp"

#include <sstream>

namespace lcdsim::detail {
namespace {

/// The settings that would strap another chip like this one.
Settings straps_of(const Chip& chip) {
    const std::vector<SettingInfo> known = chip.type().settings();
    Settings straps;
    std::istringstream description{ChipAccess::core(chip).strapping().description};
    for (Setting strap; std::getline(description >> std::ws, strap.name, '=') >> strap.value;) {
        if (std::any_of(known.begin(), known.end(),
                        [&](const SettingInfo& info) { return info.name == strap.name; })) {
            straps.push_back(strap);
        }
    }
    return straps;
}

} // namespace

ChipRef::ChipRef(Chip& chip) : owner_{ChipAccess::core(chip).owner()} {}

void ChipRef::refuse() {
    throw Error{"the chip has been destroyed; finish whatever watches it before that"};
}

Chip ChipAccess::twin(const Chip& chip, const Config& config) {
    return Chip{core(chip).twin(config)};
}

Chip ChipAccess::strapped_like(const Chip& chip, const Config& config, const Settings& changes) {
    Settings all = straps_of(chip);
    all.insert(all.end(), changes.begin(), changes.end());
    return chip.type().make_chip(config, all);
}

std::vector<std::uint8_t> ChipAccess::checkpoint(const Chip& chip) {
    return core(chip).save(Archive::Checksum::skipped);
}

void ChipAccess::resume(Chip& chip, Time time, const std::vector<std::uint8_t>& state) {
    core(chip).resume(time, state);
}

void ChipAccess::reconfigure(Chip& chip, const Config& config, const Settings& settings) {
    if (chip.word_count() > 0) {
        throw Error{"the chip has had words already; make the Harness before the traffic starts"};
    }
    Chip wanted = strapped_like(chip, config, settings);
    if (wanted.used_pins() != chip.used_pins() || wanted.geometry().segs != chip.geometry().segs ||
        wanted.geometry().rows() != chip.geometry().rows()) {
        throw Error{"that would change the chip's pads; give it to the chip's constructor"};
    }
    // What no setting has replaced stays: the OTP or EEPROM, and DDRAM.
    if (core(wanted).strapping().description == core(chip).strapping().description &&
        wanted.nonvolatile().empty()) {
        wanted = twin(chip, wanted.config());
        if (wanted.config().ram != chip.config().ram ||
            wanted.config().ram_seed != chip.config().ram_seed) {
            core(wanted).controller().lose_ram();
        }
    }
    Core::reconfigure(chip.core_, core(wanted));
}

void ChipAccess::report(const Chip& chip, const Remark& remark) {
    core(chip).checker().remark(remark);
}
void ChipAccess::listen(Chip& chip, InputListener& listener) { core(chip).listen(listener); }
void ChipAccess::unlisten(Chip& chip, InputListener& listener) { core(chip).unlisten(listener); }
void ChipAccess::use_fast_paths(Chip& chip, bool allowed) { core(chip).use_fast_paths(allowed); }

void ChipAccess::play(Chip& chip, const WordCall& call) {
    if (call.kind == WordCall::Kind::write) {
        chip.write(call.time, call.reg, call.value);
    } else {
        core(chip).perform(call);
    }
}

const std::vector<std::uint64_t>& ChipAccess::command_counts(const Chip& chip) {
    return core(chip).words().decoder().counts();
}

CommandTally ChipAccess::command_tally(const Chip& chip) {
    return core(chip).words().decoder().tally();
}

std::vector<BlankCause> ChipAccess::blank_besides_contrast(const Chip& chip) {
    return chip.powered() ? detail::blank_besides_contrast(core(chip).panel().view())
                          : std::vector{BlankCause::power_off};
}

bool ChipAccess::shows_unwritten_ram(const Chip& chip) {
    return detail::shows_unwritten_ram(core(chip).panel().view());
}

std::uint64_t ChipAccess::interval_count(const Chip& chip, Rule rule) {
    return core(chip).checker().measured(rule);
}

std::vector<Mending> Mending::all(const Chip& chip, Adjustment adjustment, int rows) {
    return ChipAccess::core(chip).controller().mendings(adjustment, rows);
}

std::optional<Mending> Mending::end_of_all_on(const Chip& chip) {
    Core& core = ChipAccess::core(chip);
    const ScanSetup& setup = core.panel().setup();
    // On some chips all-on with the display off is the way to sleep.
    const bool in_force = setup.content == ScanSetup::Content::all_on && setup.display_on;
    return in_force ? std::optional{core.controller().end_of_all_on()} : std::nullopt;
}

std::optional<V0Advice> V0Advice::of(const Chip& chip) {
    Core& core = ChipAccess::core(chip);
    const std::optional<V0Setting> best =
        best_v0_setting(core.config(), core.panel().setup(), core.controller().remedies());
    return best ? std::optional{V0Advice{best->phrase()}} : std::nullopt;
}

RunHistory RunHistory::of(const Chip& chip) { return ChipAccess::core(chip).history(); }

GlassMap GlassMap::of(const Chip& chip) { return ChipAccess::core(chip).panel().glass().map(); }

} // namespace lcdsim::detail
