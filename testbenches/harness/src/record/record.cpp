#include "record/record.hpp"

#include "figures/bus_pins.hpp"

#include <algorithm>

namespace lcdsim::detail::record {
namespace {

/// From this load on a stretch ends at the first pause, so that a gap seldom cuts a transfer.
constexpr std::size_t nearly_full = Record::full_load * 3 / 4;
constexpr Time pause_between_updates = std::chrono::milliseconds{1};

/// A caller that changes the chip from behind the bus after every word must not cost a checkpoint
/// each time.
constexpr std::size_t least_load = Record::full_load / 64;

/// Leaves one sample for each time at which a pin that the chip uses changed.
void tidy(std::vector<PinSample>& samples, const Chip& chip) {
    const std::uint32_t used = chip.used_pins();
    const std::uint32_t pulled_up = open_drain_pins(chip.config().bus);
    std::size_t kept = 0;
    for (PinSample sample : samples) {
        const std::uint32_t raised = sample.pins.unknown & ~sample.pins.high & pulled_up;
        sample.pins = {(sample.pins.high | raised) & used, sample.pins.unknown & ~raised & used};
        kept -= kept > 0 && samples[kept - 1].time == sample.time ? 1U : 0U;
        if (kept == 0 || samples[kept - 1].pins != sample.pins) {
            samples[kept++] = sample;
        }
    }
    samples.resize(kept);
}

} // namespace

Record::Record(Chip& chip) : chip_{chip} {
    begin_stretch(chip.now());
    ChipAccess::listen(chip, *this);
}

Record::~Record() {
    if (Chip* const chip = chip_.get()) {
        ChipAccess::unlisten(*chip, *this);
    }
}

void Record::on_sample(PinSample sample) {
    stretch_for(sample.time).add(sample);
    pins_ = sample.pins;
}

void Record::on_call(const WordCall& call) {
    if (call.kind == WordCall::Kind::strike) {
        upset_ = true;
    } else {
        stretch_for(call.time).add(call);
    }
}

// No state can be saved inside a burst, so the end of one that is too long for a stretch is lost.
void Record::on_burst(const Burst& burst) {
    Burst head = burst;
    head.count = std::min(burst.count, full_load);
    stretch_for(burst.first).add(head, at(word_bits(chip_->config().bus) / 8));
    load_lost_ += 2 * (burst.count - head.count);
}

void Record::on_changed() {
    const Stretch& last = kept_.back().stretch;
    // A restored chip may have gone back in time, and then begins another run.
    if (chip_->now() < last.end() || (kept_.size() == 1 && last.load() == 0)) {
        kept_.clear();
        pins_.reset();
        begin_stretch(chip_->now());
    } else {
        changed_ = true;
        consider_from_ = least_load;
    }
}

void Record::consider_new_stretch(Time time) {
    const Stretch& last = kept_.back().stretch;
    if (changed_ || last.load() >= full_load || time - last.end() >= pause_between_updates) {
        begin_stretch(time);
    }
}

void Record::begin_stretch(Time time) {
    Stretch memory = kept_.size() == most_stretches ? drop_a_stretch() : Stretch{};
    Checkpoint start{time, std::make_shared<std::vector<std::uint8_t>>(chip_->save())};
    kept_.push_back({{std::move(start), std::move(memory)},
                     std::exchange(load_lost_, 0),
                     std::exchange(changed_, false),
                     upset_});
    if (pins_) {
        kept_.back().stretch.add(PinSample{time, *pins_});
    }
    consider_from_ = nearly_full;
}

/// Neither the first nor the last is dropped. Of two that are worth the same, the later one goes,
/// which leaves the run's beginning whole.
Stretch Record::drop_a_stretch() {
    std::size_t least = kept_.size() - 2;
    for (std::size_t index = least - 1; index > 0; --index) {
        least = worth(index) < worth(least) ? index : least;
    }
    Kept dropped = std::move(kept_[least]);
    kept_.erase(kept_.begin() + static_cast<std::ptrdiff_t>(least));
    kept_[least].load_lost_before += dropped.load_lost_before + dropped.stretch.load();
    return std::move(dropped.stretch);
}

int Record::worth(std::size_t index) const {
    const auto holds = [&](std::size_t other, Time Finding::*moment) {
        const Stretch& stretch = kept_[other].stretch;
        const bool ends_at_next =
            other + 1 < kept_.size() && kept_[other + 1].load_lost_before == 0;
        const Time end = ends_at_next ? kept_[other + 1].stretch.start().time : stretch.end();
        const std::vector<Finding>& findings = chip_->findings();
        return std::any_of(findings.begin(), findings.end(), [&](const Finding& finding) {
            return finding.*moment >= stretch.start().time && finding.*moment <= end;
        });
    };
    const bool joins_next = kept_[index + 1].load_lost_before == 0;
    const bool joins_previous = kept_[index].load_lost_before == 0;
    // Where a mistake begins matters most, then the sound traffic before it, and then its end.
    const std::array reasons{
        joins_previous && holds(index - 1, &Finding::first), holds(index, &Finding::last),
        joins_next && holds(index + 1, &Finding::first), holds(index, &Finding::first)};
    return static_cast<int>(reasons.rend() - std::find(reasons.rbegin(), reasons.rend(), true));
}

Excerpt Record::start(std::size_t count) const {
    const Stretch& first = kept_.front().stretch;
    Excerpt excerpt{{{first.start()}}};
    first.unpack(excerpt.traffic, excerpt.bursts, count);
    tidy(excerpt.traffic.samples, *chip_);
    return excerpt;
}

Excerpt Record::excerpt() const {
    Excerpt excerpt;
    // Growing by steps would need twice the memory; what is not filled is never touched.
    excerpt.traffic.samples.reserve(pins_ ? kept_.size() * (full_load + 2) : 0);
    excerpt.traffic.calls.reserve(kept_.size() * full_load / 2);
    for (std::size_t index = 0; index < kept_.size(); ++index) {
        const Kept& kept = kept_[index];
        const Checkpoint& start = kept.stretch.start();
        if (kept.load_lost_before > 0 && index > 0) {
            excerpt.gaps.push_back(
                {kept_[index - 1].stretch.end(), start.time, kept.load_lost_before});
        }
        if (index == 0 ||
            ((kept.load_lost_before > 0 || kept.follows_change) && !kept.follows_upset)) {
            excerpt.traffic.checkpoints.push_back(start);
        }
        kept.stretch.unpack(excerpt.traffic, excerpt.bursts);
    }
    tidy(excerpt.traffic.samples, *chip_);
    return excerpt;
}

} // namespace lcdsim::detail::record
