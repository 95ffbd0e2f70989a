// Correct programs for any chip and bus.
#pragma once

#include "support/pin_rig.hpp"

#include <random>

namespace lcdsim::test {

using Steps = std::vector<Step>;

/// Gives the same numbers with every standard library.
class Random {
public:
    explicit Random(unsigned seed) : engine_{seed} {}

    std::size_t below(std::size_t bound) { return engine_() % bound; }
    bool chance(double share) { return static_cast<double>(below(1000)) < 1000 * share; }

    template <typename Item>
    Item pick(const std::vector<Item>& items) {
        return items[below(items.size())];
    }

private:
    std::mt19937 engine_;
};

/// The words to which runs of pixels are cut for a quick test.
inline constexpr std::size_t short_run = 48;

/// Nothing is cut, and the lines of one run of pixels are one step.
inline constexpr std::size_t whole_frames = SIZE_MAX;

struct Example {
    Settings settings;
    Steps steps;
    std::string chip{};
    bool is_lively = false; ///< Its updates have interludes, and some draw only a column or two.
};

/// One step for each line. Runs of pixels are cut after `most_words`, to keep the tests quick.
Example read_script(const std::string& path, Bus bus, std::size_t most_words);

/// The same for the chip's script in traces/examples.
Example example_of(std::string_view chip, Bus bus, std::size_t most_words = 1500);

/// The fewest words that start the chip and draw.
Example least_driver(const Setup& setup);

struct Program {
    Settings settings;
    Steps steps;
    std::vector<std::size_t> updates; ///< The step at which each begins; the first is the start-up.
};

/// The driver, and then some updates that draw other pixels in its way.
Program vary(const Example& driver, const Setup& setup, Random& random);

/// For each step, the same words with every parameter at the other level of A0.
std::vector<Steps> with_parameters_moved(const Steps& steps, const Setup& setup);

Steps joined(const std::vector<Steps>& parts);

} // namespace lcdsim::test
