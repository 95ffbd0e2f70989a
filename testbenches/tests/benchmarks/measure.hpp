// Timing a piece of work beside its baseline, and printing the row.
#pragma once

#include <lcdsim/catalog.hpp>

#include <functional>
#include <string>
#include <vector>

namespace lcdsim::bench {

using Work = std::function<void()>;

/// A group of rows. It is built during elaboration, and run from a thread process.
class Suite {
public:
    Suite() = default;
    Suite(const Suite&) = delete;
    Suite& operator=(const Suite&) = delete;
    virtual ~Suite() = default;

    virtual void run() = 0;
};

std::unique_ptr<Suite> pin_suite(const ChipType& type, Bus bus);
std::unique_ptr<Suite> tlm_suite(const ChipType& type);
std::unique_ptr<Suite> c_suite(const ChipType& type);
std::unique_ptr<Suite> picture_suite(const ChipType& type);
std::unique_ptr<Suite> waveform_suite(const ChipType& type);
std::unique_ptr<Suite> window_suite(const ChipType& type);
std::unique_ptr<Suite> scaling_suite(const ChipType& type);
std::unique_ptr<Suite> command_suite(const ChipType& type);
std::unique_ptr<Suite> upset_suite(const ChipType& type);
std::unique_ptr<Suite> diagnosis_suite(const ChipType& type);

struct Target {
    enum class Kind : std::uint8_t { at_most_times, at_least_as_fast, at_most_ns_more };
    Kind kind;
    double bound;
};

constexpr Target at_most(double times) { return {Target::Kind::at_most_times, times}; }
constexpr Target faster_by(double factor) { return {Target::Kind::at_least_as_fast, factor}; }
constexpr Target ns_more(double ns) { return {Target::Kind::at_most_ns_more, ns}; }

struct Row {
    std::string work;
    std::string_view chip;
    std::string_view unit;
    double units = 1; ///< How many of them one call of the work covers.
    Target target;
};

/// What the calling thread has used so far.
double processor_seconds();

/// Runs them by turns, and gives the best processor time of each.
std::vector<double> best_of(const std::vector<Work>& works);

/// Prints the two times, their ratio and whether that meets the target.
void print_row(const Row& row, double seconds, double baseline_seconds);

/// Runs the two by turns, and prints the best processor time of each and their ratio. Returns the
/// work's seconds.
double compare(const Row& row, const Work& work, const Work& baseline);

/// The best processor time of a few calls.
double seconds_of(const Work& work);

/// Prints a figure that has no baseline.
void note(const std::string& work, std::string_view chip, double value, std::string_view unit);

/// How many times operator new has been called.
std::uint64_t allocations();

/// Seeded noise, which moves the data pins as often as any picture does.
std::vector<std::uint8_t> noise(std::size_t size, std::uint32_t seed = 1);

/// What a driver sends to redraw the whole display.
struct Frame {
    struct Strip {
        std::vector<std::uint16_t> commands;
        std::vector<std::uint8_t> bytes;
        std::vector<std::uint16_t> words; ///< The same as `bytes`.
    };

    explicit Frame(const Chip& chip);

    std::vector<Strip> strips;
    double bytes = 0;
};

} // namespace lcdsim::bench
