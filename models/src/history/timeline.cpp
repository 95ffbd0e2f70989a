#include "history/timeline.hpp"

#include "figures/numbers.hpp"

#include <numeric>

namespace lcdsim::detail {
namespace {

void merge(TimelineEntry& into, const TimelineEntry& next) {
    const Time on_before = into.time_in[RunState::on];
    into.time_in += next.time_in;
    into.merged += next.merged;
    into.state = into.time_in.longest();
    if (into.state != RunState::on) {
        into.blank_because.reset();
    } else if (next.time_in[RunState::on] > on_before) {
        into.blank_because = next.blank_because;
    }
}

} // namespace

StateTimes& StateTimes::operator+=(const StateTimes& other) {
    for (const RunState state : run_states) {
        (*this)[state] += other[state];
    }
    standby += other.standby;
    return *this;
}

Time StateTimes::total() const { return std::accumulate(times.begin(), times.end(), Time{}); }

RunState StateTimes::longest() const {
    return run_states[at(std::max_element(times.begin(), times.end()) - times.begin())];
}

void StateTimeline::extend(TimelineEntry& stretch, Time until) const {
    stretch.time_in[stretch.state] += until - counted_until_;
    stretch.time_in.standby += standby_ ? until - counted_until_ : Time{};
}

void StateTimeline::add(Time time, const Sight& sight) {
    time = std::max(time, counted_until_);
    if (!stretches_.empty()) {
        extend(stretches_.back(), time);
        if (stretches_.back().from == time) {
            stretches_.pop_back();
        }
    }
    counted_until_ = time;
    standby_ = sight.standby;
    if (!stretches_.empty() && stretches_.back().merged == 1 &&
        stretches_.back().state == sight.state &&
        stretches_.back().blank_because == sight.blank_because) {
        return;
    }
    if (stretches_.size() >= capacity) {
        thin();
    }
    stretches_.push_back({time, sight.state, sight.blank_because, {}});
}

// Neighbours are merged while they stay within a slot. Any two that remain are longer than one, so
// at most half of the capacity stays in use.
void StateTimeline::thin() {
    constexpr std::size_t start_up = 32;
    constexpr auto slots = static_cast<Time::rep>((capacity / 2 - start_up) / 2);
    const Time slot = (counted_until_ - stretches_[start_up].from) / slots + tick;
    std::size_t last = start_up;
    for (std::size_t n = start_up + 1; n < stretches_.size(); ++n) {
        if (stretches_[last].time_in.total() + stretches_[n].time_in.total() <= slot) {
            merge(stretches_[last], stretches_[n]);
        } else {
            stretches_[++last] = stretches_[n];
        }
    }
    stretches_.resize(last + 1);
}

void StateTimeline::rewind(Time time) {
    if (time >= counted_until_) {
        return;
    }
    while (stretches_.back().from > time) {
        stretches_.pop_back();
    }
    // The order within a thinned stretch is not known, so its longest states give way.
    TimelineEntry& last = stretches_.back();
    for (Time excess = last.from + last.time_in.total() - time; excess > Time{};) {
        Time& longest = last.time_in[last.time_in.longest()];
        const Time cut = std::min(excess, longest);
        longest -= cut;
        excess -= cut;
    }
    last.time_in.standby = std::min(last.time_in.standby, last.time_in[RunState::asleep]);
    counted_until_ = time;
}

std::vector<TimelineEntry> StateTimeline::until(Time end) const {
    std::vector<TimelineEntry> stretches = stretches_;
    extend(stretches.back(), end);
    return stretches;
}

MeanCurrent mean_current(const StateTimes& time_in, const PowerFacts& facts) {
    MeanCurrent mean{0, 0.0};
    const auto add = [&, total = time_in.total()](Time time, const Current& current) {
        if (time == Time{}) {
            return;
        }
        const double share = static_cast<double>(time.count()) / static_cast<double>(total.count());
        mean.typical += share * current.typical;
        mean.maximum = mean.maximum && current.maximum
                           ? std::optional{*mean.maximum + share * *current.maximum}
                           : std::nullopt;
    };
    add(time_in[RunState::on], facts.on);
    add(time_in[RunState::off], facts.off.value_or(facts.on));
    add(time_in[RunState::asleep] - time_in.standby + time_in[RunState::reset], facts.asleep);
    add(time_in.standby, facts.standby.value_or(facts.asleep));
    return mean;
}

} // namespace lcdsim::detail
