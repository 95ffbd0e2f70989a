#include "inspection/packed_samples.hpp"

#include <catch2/catch.hpp>

#include <random>

namespace {

using namespace lcdsim;
using detail::PinSample;

bool same_sample(const PinSample& a, const PinSample& b) {
    return a.time == b.time && a.pins == b.pins;
}

} // namespace

TEST_CASE("Packed samples come back as they were, whether their steps repeat or not") {
    const unsigned kinds = GENERATE(1U, 3U, 20U, 100'000U);
    std::mt19937 random{kinds};
    const auto draw = [&] { return static_cast<std::uint32_t>(random() % kinds); };
    std::vector<PinSample> given{{}};
    detail::PackedSamples packed;
    packed.push_back(given.back());
    for (int n = 0; n < 5000; ++n) {
        const auto [time, pins] = given.back();
        given.push_back(
            {time + Time{draw()}, {pins.high ^ draw() << 12, pins.unknown ^ draw() % 2}});
        packed.push_back(given.back());
    }
    const std::vector<PinSample> all = packed.unpack(SIZE_MAX);
    CHECK(std::equal(all.begin(), all.end(), given.begin(), given.end(), same_sample));
    const std::vector<PinSample> start = packed.unpack(10);
    CHECK(std::equal(start.begin(), start.end(), given.begin(), given.begin() + 10, same_sample));
}
