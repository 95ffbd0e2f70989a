#include "support/manual_page.hpp"
#include "support/shell.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::test {

TEST_CASE("the tutorial's commands print what it shows, and draw its pictures") {
    const ManualPage page{LCDSIM_SOURCE_DIR, "tutorial.md"};
    const Shell shell;
    shell.write("steps", page.script(LCDSIM_BINARY));
    const std::string images = " --expect " LCDSIM_SOURCE_DIR "/docs/images/tutorial-";
    const Outcome mended = shell.lcdsim("run hello.lcd" + images + "mended.png", "sh steps >log;");
    INFO(shell.read("log"));
    CHECK_THAT(page.first_difference(shell.read("log")), Catch::Equals(""));
    CHECK(mended.status == 0);
    CHECK(shell
              .lcdsim("run before.lcd" + images + "mirrored.png",
                      "sed s/A1/A0/ hello.lcd >before.lcd;")
              .status == 0);
}

} // namespace lcdsim::test
