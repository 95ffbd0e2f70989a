#include "support/manual_page.hpp"
#include "workshop.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::test {

TEST_CASE("the manual's regression prints what its page shows") {
    const ManualPage page{LCDSIM_SOURCE_DIR, "regression.md"};
    const Workshop workshop;
    workshop.write("steps", page.script(LCDSIM_BINARY));
    const std::string printed = workshop.shell("sh steps").log;
    INFO(printed);
    CHECK_THAT(page.first_difference(printed), Catch::Equals(""));
}

} // namespace lcdsim::test
