#include "support/rig.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;

TEST_CASE("st7528: the start-up flow leaves only the drawing to do") {
    Rig rig{"st7528"};
    CHECK(rig.start_up().blank() == Names{"nothing-drawn"});
    CHECK(rig.broken().empty());
}
