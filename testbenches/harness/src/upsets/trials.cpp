#include "upsets/trials.hpp"

#include "inspection/adjustment.hpp"
#include "inspection/settling.hpp"
#include "inspection/twins.hpp"
#include "text/text.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <random>

namespace lcdsim::detail {
namespace {

using namespace std::chrono_literals;

/// About two frames. The glasses are compared at each pause of this length, and this often between.
constexpr Time glance = 25ms;

/// A picture that never comes to rest counts as settled after this long.
constexpr Time restless = 1s;

enum class Screen : std::uint8_t { hidden, empty, picture };

/// What a person sees of DDRAM.
Screen screen_of(const Chip& chip) {
    const std::vector<Blank> blanks = chip.display_state().blank_because;
    const auto hides = [](const Blank& blank) { return blank.cause != BlankCause::nothing_drawn; };
    if (Mending::end_of_all_on(chip) || std::any_of(blanks.begin(), blanks.end(), hides)) {
        return Screen::hidden;
    }
    return blanks.empty() ? Screen::picture : Screen::empty;
}

std::string refresh_advice(const std::string& commands, std::string_view when, bool redraw) {
    return commands.empty() ? fmt::format("redraw the screen{}", when)
                            : fmt::format("send {} again{}{}", commands, when,
                                          redraw ? ", and redraw the screen" : "");
}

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

void UpsetTrials::on_call(const WordCall& call) {
    if (call.kind != WordCall::Kind::strike) {
        pass_on(call.time, call, call.kind == WordCall::Kind::write && call.reg == Register::data);
    }
}

template <typename Input>
void UpsetTrials::pass_on(Time time, const Input& input, bool is_data) {
    if (time - last_look_ >= glance) {
        look(time - last_input_ >= glance);
        last_look_ = time;
    }
    last_input_ = time;
    if (!control_) {
        return;
    }
    // Pixels that nobody hears keep their fast path.
    if (const bool hears = !is_data || !start_up_.is_drawing();
        std::exchange(hears_control_, hears) != hears) {
        hears ? control_->attach(start_up_) : control_->detach(start_up_);
    }
    ChipAccess::play(*control_, input);
    for (Trial& trial : trials_) {
        if (trial.twin) {
            ChipAccess::play(*trial.twin, input);
        }
    }
}

void UpsetTrials::look(bool at_pause) {
    if (control_) {
        control_->advance(chip_->now());
        follow_settings();
        compare();
    } else if (sound_) {
        return; // All have recovered.
    } else if (screen_of(*chip_) != Screen::picture) {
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
    discard(); // From now on, the words are heard on the control.
    control_ = copy_of(*chip_);
    sound_ = copy_of(*chip_);
    sound_steps_ = start_up_.steps();
    start_up_.close();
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

// Advice with the values of the start-up would undo a later change of contrast or direction.
void UpsetTrials::follow_settings() {
    if (!start_up_.is_inside_a_command() && settings_of(*control_) != settings_of(*sound_) &&
        screen_of(*control_) == Screen::picture) {
        ChipAccess::resume(*sound_, control_->now(), ChipAccess::checkpoint(*control_));
        sound_steps_ = start_up_.steps();
        start_up_.close();
    }
}

void UpsetTrials::compare() {
    std::optional<Screen> screen;
    const auto shows = [&](Screen least) {
        screen = screen ? screen : screen_of(*control_);
        return *screen >= least;
    };
    const RegisterValues registers = control_->registers();
    bool any_is_open = false;
    for (Trial& trial : trials_) {
        std::optional<Time>& after = trial.outcome.after;
        bool is_alike = true;
        if (trial.twin) {
            trial.twin->advance(control_->now());
            const bool has_same_ram = trial.twin->ram() == control_->ram();
            is_alike = will_look_alike(*trial.twin, *control_);
            if (!is_alike) {
                trial.has_shown = true;
                trial.needs_redraw = !has_same_ram;
                after.reset();
            } else if (has_same_ram && trial.twin->registers() == registers) {
                trial.twin.reset();
            }
        }
        // Two blank screens prove nothing, and switching off is no recovery.
        if (is_alike && trial.has_shown && !after &&
            shows(trial.twin ? Screen::picture : Screen::empty)) {
            after = std::max(last_input_ - struck_at_, Time{});
        }
        any_is_open |= trial.twin || (trial.has_shown && !after);
    }
    if (!any_is_open) {
        control_.reset();
    }
}

// A mirrored twin looks right while the picture happens to be symmetrical. Noise never is.
void UpsetTrials::unmask() {
    std::vector<std::uint8_t> noise(control_->ram().size());
    std::generate(noise.begin(), noise.end(), [random = std::minstd_rand{}]() mutable {
        return static_cast<std::uint8_t>(random() >> 8);
    });
    control_->poke_ram(0, noise.data(), noise.size());
    for (Trial& trial : trials_) {
        if (trial.twin) {
            trial.twin->poke_ram(0, noise.data(), noise.size());
            if (!will_look_alike(*trial.twin, *control_)) {
                trial.has_shown = true;
                trial.outcome.after.reset();
            }
        }
    }
}

UpsetOutcomes UpsetTrials::conclude() {
    look(true);
    UpsetOutcomes result;
    if (control_) {
        unmask();
    }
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
                refresher.emplace(*sound_, sound_steps_);
            }
            lasting.push_back(to_string(outcome.upset));
            if (refresher->can_undo(outcome.upset)) {
                curable.push_back(outcome.upset);
                redraw |= trial.needs_redraw;
                outcome.advice = refresh_advice(refresher->shortest_for({outcome.upset}), "",
                                                trial.needs_redraw);
            } else {
                outcome.advice =
                    "no commands that are safe under a picture undo it; detect it, reset the chip "
                    "and repeat the whole start-up";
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
                                         : refresh_advice(refresher->shortest_for(curable),
                                                          " at regular times", redraw);
    if (curable.size() < lasting.size()) {
        advice += fmt::format(
            "{}{} cannot be undone under a picture, and need{} a reset and the whole start-up",
            advice.empty() ? "" : "; ", counted(lasting.size() - curable.size(), "upset"),
            lasting.size() - curable.size() == 1 ? "s" : "");
    }
    ChipAccess::report(
        *chip_, {Rule::no_recovery, struck_at_, chip_->now(), "",
                 fmt::format("the picture never comes back after {}{}", one_of(lasting),
                             last_input_ < struck_at_ || struck_at_ == chip_->now()
                                 ? "; the run sent nothing after its first picture had settled"
                                 : ""),
                 advice, ""});
}

} // namespace lcdsim::detail
