#include "upsets/trials.hpp"

#include "inspection/settling.hpp"
#include "inspection/twins.hpp"
#include "text/text.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

using namespace std::chrono_literals;

/// About two frames. The glasses are compared at each pause of this length, and this often between.
constexpr Time glance = 25ms;

/// A picture that never comes to rest counts as settled after this long.
constexpr Time restless = 1s;

bool shows_picture(const Chip& chip) { return chip.display_state().blank_because.empty(); }

Chip struck_copy(const Chip& chip, Upset upset) {
    Chip twin = copy_of(chip);
    strike_twin(twin, upset);
    return twin;
}

/// The lowest code of the row that changes the glass; or else the lowest that changes a register.
std::optional<Upset> stray_command(const Chip& chip, const CommandInfo& row) {
    std::optional<Upset> hidden;
    const RegisterValues registers = chip.registers();
    for (int code = row.first_code; code <= row.last_code; ++code) {
        const Upset upset{Upset::Kind::command, static_cast<std::uint8_t>(code)};
        const Chip twin = struck_copy(chip, upset);
        if (!will_look_alike(twin, chip)) {
            return upset;
        }
        if (!hidden && twin.registers() != registers) {
            hidden = upset;
        }
    }
    return hidden;
}

} // namespace

std::string UpsetOutcomes::summary() const {
    if (!struck_at) {
        return "no upset was tried, since the glass never showed a picture";
    }
    std::size_t recovered = 0;
    Time slowest{};
    for (const Outcome& outcome : outcomes) {
        recovered += outcome.after ? 1U : 0U;
        slowest = std::max(slowest, outcome.after.value_or(Time{}));
    }
    return fmt::format("recovers from {} of {}{}", recovered, counted(outcomes.size(), "upset"),
                       recovered > 0 ? ", the slowest in " + roughly(slowest) : "");
}

UpsetTrials::UpsetTrials(Chip& chip) : WordTap{chip}, chip_{chip} {
    attach();
    ChipAccess::listen(chip, *this);
}

UpsetTrials::~UpsetTrials() {
    if (chip_.get() != nullptr) {
        ChipAccess::unlisten(*chip_, *this);
    }
}

template <typename Input>
void UpsetTrials::pass_on(Time time, const Input& input) {
    if (time - last_look_ >= glance) {
        look(time - last_input_ >= glance);
        last_look_ = time;
    }
    last_input_ = time;
    for (Trial& trial : trials_) {
        if (trial.twin) {
            ChipAccess::play(*trial.twin, input);
        }
    }
}

void UpsetTrials::look(bool at_pause) {
    if (sound_) {
        compare();
    } else if (!shows_picture(*chip_)) {
        first_seen_ = never;
    } else {
        first_seen_ = std::min(first_seen_, chip_->now());
        if ((at_pause || chip_->now() - first_seen_ >= restless) &&
            !start_up_.is_inside_a_command()) {
            strike();
        }
    }
}

void UpsetTrials::strike() {
    // Nothing has come since the glass settled, so this is as good as having struck then.
    struck_at_ = std::min(last_input_ + glance, chip_->now());
    discard(); // The start-up is over, and words need be heard no longer.
    sound_ = copy_of(*chip_);
    for (const Upset::Kind kind : {Upset::Kind::reset, Upset::Kind::power_loss}) {
        add_trial({kind}, {}, struck_copy(*sound_, {kind}));
    }
    const std::vector<CommandInfo> rows = sound_->type().commands();
    for (const CommandInfo& row : rows) {
        if (row.kind != CommandInfo::Kind::control || row.parameters > 0) {
            continue;
        }
        const std::optional<Upset> upset = stray_command(*sound_, row);
        // On another page of commands its code means something else.
        if (Chip twin = struck_copy(*sound_, upset.value_or(Upset{}));
            upset && twin.explain().rfind(row.name, 0) == 0) {
            add_trial(*upset, row.name, std::move(twin));
        }
    }
}

void UpsetTrials::add_trial(Upset upset, std::string_view command, Chip twin) {
    const bool shows = !will_look_alike(twin, *sound_);
    const bool redraw = twin.ram() != sound_->ram();
    trials_.push_back({{upset, command, std::nullopt, {}}, std::move(twin), shows, redraw});
}

void UpsetTrials::compare() {
    std::optional<bool> has_picture;
    std::optional<RegisterValues> registers;
    for (Trial& trial : trials_) {
        if (!trial.twin) {
            continue;
        }
        trial.twin->advance(chip_->now());
        trial.needs_redraw = trial.twin->ram() != chip_->ram();
        if (!will_look_alike(*trial.twin, *chip_)) {
            trial.has_shown = true;
            trial.outcome.after.reset();
            continue;
        }
        if (!registers && !trial.needs_redraw) {
            registers = chip_->registers();
        }
        const bool is_equal = !trial.needs_redraw && trial.twin->registers() == *registers;
        if (!trial.outcome.after && (trial.has_shown || is_equal)) {
            // Two blank screens are alike, and prove nothing.
            has_picture = has_picture ? has_picture : shows_picture(*chip_);
            if (is_equal || *has_picture) {
                trial.outcome.after = std::max(last_input_ - struck_at_, Time{});
            }
        }
        if (is_equal) {
            trial.twin.reset();
        }
    }
}

UpsetOutcomes UpsetTrials::conclude() {
    look(true);
    UpsetOutcomes result;
    if (sound_) {
        result.struck_at = struck_at_;
        advise(result);
    }
    return result;
}

void UpsetTrials::advise(UpsetOutcomes& result) {
    std::optional<Refresher> refresher;
    std::vector<std::string> lasting;
    std::vector<Upset> curable;
    bool redraw = false;
    for (Trial& trial : trials_) {
        UpsetOutcomes::Outcome& outcome = trial.outcome;
        if (trial.has_shown && !outcome.after) {
            if (!refresher) {
                refresher.emplace(*sound_, start_up_);
            }
            lasting.push_back(to_string(outcome.upset));
            if (refresher->can_undo(outcome.upset)) {
                curable.push_back(outcome.upset);
                redraw |= trial.needs_redraw;
                outcome.advice =
                    fmt::format("send {} again{}", refresher->shortest_for({outcome.upset}),
                                trial.needs_redraw ? ", and redraw the screen" : "");
            } else {
                outcome.advice =
                    "no commands that are safe under a picture undo it; detect it, and then "
                    "repeat the whole start-up with the display off";
            }
        }
        if (trial.has_shown) {
            result.outcomes.push_back(outcome);
        }
    }
    if (lasting.empty()) {
        return;
    }
    std::string advice = curable.empty() ? ""
                                         : fmt::format("send {} again at regular times{}",
                                                       refresher->shortest_for(curable),
                                                       redraw ? ", and redraw the screen" : "");
    if (curable.size() < lasting.size()) {
        advice += fmt::format(
            "{}{} cannot be undone under a picture, and need{} the whole start-up",
            advice.empty() ? "" : "; ", counted(lasting.size() - curable.size(), "upset"),
            lasting.size() - curable.size() == 1 ? "s" : "");
    }
    ChipAccess::report(*chip_,
                       {Rule::no_recovery, struck_at_, chip_->now(), "",
                        fmt::format("the picture never comes back after {}", one_of(lasting)),
                        advice, ""});
}

} // namespace lcdsim::detail
