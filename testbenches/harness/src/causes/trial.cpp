#include "causes/trial.hpp"

#include "figures/numbers.hpp"
#include "inspection/settling.hpp"

#include <lcdsim/catalog.hpp>

#include <algorithm>
#include <cmath>

namespace lcdsim::detail::causes {
namespace {

constexpr int most_confusions = 5;
constexpr std::uint64_t commands_per_stray = 10;

bool is_bad_command(Rule rule) {
    return rule == Rule::unknown_command || rule == Rule::reserved_command ||
           rule == Rule::missing_parameter;
}

/// Plays a traffic, and counts into a Trial what becomes of its words.
class Player final : public Observer {
public:
    Player(const Traffic& traffic, Chip& chip, Trial& trial, Patience patience = {})
        : traffic_{traffic}, chip_{chip}, trial_{trial}, patience_{patience} {
        for (const CommandInfo& row : chip.type().commands()) {
            if (row.kind == CommandInfo::Kind::addressing ||
                row.kind == CommandInfo::Kind::write_ram) {
                steering_.push_back(row.name);
            }
        }
        trial.steps_left = std::numeric_limits<int>::max();
        trial.upsets = traffic.partial_words;
        chip.attach(*this);
    }
    ~Player() override { chip_.detach(*this); }

    /// `looks` is how often the glass may be looked at on the way. False if it gave up.
    bool play(int looks) {
        looks_left_ = looks;
        auto sample = traffic_.samples.begin();
        const auto drive_before = [&](Time end) {
            for (; sample != traffic_.samples.end() && sample->time < end && goes_on(); ++sample) {
                chip_.drive(sample->time, sample->pins);
            }
            return goes_on();
        };
        for (const WordCall& call : traffic_.calls) {
            if (!drive_before(call.time)) {
                return false;
            }
            perform(call);
        }
        if (!drive_before(never)) {
            return false;
        }
        chip_.advance(chip_.now() + last_edge_delay);
        return true;
    }

    /// The tape may end anywhere, so what Chip::finish() finds unfinished is not held against it.
    void sum_up() {
        look();
        for (const Finding& finding : chip_.findings()) {
            if (is_confusion(finding.rule)) {
                trial_.nonsense += weight_of(finding.count);
            } else if (finding.rule <= Rule::unknown_level && finding.rule != Rule::reset_width) {
                ++trial_.wire_faults;
            }
        }
        trial_.cuts_words = traffic_.partial_words + chip_.count(Rule::partial_word) > 0;
        for (const std::uint64_t words : {traffic_.partial_words, lost_words_}) {
            trial_.confusions += words > 0 ? 1 : 0;
            trial_.nonsense += words > 0 ? weight_of(words) : 0;
        }
    }

private:
    void perform(WordCall call) {
        if (call.kind == CallKind::write && awaits_parameter_ && traffic_.parameters) {
            moved_ = std::exchange(call.reg, *traffic_.parameters) != *traffic_.parameters;
        }
        ChipAccess::play(chip_, call);
    }

    static double weight_of(std::uint64_t repeats) {
        return 1 + std::log2(static_cast<double>(repeats));
    }

    bool goes_on() {
        if (!has_news_) {
            return true;
        }
        if (std::exchange(look_due_, false) && looks_left_ > 0 && !trial_.shows()) {
            --looks_left_;
            look();
        }
        has_news_ =
            trial_.upsets > patience_.most_upsets || (patience_.needs_hope && trial_.is_hopeless());
        return !has_news_;
    }

    void look() {
        const std::vector<Blank> reasons = chip_.display_state().blank_because;
        const auto steps = std::count_if(reasons.begin(), reasons.end(), [](const Blank& blank) {
            return blank.cause != BlankCause::too_faint && blank.cause != BlankCause::too_dark;
        });
        trial_.steps_left = std::min(trial_.steps_left, static_cast<int>(steps));
        trial_.has_contrast |= reasons.empty();
    }

    [[nodiscard]] Interests interests() const override { return only_accesses(); }

    void on_reset(Time /*time*/, bool asserted) override {
        trial_.upsets += asserted ? 1U : 0U;
        has_news_ = true;
    }

    void on_finding(std::size_t /*index*/, const Finding& finding,
                    const Violation& /*violation*/) override {
        trial_.confusions += is_confusion(finding.rule) && finding.count == 1 ? 1 : 0;
        trial_.bad_commands += is_bad_command(finding.rule) ? 1U : 0U;
        trial_.upsets += finding.rule == Rule::partial_word ? 1U : 0U;
        has_news_ = true;
    }

