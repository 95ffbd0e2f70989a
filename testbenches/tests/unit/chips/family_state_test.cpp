// The stored files stand for what users have saved. They must never be made anew.
#include "support/rig.hpp"

#include <catch2/catch.hpp>

#include <fstream>

namespace lcdsim::test {
namespace {

TEST_CASE("relatives: a state saved in format 3 opens whole") {
    const auto [chip, own_commands] = GENERATE(table<std::string, const char*>({
        {"st7565r", "cmd F8 03"},
        {"st7567", "cmd F8 01"},
        {"uc1701", "cmd FA 13"},
    }));
    CAPTURE(chip);
    // It was saved while 81h waited for its second byte.
    Rig expected{chip, {{"duty", "55"}, {"temperature", "40"}}};
    expected.cmd({0xEB}).start_up().play(own_commands).play("cmd A1 C8 43 B2 18 00 data DB 18");
    expected.settle().cmd({0x81});

    std::ifstream file{LCDSIM_SOURCE_DIR "/testbenches/tests/unit/models/states/" + chip +
                           "-format3.bin",
                       std::ios::binary};
    Rig opened{chip, {{"duty", "55"}}};
    opened.chip.restore(std::chrono::seconds{1}, {std::istreambuf_iterator<char>{file}, {}});
    const std::string rest = "cmd 1C data 01 02 04";
    CHECK(opened.play(rest).lit() == expected.play(rest).lit());
    CHECK(opened.chip.registers() == expected.chip.registers());
    CHECK(opened.display().v0 == expected.display().v0);
    CHECK(opened.play("cmd AE 5ms power-off").broken() ==
          expected.play("cmd AE 5ms power-off").broken());
    CHECK(opened.chip.count(Rule::unknown_command) == 1);
    CHECK(opened.chip.count(Rule::sequence) == 1);
}

} // namespace
} // namespace lcdsim::test
