// Parameters are sent at the other level of A0 than this chip wants.
#include "causes/repairs/altering.hpp"
#include "record/player.hpp"

namespace lcdsim::detail::causes {
namespace {

/// Tells whether the chip waits for a parameter, and what it took the last word for.
class DecoderWatch final : public Observer {
public:
    Access last;

private:
    [[nodiscard]] Interests interests() const override { return only_accesses(); }
    void on_access(const Access& access) override { last = access; }
};

/// Gives each word that a command waits for the level `right`. Only a twin knows which those are.
/// A run of data that is exactly a command's parameters is odd: no drawing looks like that.
auto moving_parameters_to(Register right) {
    return [right](const Recording& recording) -> std::optional<Repaired> {
        Repaired repaired = copy_of(recording, Layer::words);
        Calls& calls = repaired.traffic.calls;
        DecoderWatch watch;
        record::Player player{recording.model(), repaired.traffic, record::Pace::hurried};
        player.chip().attach(watch);
        bool has_moved = false;
        for (std::size_t n = 0; n < calls.size(); ++n) {
            const bool moves = calls[n].kind == CallKind::write &&
                               watch.last.state == DecoderState::parameter && calls[n].reg != right;
            calls[n].reg = moves ? right : calls[n].reg;
            player.play_next_call();
            if (moves && watch.last.role != Access::Role::parameter) {
                return std::nullopt; // This chip wants the other level.
            }
            has_moved |= moves;
            // No driver sends one command's parameters at both levels, or runs on from them into
            // pixels. Marking this as a cut word rules out every scope that holds it.
            const bool ends_data = n + 1 == calls.size() || calls[n + 1].reg == Register::command;
            if (moves && !ends_data && (right == Register::data || watch.last.executed)) {
                std::vector<Time>& cuts = repaired.traffic.cut_words;
                cuts.insert(std::upper_bound(cuts.begin(), cuts.end(), calls[n].time),
                            calls[n].time);
            }
            if (moves && right == Register::command && watch.last.executed && ends_data) {
                mark_odd(repaired, recording, calls[n].time);
            }
        }
        return has_moved ? std::optional{std::move(repaired)} : std::nullopt;
    };
}

bool cuts_no_more_words(const Outcome& before, const Outcome& after) {
    const auto cuts = [](const Outcome& outcome) {
        return std::count_if(outcome.tallies.begin(), outcome.tallies.end(),
                             [](Tally tally) { return tally.has_cut_word; });
    };
    return cuts(after) <= cuts(before);
}

/// A chip that waits for a parameter takes the prefix of a run for it.
std::optional<Repaired> unwrap_single_bytes(const Recording& recording) {
    Repaired repaired = copy_of(recording, Layer::frames);
    const Calls& calls = repaired.traffic.calls;
    std::vector<bool> dropped(calls.size());
    for (const Range run : serial_runs(calls)) {
        if (run.size() == 3 && calls[run.first].value == recording.spec().length_prefix &&
            calls[run.first + 1].value == 0) {
            dropped[run.first] = dropped[run.first + 1] = true;
        }
    }
    drop_calls(repaired.traffic, dropped);
    return repaired;
}

} // namespace

Variants parameter_level(const Recording& recording) {
    const auto cause = [](std::string_view sent, std::string_view wanted, std::string_view how) {
        return Cause{
            Mistake::parameter_level,
            fmt::format("parameters are sent as {}, but this chip takes them as {}", sent, wanted),
            fmt::format("send each command's parameters {}", how)};
    };
    Variants variants{
        {cause("data", "commands", "with A0 low"), moving_parameters_to(Register::command),
         Reach::any_transfers, 1, cuts_no_more_words},
        {cause("commands", "data", "with A0 high"), moving_parameters_to(Register::data),
         Reach::any_transfers, 1, cuts_no_more_words}};
    if (recording.bus() == Bus::spi3 && !has_ninth_bit(recording.spec())) {
        variants.push_back({cause("data", "commands", "without a length prefix"),
                            unwrap_single_bytes, Reach::any_transfers, 0.25});
    }
    return variants;
}

} // namespace lcdsim::detail::causes
