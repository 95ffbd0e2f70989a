#include "measure.hpp"

#include "support/rig.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>

namespace {

std::uint64_t allocation_count = 0;

} // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
    ++allocation_count;
    if (void* const memory = std::malloc(size)) {
        return memory;
    }
    throw std::bad_alloc{};
}

[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

namespace lcdsim::bench {
namespace {

constexpr int least_rounds = 5;
constexpr double least_seconds = 0.4;

} // namespace

double processor_seconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

std::vector<double> best_of(const std::vector<Work>& works) {
    std::vector<double> best(works.size(), 1e9);
    const double begun = processor_seconds();
    for (int round = 0; round < least_rounds || processor_seconds() - begun < least_seconds;
         ++round) {
        for (std::size_t n = 0; n < works.size(); ++n) {
            const double start = processor_seconds();
            works[n]();
            best[n] = std::min(best[n], processor_seconds() - start);
        }
    }
    return best;
}

void print_row(const Row& row, double seconds, double baseline_seconds) {
    const double ours = seconds * 1e9 / row.units;
    const double theirs = baseline_seconds * 1e9 / row.units;
    const auto [figure, meaning] =
        row.target.kind == Target::Kind::at_most_times     ? std::pair{ours / theirs, "x its time"}
        : row.target.kind == Target::Kind::at_most_ns_more ? std::pair{ours - theirs, " ns more"}
                                                           : std::pair{theirs / ours, "x as fast"};
    const bool is_cost = row.target.kind != Target::Kind::at_least_as_fast;
    const bool met = is_cost ? figure <= row.target.bound : figure >= row.target.bound;
    fmt::print("{:<30} {:<8} {:>11.1f} {:>13.1f} ns/{:<6} {:>8.2f}{:<10} {} {:<5} {}\n", row.work,
               row.chip, ours, theirs, row.unit, figure, meaning,
               is_cost ? "<=" : ">=", row.target.bound, met ? "met" : "MISSED");
    std::fflush(stdout);
}

double compare(const Row& row, const Work& work, const Work& baseline) {
    const std::vector<double> best = best_of({work, baseline});
    print_row(row, best[0], best[1]);
    return best[0];
}

double seconds_of(const Work& work) { return best_of({work})[0]; }

void note(const std::string& work, std::string_view chip, double value, std::string_view unit) {
    fmt::print("{:<30} {:<8} {:>11.4g} {}\n", work, chip, value, unit);
}

std::uint64_t allocations() { return allocation_count; }

std::vector<std::uint8_t> noise(std::size_t size, std::uint32_t seed) {
    std::mt19937 random{seed};
    std::vector<std::uint8_t> bytes(size);
    std::generate(bytes.begin(), bytes.end(), [&] { return static_cast<std::uint8_t>(random()); });
    return bytes;
}

Frame::Frame(const Chip& chip) {
    const test::FrameShape shape = test::frame_shape(chip.type().name());
    for (std::uint16_t n = 0; n < shape.strips; ++n) {
        Strip& strip = strips.emplace_back(Strip{shape.commands, noise(shape.bytes, n), {}});
        strip.commands[0] += n;
        strip.words.assign(strip.bytes.begin(), strip.bytes.end());
        bytes += static_cast<double>(shape.bytes);
    }
}

} // namespace lcdsim::bench
