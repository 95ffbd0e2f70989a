#include "causes/trial.hpp"

#include "figures/numbers.hpp"
#include "record/player.hpp"

#include <lcdsim/catalog.hpp>

#include <bitset>
#include <unordered_map>

namespace lcdsim::detail::causes {
namespace {

std::optional<Nonsense> nonsense_of(Rule rule) {
    switch (rule) {
    case Rule::unknown_command:
    case Rule::reserved_command: return Nonsense::ignored_code;
    case Rule::missing_parameter: return Nonsense::missing_parameter;
    case Rule::unexpected_data: return Nonsense::unexpected_data;
    case Rule::out_of_range: return Nonsense::out_of_range;
    case Rule::ram_overrun: return Nonsense::ram_overrun;
    case Rule::no_reset: return Nonsense::no_reset;
    case Rule::partial_word:
    case Rule::bus_contention: return Nonsense::cut_word;
    default: return std::nullopt;
    }
}

void add_to_hash(std::uint32_t& hash, std::size_t value) {
    constexpr std::uint32_t fnv_prime = 0x01000193;
    hash = (hash ^ static_cast<std::uint32_t>(value + 1)) * fnv_prime;
}

/// Fills an Outcome from what an observer is told.
class Witness final : public Observer {
public:
    Witness(const ChipType& type, Outcome& outcome) : outcome_{outcome} {
        for (const CommandInfo& row : type.commands()) {
            rows_.emplace(row.name, Row{byte(2 * rows_.size() + 2), row.kind});
        }
    }

    /// What follows belongs to the transfer.
    void enter(std::size_t place, const Transfer& transfer) {
        transfer_ = static_cast<std::uint32_t>(place);
        is_cut_ = transfer.is_cut;
        noted_.reset();
        if (transfer.follows_gap) {
            is_proof_ = false;
            unused_addresses_.reset();
        }
    }

    void note(Nonsense kind, std::uint8_t code = 0) {
        if (const std::size_t key = at(kind) << 8 | code; is_proof_ && !noted_[key]) {
            noted_.set(key);
            outcome_.tallies[transfer_].has_cut_word |= kind == Nonsense::cut_word;
            outcome_.symptoms.push_back({transfer_, kind, code});
        }
    }

    /// Contrast is not the wire's doing, and neither is which pixels a driver draws.
    void look_at(const Chip& twin) {
        if (!outcome_.shows()) {
            const std::size_t reasons =
                ChipAccess::blank_besides_contrast(twin).size() + (has_drawn_ ? 0 : 1);
            outcome_.blank_reasons = std::min(outcome_.blank_reasons, reasons);
        }
    }

private:
    struct Row {
        std::uint8_t number; ///< For a Step; its parameters have the next.
        CommandInfo::Kind kind;
    };

    [[nodiscard]] Interests interests() const override { return only_accesses(); }

    // A finding comes before the word that causes it.
    void on_finding(std::size_t /*index*/, const Finding& finding,
                    const Violation& /*violation*/) override {
        const std::optional<Nonsense> kind = nonsense_of(finding.rule);
        if (kind == Nonsense::ignored_code) {
            is_ignored_ = true;
        } else if (kind == Nonsense::missing_parameter || kind == Nonsense::unexpected_data) {
            note(*kind, code_);
        } else if (kind) {
            note(*kind);
        }
    }

    void on_access(const Access& access) override {
        if (access.is_read) {
            unused_addresses_.reset();
            return;
        }
        if (access.state == DecoderState::reset) {
            note(Nonsense::lost_in_reset);
            return;
        }
        Tally& tally = outcome_.tallies[transfer_];
        ++tally.words;
        ++outcome_.words;
        add_to_hash(tally.sent, at(access.reg) << 16 | access.value);
        if (access.reg == Register::command) {
            add_to_hash(tally.codes, access.value);
        }
        add_to_hash(tally.meant, at(access.role) << 16 | access.value);
        if (access.role == Access::Role::pixel) {
            take_pixel(tally);
        } else if (access.role == Access::Role::command) {
            // The upper half of a 16-bit word tells one ignored code from another.
            take_command(access.command, byte(access.value ^ access.value >> 8));
        } else if (access.role == Access::Role::parameter) {
            step_to(byte(command_ + 1), byte(access.value));
        } else {
            ++tally.pixels;
            outcome_.lost_data += is_proof_ ? 1U : 0U;
            tally.run = Tally::Run::stray;
        }
    }

