#include "causes/trial.hpp"

#include "util/numbers.hpp"
#include "util/settling.hpp"

#include <lcdsim/catalog.hpp>

#include <algorithm>
#include <cmath>

namespace lcdsim::detail::causes {
namespace {

/// Plays a traffic, and counts into a Trial what becomes of its words.
class Player final : public Observer {
public:
    Player(const Traffic& traffic, Chip& chip, Trial& trial)
        : traffic_{traffic}, chip_{chip}, trial_{trial} {
        for (const CommandInfo& row : chip.type().commands()) {
            if (row.kind == CommandInfo::Kind::addressing ||
                row.kind == CommandInfo::Kind::write_ram) {
                steering_.push_back(row.name);
            }
        }
        trial.steps_left = std::numeric_limits<int>::max();
        chip.attach(*this);
    }
    ~Player() override { chip_.detach(*this); }

    std::uint64_t lost_words = 0;

    /// `looks` is how often the glass may be looked at on the way.
    void play(int looks) {
        looks_left_ = looks;
        auto sample = traffic_.samples.begin();
        const auto drive_before = [&](Time end) {
            for (; sample != traffic_.samples.end() && sample->time < end; ++sample) {
                chip_.drive(sample->time, sample->pins);
                look_if_due();
            }
        };
        for (const WordCall& call : traffic_.calls) {
            drive_before(call.time);
            perform(call);
            look_if_due();
        }
        drive_before(never);
        chip_.advance(chip_.now() + last_edge_delay);
        look();
    }

private:
    void perform(WordCall call) {
        if (call.kind == CallKind::write && awaits_parameter_ && traffic_.parameters) {
            moved_ = std::exchange(call.reg, *traffic_.parameters) != *traffic_.parameters;
        }
        switch (call.kind) {
        case CallKind::set_reset: chip_.set_reset(call.time, call.value != 0); break;
        case CallKind::write: chip_.write(call.time, call.reg, call.value); break;
        case CallKind::read: chip_.read(call.time, call.reg); break;
        case CallKind::spi_write: chip_.spi_write(call.time, call.value, call.reg); break;
        case CallKind::spi_deselect: chip_.spi_deselect(call.time); break;
        case CallKind::i2c_start: chip_.i2c_start(call.time); break;
        case CallKind::i2c_write: chip_.i2c_write(call.time, byte(call.value)); break;
        case CallKind::i2c_read: chip_.i2c_read(call.time); break;
        case CallKind::i2c_stop: chip_.i2c_stop(call.time); break;
        }
    }

    void look_if_due() {
        if (look_due_ && looks_left_ > 0 && !trial_.shows()) {
            look_due_ = false;
            --looks_left_;
            look();
        }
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

    void on_access(const Access& access) override {
        awaits_parameter_ = access.state == DecoderState::parameter;
        if (access.is_read) {
            return;
        }
        if (access.state == DecoderState::reset) {
            ++lost_words;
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
        moved_ = false;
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
    std::vector<std::string_view> steering_; ///< The commands that say where pixels go.
    std::uint64_t since_address_ = 0;        ///< In commands, as is the next.
    std::uint64_t since_pixels_ = 0;
    int looks_left_ = 0;
    bool look_due_ = false;
    bool drawing_ = false;
    bool awaits_parameter_ = false;
    bool moved_ = false;
};

void add_confusion(Trial& trial, std::uint64_t repeats) {
    if (repeats > 0) {
        ++trial.confusions;
        trial.nonsense += 1 + std::log2(static_cast<double>(repeats));
    }
}

bool is_bad_command(Rule rule) {
    return rule == Rule::unknown_command || rule == Rule::reserved_command ||
           rule == Rule::missing_parameter;
}

} // namespace

bool is_confusion(Rule rule) {
    return is_bad_command(rule) || rule == Rule::unexpected_data || rule == Rule::out_of_range ||
           rule == Rule::ram_overrun || rule == Rule::partial_word || rule == Rule::bus_contention;
}

bool Trial::is_orderly() const {
    constexpr std::uint64_t commands_per_stray = 10;
    const std::uint64_t strays = 2 + commands / commands_per_stray;
    constexpr std::uint64_t most_confusions = 5;
    return !is_silent() && bad_commands <= strays &&
           at(confusions) <= std::min(strays, most_confusions) &&
           (runs <= 2 || 2 * addressed_runs > runs);
}

Trial try_out(const Traffic& traffic, const Expectation& expected, Scrutiny scrutiny) {
    constexpr int close_looks = 24;
    const auto chip = std::make_shared<Chip>(Tape::twin(*traffic.model, traffic.model->config()));
    Trial trial{chip, !traffic.samples.empty()};
    Player player{traffic, *chip, trial};
    player.play(scrutiny == Scrutiny::close ? close_looks : 0);

    // The tape may end anywhere, so what finish() finds unfinished is not held against it.
    for (const Finding& finding : chip->findings()) {
        if (is_confusion(finding.rule)) {
            add_confusion(trial, finding.count);
            trial.bad_commands += is_bad_command(finding.rule) ? finding.count : 0;
        } else if (finding.rule <= Rule::unknown_level && finding.rule != Rule::reset_width) {
            ++trial.wire_faults;
        }
    }
    trial.cuts_words = traffic.partial_words + chip->count(Rule::partial_word) > 0;
    add_confusion(trial, traffic.partial_words);
    add_confusion(trial, player.lost_words);
    if (scrutiny == Scrutiny::close || (expected.is_exact() && trial.shows())) {
        chip->finish(end_of_run(*chip));
        trial.as_expected = expected.is_exact() && expected.is_met(*chip);
    }
    return trial;
}

void watch(const Traffic& traffic, Observer& observer) {
    Chip chip = Tape::twin(*traffic.model, traffic.model->config());
    chip.attach(observer);
    Trial unused;
    Player{traffic, chip, unused}.play(0);
}

} // namespace lcdsim::detail::causes
