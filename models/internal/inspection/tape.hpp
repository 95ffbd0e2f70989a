// The start of a chip's input, exactly as it was given, for running it again.
#pragma once

#include "inspection/chip_access.hpp"
#include "inspection/packed_samples.hpp"

#include <lcdsim/chip.hpp>

#include <vector>

namespace lcdsim::detail {

/// The two fixed limits hold a start-up and one frame of the largest chip.
struct Tape final : InputListener {
    static constexpr std::size_t max_samples = 1U << 20;
    static constexpr std::size_t max_calls = 1U << 17;

    static Chip twin(const Chip& chip, const Config& config) {
        return ChipAccess::twin(chip, config);
    }

    void on_sample(PinSample sample) override {
        if (pending && pending->time != sample.time) {
            flush();
        }
        pending = sample;
    }
    void on_call(const WordCall& call) override {
        if (!is_full((*chip)->word_count())) {
            calls.push_back(call);
        }
    }
    void on_burst(const Burst& burst) override {
        const bool wide = word_bits((*chip)->config().bus) == 16;
        for (std::size_t n = 0; n < burst.count && !is_full((*chip)->word_count() + n); ++n) {
            const int word =
                wide ? burst.words[2 * n] | burst.words[2 * n + 1] << 8 : burst.words[n];
            calls.push_back({burst.first + burst.pitch * static_cast<Time::rep>(n),
                             WordCall::Kind::write, burst.reg, static_cast<std::uint16_t>(word)});
        }
    }
    void flush() {
        if (pending && !is_full((*chip)->word_count())) {
            samples.push_back(*pending);
        }
        pending.reset();
    }

    /// `words` is the Chip::word_count().
    [[nodiscard]] bool is_full(std::uint64_t words) const {
        return words >= last_word || samples.size() >= max_samples || calls.size() >= max_calls;
    }

    PackedSamples samples;
    std::vector<WordCall> calls;
    std::uint64_t last_word = UINT64_MAX; ///< The Chip::word_count() at which to stop.
    std::optional<ChipRef> chip;
    std::optional<PinSample> pending;
};

} // namespace lcdsim::detail