    void take_pixel(Tally& tally) {
        if (last_ != Step::pixels) {
            step_to(Step::pixels, 0);
            run_is_addressed_ = since_address_ <= 1;
            tally.run = run_is_addressed_ ? Tally::Run::addressed : Tally::Run::stray;
            unused_addresses_.reset();
            since_address_ = 2;
        }
        ++tally.pixels;
        has_drawn_ = true;
        outcome_.addressed_pixels += run_is_addressed_ ? 1U : 0U;
    }

    void take_command(std::string_view name, std::uint8_t code) {
        using Kind = CommandInfo::Kind;
        const bool was_proof = std::exchange(is_proof_, !is_cut_);
        const bool repeats = std::exchange(code_, code) == code && last_ == command_ && was_proof;
        const auto found = rows_.find(name);
        if (std::exchange(is_ignored_, false) || found == rows_.end()) {
            note(Nonsense::ignored_code, code);
            return;
        }
        const Row row = found->second;
        if (repeats && row.kind != Kind::nop) {
            note(Nonsense::repeated_command, code);
        } else if (row.kind == Kind::addressing && unused_addresses_[row.number]) {
            note(Nonsense::unused_address, row.number);
        }
        unused_addresses_.set(row.number);
        const bool steers = row.kind == Kind::addressing || row.kind == Kind::write_ram;
        since_address_ = steers ? 0 : since_address_ + 1;
        step_to(command_ = row.number, code);
    }

    void step_to(std::uint8_t to, std::uint8_t value) {
        const bool is_setting = to != Step::pixels && since_address_ > 0;
        const Step step{transfer_, std::exchange(last_, to), to, value, is_setting};
        add_to_hash(outcome_.tallies[transfer_].meant, step.key());
        if (is_proof_) {
            outcome_.steps.push_back(step);
        }
    }

    static constexpr std::uint8_t nothing_yet = 1;

    Outcome& outcome_;
    std::unordered_map<std::string_view, Row> rows_;
    std::uint32_t transfer_ = 0;
    bool is_cut_ = false;
    bool is_proof_ = true; ///< A twin is out of step after a gap, up to a whole transfer's command.
    std::bitset<nonsense_kinds << 8> noted_;
    std::bitset<256> unused_addresses_; ///< By Row::number.
    std::uint8_t last_ = nothing_yet;   ///< Where the last step led.
    std::uint8_t command_ = 0;          ///< The Row::number of the last command,
    std::uint8_t code_ = 0;             ///< and its code.
    std::uint64_t since_address_ = 2;   ///< In commands.
    bool is_ignored_ = false;
    bool has_drawn_ = false;
    bool run_is_addressed_ = false;
};

} // namespace

std::size_t Outcome::faults() const {
    return at(std::count_if(symptoms.begin(), symptoms.end(),
                            [](Symptom symptom) { return is_fault(symptom.kind); }));
}

bool Outcome::is_troubled() const {
    return !shows() || faults() > 0 ||
           std::any_of(wrong_dots.begin(), wrong_dots.end(), [](auto dots) { return dots > 0; });
}

Outcome try_out(const Recording& recording, const Traffic& traffic, const Chip& model) {
    const Transfers& transfers = recording.transfers();
    Outcome outcome{std::vector<Tally>(transfers.size())};
    outcome.blank_reasons = SIZE_MAX;
    Witness witness{model.type(), outcome};
    record::Player player{model, traffic, record::Pace::hurried};
    Chip& twin = player.chip();
    twin.attach(witness);

    auto cut = traffic.cut_words.begin();
    auto check = recording.checks().begin();
    for (std::size_t n = 0; n < transfers.size(); ++n) {
        const bool is_last = n + 1 == transfers.size();
        const Time end = is_last ? never : transfers[n + 1].begin;
        witness.enter(n, transfers[n]);
        is_last ? player.play_to_end() : player.play_until(end);
        for (; cut != traffic.cut_words.end() && *cut < end; ++cut) {
            witness.note(Nonsense::cut_word);
        }
        if (is_last || transfers[n + 1].follows_pause) {
            witness.look_at(twin);
        }
        for (; check != recording.checks().end() && check->time <= end; ++check) {
            if (&model.type() == &recording.model().type()) {
                player.settle();
                outcome.wrong_dots.push_back(check->picture.wrong_dots(twin));
            }
        }
    }
    return outcome;
}

const Outcome& Baseline::at(Layer layer) const {
    if (outcomes_.count(layer) == 0) {
        outcomes_[layer] = try_out(recording_, recording_.at(layer), recording_.model());
    }
    return outcomes_[layer];
}

} // namespace lcdsim::detail::causes
