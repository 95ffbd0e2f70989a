// A million pin changes in little memory. Filling fresh pages would cost more than decoding them.
#pragma once

#include "inspection/inputs.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <vector>

namespace lcdsim::detail {

/// A bus makes the same few steps again and again. A step that a small cache holds takes a byte.
class PackedSamples {
public:
    [[nodiscard]] std::size_t size() const { return size_; }

    void push_back(PinSample sample) {
        const Step step{sample.time - last_.time, toggled(sample.pins, last_.pins)};
        last_ = sample;
        ++size_;
        const std::uint8_t slot = slot_of(step);
        if (cache_[slot].time == step.time && cache_[slot].pins == step.pins) {
            slots_.push_back(slot);
        } else {
            add_new(step);
        }
    }

    /// No more than the first `count`.
    [[nodiscard]] std::vector<PinSample> unpack(std::size_t count) const {
        std::vector<PinSample> samples(std::min(count, size_));
        Cache cache{};
        PinSample last;
        auto next_slot = slots_.begin();
        auto next_new = new_steps_.begin();
        for (PinSample& sample : samples) {
            std::uint8_t slot = *next_slot++;
            if (slot == no_slot) {
                slot = slot_of(*next_new);
                cache[slot] = *next_new++;
            }
            sample = last = {last.time + cache[slot].time, toggled(last.pins, cache[slot].pins)};
        }
        return samples;
    }

private:
    using Step = PinSample; ///< The time since the sample before, and the bits that toggle.

    static constexpr int slot_bits = 7;
    static constexpr std::uint8_t no_slot = 1U << slot_bits;
    using Cache = std::array<Step, no_slot>;

    static Pins toggled(Pins a, Pins b) { return {a.high ^ b.high, a.unknown ^ b.unknown}; }

    static std::uint8_t slot_of(Step step) {
        constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
        const auto key = static_cast<std::uint64_t>(step.time.count()) + step.pins.high;
        return static_cast<std::uint8_t>(key * golden_ratio >> (64 - slot_bits));
    }

    [[gnu::noinline]] void add_new(Step step) {
        cache_[slot_of(step)] = step;
        new_steps_.push_back(step);
        slots_.push_back(no_slot);
    }

    PinSample last_;
    std::size_t size_ = 0;
    std::deque<std::uint8_t> slots_; ///< For each sample; no_slot takes the next of `new_steps_`.
    std::deque<Step> new_steps_;
    Cache cache_{};
};

} // namespace lcdsim::detail
