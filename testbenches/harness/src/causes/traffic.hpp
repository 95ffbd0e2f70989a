// A run's input, in a form that can be altered and run again.
#pragma once

#include "inspection/tape.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace lcdsim::detail::causes {

using CallKind = WordCall::Kind;
using Calls = std::vector<WordCall>;

struct Traffic {
    std::shared_ptr<const Chip> model; ///< Never driven; each trial takes a twin of it.
    std::vector<PinSample> samples;
    Calls calls;

    std::uint64_t partial_words = 0;    ///< Left out when the edges were read as words.
    std::optional<Register> parameters; ///< A word that a command waits for gets this A0.

    /// No input yet. `model` is the chip as it was when a tape began.
    static Traffic to(const Chip& model);

    /// The same board with no more than about `count` samples and calls of the tape.
    [[nodiscard]] Traffic playing(const Tape& tape, std::size_t count) const;

    [[nodiscard]] Bus bus() const { return model->config().bus; }

    /// No more than about `count` samples and calls.
    [[nodiscard]] Traffic start(std::size_t count) const;

    /// The same board with other input.
    [[nodiscard]] Traffic with(Calls other_calls) const {
        return {model, {}, std::move(other_calls), partial_words, parameters};
    }

    /// The same input to a chip that is strapped for `other`; empty if it has no such bus.
    [[nodiscard]] std::optional<Traffic> on(Bus other) const;
};

/// The calls from `first` up to `last`: the bytes after an I2C START, or the words of a selection.
struct Transfer {
    std::size_t first = 0;
    std::size_t last = 0;

    [[nodiscard]] std::size_t size() const { return last - first; }
};

/// Each run of serial words that nothing interrupts.
std::vector<Transfer> transfers_of(const Calls& calls);

} // namespace lcdsim::detail::causes
