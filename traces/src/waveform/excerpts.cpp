#include "waveform/excerpts.hpp"

#include <algorithm>

namespace lcdsim::detail {

Excerpts::Excerpts(const SignalTable& table, const Choice& choice, VcdWriter& writer)
    : table_{table}, choice_{choice}, writer_{writer}, values_(table.signals.size()) {
    if (choice_.margin) {
        choice_.margin = std::min(*choice_.margin, max_time);
    }
    // Without a margin, only the events at the window's first moment ever wait.
    history_.resize(choice_.margin ? history_size : table.signals.size());
}

void Excerpts::hold(Time time, SignalId signal, Value value) {
    if (time > choice_.to) {
        return;
    }
    const bool is_event = table_.signals[signal].kind == Signal::Kind::event;
    if (time < choice_.from || (time == choice_.from && !is_event)) {
        values_[signal] = value;
        return;
    }
    if (held_ == history_.size()) {
        forget_oldest();
    }
    history_[(oldest_ + held_++) % history_.size()] = {time, signal, value};
    if (!choice_.margin && time > choice_.from) {
        keep(choice_.from, choice_.to);
    }
}

Time Excerpts::needed_from(Time from, Time until) const {
    if (from > choice_.to) {
        return never;
    }
    if (from <= pass_until_) {
        return from;
    }
    // The dump may end at `until`, and then shows the last values.
    until = std::min(until, choice_.to);
    return std::min(until, std::max(choice_.from, choice_.margin ? until - *choice_.margin : from));
}

void Excerpts::keep_around(Time time) {
    if (choice_.margin && in_window(time)) {
        keep(std::max(choice_.from, time - *choice_.margin),
             std::min(choice_.to, time + *choice_.margin));
    }
}

void Excerpts::keep(Time from, Time until) {
    while (held_ != 0 && history_[oldest_].time < from) {
        forget_oldest();
    }
    from = std::max(from, forgotten_at_);
    if (from > pass_until_) {
        if (pass_until_ != Time::min()) {
            // The changes at the stretch's last moment are to be seen too.
            writer_.suspend(pass_until_ + Time{1});
        }
        writer_.resume(from, values_);
    }
    pass_until_ = until;
    while (held_ != 0) {
        const Change change = take_oldest();
        writer_.change(change.time, change.signal, change.value);
    }
}

Excerpts::Change Excerpts::take_oldest() {
    const Change change = history_[oldest_];
    oldest_ = (oldest_ + 1) % history_.size();
    --held_;
    values_[change.signal] = change.value;
    return change;
}

void Excerpts::forget_oldest() { forgotten_at_ = take_oldest().time; }

void Excerpts::end(Time time) {
    time = std::min(time, choice_.to);
    if (pass_until_ == Time::min()) {
        // Nothing was kept so far. Viewers refuse a dump without values, so show the last ones.
        keep(choice_.margin ? time : std::min(time, choice_.from), time);
    }
    writer_.end(std::min(time, pass_until_));
}

} // namespace lcdsim::detail
