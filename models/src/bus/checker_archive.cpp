// The part of Checker that is saved with a chip.
#include "base/archive.hpp"
#include "bus/checker.hpp"

namespace lcdsim::detail {

void Checker::archive(Archive& archive) {
    archive_findings(archive, findings_);
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        Timing& timing = timings_[n];
        archive.length(timing.tightest, Time::min() / 2, max_time);
        archive.moment(timing.when);
        const std::size_t stored = archive.has_format(3) ? 4 : 2;
        for (std::size_t kind = 0; kind < timing.finding.size(); ++kind) {
            std::size_t ordinal = 0; // Stands for no_finding.
            if (kind < stored) {
                ordinal = timing.finding[kind] + 1;
                archive.field(ordinal, 0, findings_.size());
            }
            timing.finding[kind] = ordinal - 1;
        }
        watch(static_cast<Rule>(n));
    }
    if (archive.has_format(3)) {
        archive_findings(archive, notes_);
    } else {
        notes_.clear();
    }
    archive_varieties(archive);
    for (Finding& note : notes_) {
        note.severity = Severity::note;
    }
    update_severities();
}

void Checker::archive_findings(Archive& archive, std::vector<Finding>& list) {
    constexpr std::size_t most_findings = 10'000;
    std::size_t total = list.size();
    archive.field(total, 0, most_findings);
    if (archive.loading()) {
        list.assign(total, {});
    }
    for (Finding& finding : list) {
        archive.field(finding.rule, Rule{}, static_cast<Rule>(rule_count - 1));
        archive.counter(finding.count);
        archive.moment(finding.first);
        archive.text(finding.message);
        archive.text(finding.pins);
        archive.text(finding.symbol);
        archive.length(finding.limit, Time{}, max_time);
        archive.length(finding.worst, Time::min() / 2, max_time);
        archive.fields(finding.certain);
        if (archive.has_format(2)) {
            archive.text(finding.advice);
        }
        if (archive.has_format(3)) {
            archive.moment(finding.last);
            archive.text(finding.where);
            archive.fields(finding.in_waiver);
        } else {
            finding.last = finding.first;
        }
    }
}

void Checker::archive_varieties(Archive& archive) {
    constexpr std::size_t rules_of_format_1 = 37;
    std::size_t rules = archive.has_format(2) ? rule_count : rules_of_format_1;
    if (archive.has_format(2)) {
        archive.field(rules, 0, rule_count);
    }
    for (std::size_t n = 0; n < rule_count; ++n) {
        std::size_t size = n < rules ? varieties_[n].size() : 0;
        if (n < rules) {
            archive.field(size, 0, findings_.size() + notes_.size());
        }
        if (archive.loading()) {
            varieties_[n].assign(size, {});
        }
        for (Variety& variety : varieties_[n]) {
            archive.text(variety.key);
            archive.field(variety.variant, 0, 0xFFFF);
            archive.field(variety.finding, 0, findings_.size() + notes_.size());
            if (archive.has_format(3)) {
                archive.fields(variety.is_note, variety.in_waiver);
            }
            archive.require(variety.finding < (variety.is_note ? notes_ : findings_).size());
        }
    }
}

} // namespace lcdsim::detail
