#include "window/pace.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using detail::Pace;

constexpr Pace::Wall start{};

TEST_CASE("the pace follows the wall clock at its speed") {
    Pace pace{0s, 2, false, start};
    pace.reach(10s, start);
    CHECK(pace.position(start + 1s) == 2s);
    CHECK(pace.wait_for(3s, start + 1s, 1h) == 500ms);
    CHECK(pace.wait_for(2s, start + 1s, 1h) == 0s);

    pace.slow_down(start + 1s);
    CHECK(pace.position(start + 2s) == 3s);
    pace.set_paused(true, start + 2s);
    pace.step(20ms, start + 9s);
    CHECK(pace.position(start + 1h) == 3020ms);
    CHECK(pace.wait_for(4s, start + 1h, 50ms) == 50ms);
}

TEST_CASE("a simulation that fell behind does not race afterwards") {
    Pace pace{0s, 1, false, start};
    pace.reach(1s, start + 10s);
    CHECK(pace.wait_for(2s, start + 10s, 1h) == 950ms);
}

TEST_CASE("a pause without a speed limit begins where the simulation next is") {
    Pace pace;
    pace.reach(1s, start);
    CHECK_FALSE(pace.throttles());
    pace.set_paused(true, start);
    pace.reach(70s, start + 1s);
    pace.reach(80s, start + 2s);
    CHECK(pace.position(start + 3s) == 70s);
}

} // namespace
} // namespace lcdsim::test