    void on_access(const Access& access) override {
        has_news_ = true;
        awaits_parameter_ = access.state == DecoderState::parameter;
        if (access.is_read) {
            return;
        }
        if (access.state == DecoderState::reset) {
            ++lost_words_;
            ++trial_.upsets;
            return;
        }
        constexpr std::uint64_t fnv_prime = 0x100000001B3;
        ++trial_.taken;
        trial_.pixel_words += access.role == Access::Role::pixel ? 1 : 0;
        trial_.digest =
            (trial_.digest ^ (at(access.reg) << 16 | access.value) ^ trial_.taken << 32) *
            fnv_prime;
        if (access.role == Access::Role::command) {
            note_command(access.command);
        } else if (access.role == Access::Role::parameter) {
            ++(moved_ ? trial_.moved_parameters : trial_.own_parameters);
        } else if (access.role == Access::Role::pixel && !std::exchange(drawing_, true)) {
            ++trial_.runs;
            trial_.addressed_runs += since_address_ <= 1 ? 1 : 0;
        }
        if (std::exchange(moved_, false) && access.role != Access::Role::parameter) {
            ++trial_.upsets;
        }
    }

    /// A picture is at its best while it is being drawn, or a command or two later.
    void note_command(std::string_view name) {
        const bool steers = std::find(steering_.begin(), steering_.end(), name) != steering_.end();
        ++trial_.commands;
        since_address_ = steers ? 0 : since_address_ + 1;
        since_pixels_ = std::exchange(drawing_, false) ? 0 : since_pixels_ + 1;
        const bool is_rare_run = (trial_.runs & (trial_.runs - 1)) == 0;
        look_due_ = trial_.runs > 0 && since_pixels_ <= 2 &&
                    (!steers || (is_rare_run && since_pixels_ == 0));
    }

    const Traffic& traffic_;
    Chip& chip_;
    Trial& trial_;
    Patience patience_;
    std::vector<std::string_view> steering_; ///< The commands that say where pixels go.
    std::uint64_t since_address_ = 0;        ///< In commands, as is the next.
    std::uint64_t since_pixels_ = 0;
    std::uint64_t lost_words_ = 0;
    int looks_left_ = 0;
    bool has_news_ = true; ///< For goes_on(), which runs at every edge.
    bool look_due_ = false;
    bool drawing_ = false;
    bool awaits_parameter_ = false;
    bool moved_ = false;
};

std::optional<Trial> run(const Traffic& traffic, const Expectation& expected, int looks,
                         Patience patience) {
    const auto chip = std::make_shared<Chip>(Tape::twin(*traffic.model, traffic.model->config()));
    Trial trial{chip, !traffic.samples.empty()};
    {
        Player player{traffic, *chip, trial, patience};
        if (!player.play(looks)) {
            return std::nullopt;
        }
        player.sum_up();
    }
    if (looks > 0 || (expected.is_exact() && trial.shows())) {
        chip->finish(end_of_run(*chip));
        trial.as_expected = expected.is_exact() && expected.is_met(*chip);
    }
    return trial;
}

} // namespace

bool is_confusion(Rule rule) {
    return is_bad_command(rule) || rule == Rule::unexpected_data || rule == Rule::out_of_range ||
           rule == Rule::ram_overrun || rule == Rule::partial_word || rule == Rule::bus_contention;
}

bool Trial::is_orderly() const {
    const std::uint64_t strays = 2 + commands / commands_per_stray;
    return !is_silent() && bad_commands <= strays &&
           at(confusions) <= std::min<std::uint64_t>(strays, most_confusions) &&
           (runs <= 2 || 2 * addressed_runs > runs);
}

bool Trial::is_hopeless() const {
    constexpr std::uint64_t most_early_strays = 32;
    return confusions > most_confusions ||
           bad_commands > most_early_strays + commands / commands_per_stray;
}

Trial try_out(const Traffic& traffic, const Expectation& expected) {
    constexpr int looks = 24;
    return run(traffic, expected, looks, {}).value_or(Trial{});
}

std::optional<Trial> glance_at(const Traffic& traffic, const Expectation& expected,
                               Patience patience) {
    return run(traffic, expected, 0, patience);
}

void watch(const Traffic& traffic, Observer& observer) {
    Chip chip = Tape::twin(*traffic.model, traffic.model->config());
    chip.attach(observer);
    Trial unused;
    Player{traffic, chip, unused}.play(0);
}

} // namespace lcdsim::detail::causes
