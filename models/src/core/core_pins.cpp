// The part of Core that takes edges.
#include "core/core.hpp"

namespace lcdsim::detail {

inline const Stamp& Core::take_stamp(Time quiet_for) {
    const Stamp& stamp = sampler_.take(now_, quiet_for);
    moved_pins_ |= stamp.edges;
    notify(observers_.pins, &Observer::on_pins, stamp.time, stamp.after);
    return stamp;
}

inline bool Core::catch_up_fast(Time time) {
    if (time >= fast_edges_until_) {
        return false;
    }
    if (time <= now_) {
        return true;
    }
    if (sampler_.pending() != 0) {
        receiver_->step(take_stamp(time - now_));
    }
    if (receiver_->due() <= time) {
        receiver_->advance(time);
    }
    // A command that was latched just now may have closed the fast path.
    if (time >= fast_edges_until_) {
        return false;
    }
    now_ = time;
    return true;
}

inline void Core::plan_bus() {
    Time event = std::min(receiver_->due(), side_event_);
    if (const std::uint32_t pending = sampler_.pending(); pending != 0) {
        fast_words_until_ = now_;
        // Both are read, since a branch on which edge is urgent would often be mispredicted.
        const Time reaction = receiver_->reaction_time();
        const Time flush = flush_delay_;
        Time delay = (pending & receiver_->urgent_pins()) != 0 ? reaction : flush;
        if ((pending & prompt_pins_) != 0) {
            delay = tick;
            fast_edges_until_ = (pending & side_pins_) != 0 ? closed : fast_edges_until_;
        }
        if (floating_.differ_from(sampler_.offered())) {
            fast_edges_until_ = closed;
        }
        event = std::min(event, now_ + delay);
    }
    next_event_ = event > max_time ? never : event;
}

void Core::plan() {
    const Time due =
        ties_.fast_paths_allowed
            ? std::min({floating_.due(), panel_.due(), history_.due(), upset_due(), max_time})
            : closed;
    fast_words_until_ = std::min(due, receiver_->due());
    fast_edges_until_ = traffic_.watching() ? closed : due;

    const bool live = !observers_.live.empty();
    // An external clock costs events anyway, and its stopping should be noticed.
    const bool follows_scan = live || (side_pins_ & mask_of(Pin::cl)) != 0;
    side_event_ = std::min(floating_.due(), follows_scan ? panel_.due() : panel_.alarm());
    prompt_pins_ = live ? ~0U : side_pins_;
    plan_bus();
}

void Core::advance(Time time) {
    if (word_is_fast(time)) {
        now_ = time;
    } else if (catch_up_fast(time)) {
        plan_bus();
    } else {
        catch_up(time);
        plan();
    }
}

Time Core::drive(Time time, Pins pins) {
    const CallGate::Call call{gate_};
    if (!catch_up_fast(time)) {
        catch_up(time);
        plan();
    }
    tell_listeners(&InputListener::on_sample, PinSample{now_, pins});
    sampler_.offer(pins);
    plan_bus();
    return next_event_;
}

void Core::commit() {
    const Stamp& stamp = take_stamp({});

    // The receiver goes first, since its latching edges take the reset level from before.
    receiver_->step(stamp);
    if (((stamp.high ^ side_levels_) & side_pins_) != 0) {
        follow_side_pins(stamp);
    }
    if (floating_.differ_from(stamp.after)) {
        follow_floating_pins(stamp);
    }
    if (traffic_.watching()) {
        follow_traffic(stamp);
    }
}

void Core::follow_floating_pins(const Stamp& stamp) {
    floating_.follow(stamp);
    words_.set_reset_unknown(floating_.is_unknown(Pin::rst));
}

void Core::follow_traffic(const Stamp& stamp) {
    if (words_.count() == 0) {
        traffic_.follow(stamp);
    } else {
        traffic_.dismiss();
        floating_.stop_excusing(now_);
    }
}

void Core::follow_side_pins(const Stamp& stamp) {
    const std::uint32_t changed =
        (std::exchange(side_levels_, stamp.high) ^ stamp.high) & side_pins_;
    controller_->set_pins(side_levels_);
    if ((changed & mask_of(Pin::rst)) != 0) {
        const bool under_way = config_.checks.recorded && !stamp.has_edge(Pin::rst);
        if (stamp.is_high(Pin::rst)) {
            change_reset(false, receiver_->earliest(stamp, Pin::rst));
        } else {
            change_reset(true, under_way ? long_ago : now_);
        }
    }
    if ((changed & mask_of(Pin::dof)) != 0) {
        words_.follow_board(History::Origin::surroundings);
    }
    if (stamp.rose(Pin::cl)) {
        const bool has_master = (side_pins_ & mask_of(Pin::fr)) != 0;
        panel_.clock_edge(now_, has_master ? std::optional{stamp.is_high(Pin::fr)} : std::nullopt);
    }
}

} // namespace lcdsim::detail
