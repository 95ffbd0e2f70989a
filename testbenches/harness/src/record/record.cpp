#include "record/record.hpp"

#include "figures/bus_pins.hpp"
#include "figures/numbers.hpp"

#include <algorithm>

namespace lcdsim::detail::record {
namespace {

constexpr std::size_t most_stretches = Record::most_load / Record::load_of_edges;

/// A caller that changes the chip from behind the bus after every word must not cost a checkpoint
/// each time.
constexpr std::size_t least_load = Record::load_of_words / 64;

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

template <typename Input>
void Record::add_without_room(const Input& input) {
    Input moved = input;
    moved.time = make_room(input.time);
    last().add(moved);
}

void Record::on_sample(PinSample sample) {
    last().has_room(sample.time) ? last().add(sample) : add_without_room(sample);
    pins_ = sample.pins;
}

void Record::on_call(const WordCall& call) {
    if (call.kind == WordCall::Kind::strike) {
        upset_ = true;
    } else {
        last().has_room(call.time) ? last().add(call) : add_without_room(call);
    }
}

// No state can be saved inside a burst, so the end of one that is too long for a stretch is lost.
void Record::on_burst(const Burst& burst) {
    Burst head = burst;
    head.count = std::min(burst.count, load_of_words);
    head.first = last().has_room(burst.first) ? burst.first : make_room(burst.first);
    last().add(head, at(word_bits(chip_->config().bus) / 8));
    cut_short_ = head.count < burst.count;
}

void Record::on_changed() {
    // A restored chip may have gone back in time, and then begins another run.
    if (chip_->now() < last().end() || (kept_.size() == 1 && last().load() == 0)) {
        kept_.clear();
        pins_.reset();
        begin_stretch(chip_->now());
    } else {
        changed_ = true;
        last().close();
    }
}

// A gap had best cut no transfer, and else no word.
Time Record::make_room(Time time) {
    const std::size_t full = full_load();
    const std::uint64_t words = chip_->word_count();
    const bool ends_word = std::exchange(words_seen_, words) != words;
    const bool follows_pause = last().pauses_before(time);
    const std::size_t enough = changed_        ? least_load
                               : follows_pause ? full * 3 / 4
                               : ends_word     ? full
                                               : full + full / 16;
    if (last().load() >= enough) {
        begin_stretch(time);
    }
    // The last few inputs come here one by one, which shows where a word ends.
    constexpr std::size_t few = 4;
    return last().make_room(time, changed_ ? least_load : full - few);
}

void Record::begin_stretch(Time time) {
    const Progress now = progress();
    std::uint64_t position = 0;
    const bool follows_pause = !kept_.empty() && last().pauses_before(time);
    if (!kept_.empty()) {
        Kept& ended = kept_.back();
        ended.is_all_pixels = now.words != at_start_.words && now.commands == at_start_.commands;
        position = ended.position + ended.stretch.load();
    }
    at_start_ = now;
    Stretch memory;
    while (kept_.size() >= most_stretches ||
           (kept_.size() >= least_stretches && load() + full_load() > most_load)) {
        memory = drop(least_telling());
    }
    Checkpoint start{time,
                     std::make_shared<std::vector<std::uint8_t>>(ChipAccess::checkpoint(*chip_))};
    kept_.push_back({{std::move(start), std::move(memory)},
                     position,
                     0,
                     std::exchange(cut_short_, false),
                     std::exchange(changed_, false),
                     upset_,
                     follows_pause});
    if (pins_) {
        last().add(PinSample{last().make_room(time, 0), *pins_});
    }
}

Record::Progress Record::progress() const {
    return {chip_->word_count(), ChipAccess::command_tally(*chip_).words};
}

// Pixels say nothing about a mistake, and are soon drawn over, so the oldest of them go first. Then
// goes what is farthest from a landmark: an end of the run, or the first or last time of a finding.
std::size_t Record::least_telling() const {
    std::vector<bool> is_landmark(kept_.size());
    is_landmark.front() = is_landmark.back() = true;
    for (const Finding& finding : chip_->findings()) {
        for (const Time time : {finding.first, finding.last}) {
            const auto next = std::partition_point(kept_.begin() + 1, kept_.end(), [&](auto& kept) {
                return kept.stretch.start().time <= time;
            });
            if (next == kept_.end() || !next->follows_gap || time <= next[-1].stretch.end()) {
                is_landmark[at(next - kept_.begin()) - 1] = true;
            }
        }
    }
    const std::size_t spared_at_each_end = kept_.size() / 6;
    std::size_t farthest = 0;
    std::uint64_t greatest_distance = 0;
    for (std::size_t n = spared_at_each_end; n + spared_at_each_end < kept_.size(); ++n) {
        if (kept_[n].is_all_pixels && !is_landmark[n]) {
            return n;
        }
        std::size_t before = n;
        std::size_t after = n;
        for (; !is_landmark[before]; --before) {
        }
        for (; !is_landmark[after]; ++after) {
        }
        const std::uint64_t distance = std::min(kept_[n].position - kept_[before].position,
                                                kept_[after].position - kept_[n].position);
        if (distance >= greatest_distance) {
            greatest_distance = distance;
            farthest = n;
        }
    }
    return farthest;
}

Stretch Record::drop(std::size_t index) {
    Kept dropped = std::move(kept_[index]);
    kept_.erase(kept_.begin() + static_cast<std::ptrdiff_t>(index));
    Kept& next = kept_[index];
    next.follows_gap = true;
    next.load_lost += dropped.load_lost + (dropped.is_all_pixels ? 0 : dropped.stretch.load());
    return std::move(dropped.stretch);
}

std::size_t Record::load() const { return load_until(never); }

std::size_t Record::load_until(Time time) const {
    std::size_t load = 0;
    for (const Kept& kept : kept_) {
        load += kept.stretch.start().time <= time ? kept.stretch.load() : 0;
    }
    return load;
}

Excerpt Record::excerpt(std::size_t load) const {
    Excerpt excerpt;
    Traffic& traffic = excerpt.traffic;
    // Growing by steps would need twice the memory; what is not filled is never touched.
    const std::size_t most = std::min(load, this->load());
    traffic.samples.reserve(pins_ ? most : 0);
    traffic.calls.reserve(most / 2);
    for (std::size_t index = 0; index < kept_.size() && traffic.load() < load; ++index) {
        const Kept& kept = kept_[index];
        const Checkpoint& start = kept.stretch.start();
        if (kept.follows_gap && index > 0) {
            excerpt.gaps.push_back(
                {kept_[index - 1].stretch.end(), start.time, kept.load_lost, !kept.follows_pause});
        }
        if (index == 0 || ((kept.follows_gap || kept.follows_change) && !kept.follows_upset)) {
            traffic.checkpoints.push_back(start);
        }
        kept.stretch.unpack(traffic, excerpt.bursts, load);
    }
    tidy(traffic.samples, *chip_);
    return excerpt;
}

} // namespace lcdsim::detail::record
