#include "causes/symptoms.hpp"

#include "inspection/rule_traits.hpp"
#include "inspection/settling.hpp"
#include "record/player.hpp"

#include <set>

namespace lcdsim::detail::causes {
namespace {

/// Plays a traffic, and notes the findings that happen.
class Replay final : private Observer {
public:
    Replay(const Chip& model, const Traffic& traffic)
        : player_{model, traffic, record::Pace::exact} {
        player_.chip().attach(*this);
        if (!traffic.cut_words.empty()) {
            rules_.insert(Rule::partial_word);
        }
    }

    /// A twin on which the glass has settled after the inputs up to `time`.
    Chip glass_at(Time time) {
        player_.play_until(time + Time{1});
        return settled_twin(player_.chip());
    }

    Chip finish() {
        player_.play_to_end();
        player_.settle();
        Chip& chip = player_.chip();
        chip.finish(chip.now());
        if (chip.word_count() == 0) {
            rules_.insert(Rule::never_addressed);
        }
        chip.detach(*this);
        return std::move(chip);
    }

    /// One senseless word is not another, but a time limit is the same wherever it is broken.
    [[nodiscard]] bool has(const Finding& finding) const {
        const bool goes_by_rule =
            traits(finding.rule).subject != Subject::words || finding.rule == Rule::never_addressed;
        return goes_by_rule ? rules_.count(finding.rule) > 0 : messages_.count(finding.message) > 0;
    }

private:
    void on_finding(std::size_t /*index*/, const Finding& finding,
                    const Violation& /*violation*/) override {
        rules_.insert(finding.rule);
        messages_.insert(finding.message);
    }

    std::set<Rule> rules_;
    std::set<std::string> messages_;
    record::Player player_;
};

} // namespace

void find_symptoms(const Chip& chip, const Traffic& original, const Repaired& repaired,
                   bool is_complete, Diagnosis& diagnosis) {
    Replay before{chip, original};
    before.finish();
    Replay after{repaired.model ? *repaired.model : chip, repaired.traffic};
    for (FailedCheck& check : diagnosis.failed_checks) {
        if (diagnosis.garbles_words) {
            check.shown =
                is_complete ? std::make_shared<Chip>(after.glass_at(check.time)) : nullptr;
        }
    }
    Chip twin = after.finish();
    for (std::size_t n = 0; n < chip.findings().size(); ++n) {
        if (before.has(chip.findings()[n]) && !after.has(chip.findings()[n])) {
            diagnosis.symptoms.push_back(n);
        }
    }
    const std::vector<Blank> left = twin.display_state().blank_because;
    for (const Blank& blank : chip.display_state().blank_because) {
        const auto is_same = [&](const Blank& other) { return other.cause == blank.cause; };
        if (!is_complete || std::none_of(left.begin(), left.end(), is_same)) {
            diagnosis.blanks.push_back(blank.cause);
        }
    }
    if (is_complete) {
        diagnosis.repaired = std::make_shared<Chip>(std::move(twin));
    }
}

void report_misdriven(Chip& chip, Diagnosis& diagnosis) {
    const Cause& cause = diagnosis.causes.front();
    Remark remark{Rule::misdriven, cause.from, cause.to, {}, cause.message};
    if (!diagnosis.symptoms.empty()) {
        const std::size_t first =
            *std::min_element(diagnosis.symptoms.begin(), diagnosis.symptoms.end());
        remark.where = chip.findings()[first].where;
    }
    ChipAccess::report(chip, remark);
    diagnosis.add_symptoms(chip, Rule::misdriven);
}

} // namespace lcdsim::detail::causes
