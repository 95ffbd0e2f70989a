#include "upsets/refresh.hpp"

#include "figures/spec_figures.hpp"
#include "inspection/settling.hpp"
#include "inspection/twins.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <utility>

namespace lcdsim::detail {
namespace {

using namespace std::chrono_literals;

/// No datasheet asks for a longer wait, and a shorter pause than the least is none.
constexpr Time longest_wait = 250ms;
constexpr Time least_wait = 1ms;

/// Bounds the search, for firmware that runs long before it shows a picture.
constexpr std::size_t most_steps = 400;

void send(Chip& chip, const RefreshStep& step) {
    for (const RefreshStep::Word word : step.words) {
        chip.write(chip.now() + write_time(chip.bus_spec()), word.reg, word.value);
    }
    chip.advance(chip.now() + step.wait);
}

std::uint64_t complaints(const Chip& chip) {
    std::uint64_t total = 0;
    for (const Finding& finding : chip.findings()) {
        total += finding.count;
    }
    return total;
}

std::string spell(const RefreshStep& step) {
    std::string text = step.words.empty() ? "a wait of " + roughly(step.wait) : "";
    for (const RefreshStep::Word word : step.words) {
        text += fmt::format("{}{:02X}h", text.empty() ? "" : " ", word.value);
    }
    return text;
}

/// A palette is named by its ends.
std::string spell(const std::vector<RefreshStep>& steps) {
    constexpr std::ptrdiff_t longest_run = 4;
    std::vector<std::string> parts;
    for (auto first = steps.begin(); first != steps.end();) {
        const auto end = std::find_if(
            first, steps.end(), [&](const RefreshStep& step) { return step.name != first->name; });
        if (end - first > longest_run) {
            parts.push_back(fmt::format("the {} commands from {} to {}", end - first, spell(*first),
                                        spell(*(end - 1))));
            first = end;
        } else {
            parts.push_back(spell(*first++));
        }
    }
    return all_of(parts);
}

} // namespace

RegisterValues settings_of(const Chip& chip) {
    RegisterValues values = chip.registers();
    values.erase("column");
    values.erase("row");
    return values;
}

Interests StartUp::interests() const {
    Interests wanted;
    wanted.accesses = true;
    return wanted;
}

void StartUp::on_reset(Time /*time*/, bool /*asserted*/) {
    steps_.clear();
    open_ = {};
    is_closed_ = false;
}

void StartUp::on_access(const Access& access) {
    const Time pause = access.time - std::exchange(last_word_, access.time);
    is_drawing_ = access.role == Access::Role::pixel && access.state != DecoderState::parameter;
    if (access.role == Access::Role::command) {
        open_.words.clear();
        if (pause >= least_wait && !steps_.empty() && !is_closed_) {
            add({{}, std::chrono::floor<std::chrono::milliseconds>(std::min(pause, longest_wait))});
        }
    } else if (access.role != Access::Role::parameter) {
        return;
    }
    open_.name = access.command;
    open_.words.push_back({access.reg, access.value});
    if (access.state != DecoderState::parameter) {
        if (access.executed) {
            add(open_);
        }
        open_.words.clear();
    }
}

void StartUp::add(const RefreshStep& step) {
    // The codes of a row with parameters are different registers, as those of a palette are.
    const auto sets_the_same = [&](const RefreshStep& old) {
        return old.name == step.name &&
               (step.words.size() == 1 || old.words[0].value == step.words[0].value);
    };
    const auto old =
        is_closed_ ? std::find_if(steps_.rbegin(), steps_.rend(), sets_the_same) : steps_.rend();
    if (old != steps_.rend()) {
        *old = step;
    } else if (steps_.size() < most_steps) {
        steps_.push_back(step);
    }
}

// First come the codes that mean what the settings are, for those that the firmware left at their
// reset value. Its own steps follow in their order, as far as they leave a sound picture alone.
Refresher::Refresher(const Chip& sound, const Steps& start_up) : sound_{sound} {
    Chip twin = copy_of(sound);
    const auto keep_if_harmless = [&](const RefreshStep& step, bool may_change_settings) {
        // A reset may happen to change nothing now, but is no way to refresh a setting.
        if (step.name.find("reset") != std::string_view::npos) {
            return false;
        }
        const std::vector<std::uint8_t> before = ChipAccess::checkpoint(twin);
        const Time now = twin.now();
        const std::uint64_t known = complaints(twin);
        send(twin, step);
        const bool harmless = complaints(twin) == known && will_look_alike(twin, sound) &&
                              (may_change_settings || settings_of(twin) == settings_of(sound));
        if (harmless) {
            safe_steps_.push_back(step);
        } else {
            ChipAccess::resume(twin, now, before);
        }
        return harmless;
    };
    for (const CommandInfo& row : sound.type().commands()) {
        const bool is_setting =
            row.kind == CommandInfo::Kind::control && row.parameters == 0 &&
            std::none_of(start_up.begin(), start_up.end(), [&](const RefreshStep& step) {
                return step.name == row.name && step.words[0].value >= row.first_code &&
                       step.words[0].value <= row.last_code;
            });
        for (std::uint16_t code = row.first_code; is_setting && code <= row.last_code; ++code) {
            if (keep_if_harmless({{{Register::command, code}}, {}, row.name}, false)) {
                break;
            }
        }
    }
    for (const RefreshStep& step : start_up) {
        keep_if_harmless(step, true);
    }
    after_safe_steps_ = settings_of(twin);
}

bool Refresher::is_safe(const Steps& steps) const {
    Chip twin = copy_of(sound_);
    const bool unseen = std::all_of(steps.begin(), steps.end(), [&](const RefreshStep& step) {
        send(twin, step);
        return will_look_alike(twin, sound_);
    });
    // A chip may show a setting only in what is drawn next, or be left on another page of commands.
    return unseen && complaints(twin) == complaints(sound_) &&
           (settings_of(twin) == settings_of(sound_) || settings_of(twin) == after_safe_steps_);
}

std::optional<Refresher::Remains> Refresher::undo(const Steps& steps, Upset upset) const {
    Chip twin = copy_of(sound_);
    strike_twin(twin, upset);
    const bool is_hidden = will_look_alike(twin, sound_);
    const RegisterValues wanted = settings_of(sound_);
    const RegisterValues struck = settings_of(twin);
    for (const RefreshStep& step : steps) {
        send(twin, step);
    }
    twin.poke_ram(0, sound_.ram().data(), sound_.ram().size());
    const RegisterValues refreshed = settings_of(twin);
    Remains remains{{}, twin.count(Rule::sequence)};
    for (const auto& [name, value] : wanted) {
        if (struck.at(name) != value && refreshed.at(name) != value) {
            remains.lost_settings.emplace(name);
        }
    }
    const bool undone =
        will_look_alike(twin, sound_) && (remains.lost_settings.empty() || !is_hidden);
    return undone ? std::optional{remains} : std::nullopt;
}

std::string Refresher::shortest_for(const std::vector<Upset>& upsets) const {
    // Fewer steps must leave no more amiss than all of them do.
    std::vector<Remains> least;
    least.reserve(upsets.size());
    for (const Upset upset : upsets) {
        least.push_back(undo(safe_steps_, upset).value_or(Remains{}));
    }
    const auto works = [&](const Steps& steps) {
        for (std::size_t n = 0; n < upsets.size(); ++n) {
            const std::optional<Remains> remains = undo(steps, upsets[n]);
            if (!remains || remains->broken_flows > least[n].broken_flows ||
                !std::includes(least[n].lost_settings.begin(), least[n].lost_settings.end(),
                               remains->lost_settings.begin(), remains->lost_settings.end())) {
                return false;
            }
        }
        return is_safe(steps);
    };
    Steps steps = safe_steps_;
    // From the front, so that of a setting that is there twice the firmware's later value stays.
    const auto drop_runs = [&](std::size_t length, std::size_t stride) {
        for (std::size_t first = 0; first < steps.size();) {
            Steps fewer = steps;
            const auto begin = fewer.begin() + static_cast<std::ptrdiff_t>(first);
            fewer.erase(
                begin, begin + static_cast<std::ptrdiff_t>(std::min(length, steps.size() - first)));
            if (works(fewer)) {
                steps = std::move(fewer);
            } else {
                first += stride;
            }
        }
    };
    for (std::size_t length = steps.size() / 2; length > 1; length /= 2) {
        drop_runs(length, length);
    }
    // A change of page is needed until the commands on that page are gone, and may go only together
    // with the way back.
    for (std::size_t before = 0; std::exchange(before, steps.size()) != steps.size();) {
        drop_runs(2, 1);
        drop_runs(1, 1);
    }
    return steps.empty() ? "" : spell(steps);
}

} // namespace lcdsim::detail
