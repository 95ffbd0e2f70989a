#include "scan/fault_watch.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

void FaultWatch::update(Time time, std::vector<Fault> faults) {
    std::vector<Standing> before = std::exchange(standing_, {});
    for (Fault& fault : faults) {
        const auto known = std::find_if(before.begin(), before.end(), [&](const Standing& old) {
            return old.fault.key == fault.key;
        });
        if (known == before.end()) {
            const bool excused = checker_.is_muted(fault.rule);
            standing_.push_back({std::move(fault), time, excused});
        } else {
            standing_.push_back({std::move(fault), known->since, known->reported});
            before.erase(known);
        }
    }
    for (const Standing& gone : before) {
        end(gone, time);
    }
    plan(time);
}

void FaultWatch::finish(Time time) {
    report(time, never);
    for (const Standing& standing : standing_) {
        end(standing, time);
    }
}

void FaultWatch::end(const Standing& standing, Time time) {
    if (const auto& [fault, since, reported] = standing; reported) {
        checker_.stood({since + fault.patience, fault.rule}, fault.key, time);
    }
}

void FaultWatch::report(Time time, Time horizon) {
    for (auto& [fault, since, reported] : standing_) {
        if (since + fault.patience <= horizon && !std::exchange(reported, true)) {
            checker_.report_text({time, fault.rule}, fault.key, fault.message, fault.advice);
        }
    }
    plan(time);
}

void FaultWatch::plan(Time time) {
    due_ = never;
    for (const auto& [fault, since, reported] : standing_) {
        if (!reported && fault.patience != patience::none) {
            due_ = std::min(due_, std::max(since + fault.patience, time + tick));
        }
    }
}

void FaultWatch::archive(Archive& archive) {
    constexpr std::size_t more_than_any_chip_has = 64;
    std::size_t count = archive.has_format(2) ? standing_.size() : 0;
    if (archive.has_format(2)) {
        archive.field(count, 0, more_than_any_chip_has);
    }
    standing_.resize(count);
    for (Standing& standing : standing_) {
        archive.text(standing.fault.key);
        archive.moment(standing.since);
        archive.fields(standing.reported);
    }
}

} // namespace lcdsim::detail
