// What a test in C does besides sending traffic, and how its run ends.
#include "lcd.hpp"
#include "support/files.hpp"

#include <nlohmann/json.hpp>

#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Catch::EndsWith;
using nlohmann::json;

const std::string small_glass = "--chip nt7538 --bus spi4 --set glass-seg=0-1 --set glass-com=0-1";

void draw_dot(const Lcd& lcd) {
    lcd.reset();
    lcd.spi(0, {0x2F, 0xAF, 0xB0, 0x10, 0x00});
    lcd.spi(1, {0x01, 0x00});
}

std::string dot_picture(const Scratch& folder) {
    std::ofstream{folder / "dot.pbm"} << "P1 2 2 1 0 0 0\n";
    return folder / "dot.pbm";
}

Names blank_because(const Lcd& lcd) {
    const lcdsim_display& display = *lcdsim_get_display(lcd);
    CHECK(display.blank_because[display.blank_count] == nullptr);
    return {display.blank_because, display.blank_because + display.blank_count};
}

TEST_CASE("screens are checked and saved in mid-run, and each failure has its mark") {
    const Scratch folder;
    const std::string dot = dot_picture(folder);
    const std::string saved = folder / "negative.png";
    const Lcd lcd{small_glass};
    draw_dot(lcd);
    CHECK(lcdsim_expect(lcd, dot.c_str()) == 1);

    lcdsim_inject(lcd, "cmd=A7");
    lcdsim_save_picture(lcd, saved.c_str());
    const int line = (LCDSIM_MARK(lcd), __LINE__);
    CHECK(lcdsim_expect(lcd, dot.c_str()) == 0);
    CHECK(lcdsim_expect(lcd, saved.c_str()) == 1);
    lcd.spi(0, {0xA6});
    lcdsim_mark(lcd, nullptr);
    CHECK(lcdsim_expect(lcd, saved.c_str()) == 0);

    REQUIRE(lcdsim_get_finding(lcd, 1) != nullptr);
    CHECK_THAT(lcdsim_get_finding(lcd, 0)->where,
               EndsWith("steering_test.cpp:" + std::to_string(line)));
    CHECK(lcdsim_get_finding(lcd, 1)->where == nullptr);
    CHECK(lcdsim_get_report(lcd) == nullptr);
    CHECK(lcdsim_finish(lcd) == 1);
    CHECK(json::parse(lcdsim_get_report(lcd))["causes"][0]["cause"] == "negative");
    CHECK_THAT(lcdsim_get_summary(lcd), Contains("wrong-picture"));
}

TEST_CASE("a power cut loses the picture, and a saved state brings it back") {
    const Scratch folder;
    const Lcd lcd{small_glass};
    draw_dot(lcd);
    lcdsim_settle(lcd);
    CHECK(blank_because(lcd).empty());
    CHECK(lcdsim_get_display(lcd)->duty == 65);
    std::size_t size = 0;
    const auto* const first = static_cast<const std::uint8_t*>(lcdsim_save(lcd, &size));
    const Bytes state{first, first + size};

    lcdsim_set_power(lcd, 0);
    CHECK(blank_because(lcd) == Names{"power-off"});
    lcd.spi(0, {0xAF, 0xAF});
    CHECK(lcdsim_count(lcd, "unpowered") == 2);
    lcdsim_set_power(lcd, 1);
    lcd.reset();
    CHECK(blank_because(lcd).count("display-off") == 1);

    lcdsim_restore(lcd, state.data(), state.size());
    CHECK(lcdsim_expect(lcd, dot_picture(folder).c_str()) == 1);
}

TEST_CASE("the option --clock times and judges every byte, and a waiver can be taken back") {
    // The NT7538 wants a period of 120 ns, with 60 ns in each phase.
    const Lcd lcd{"--chip nt7538 --bus spi4 --clock 10MHz --allow clock-high --allow clock-low"};
    lcd.reset();
    lcdsim_waive(lcd, "clock-period", "a known fault");
    const std::uint64_t begun = lcdsim_now_ps(lcd);
    lcd.spi(0, {0xE3, 0xE3});
    lcdsim_write_bytes(lcd, 0, "\xE3\xE3\xE3", 3);
    CHECK(lcdsim_now_ps(lcd) - begun == std::uint64_t{5} * 8 * 100'000);
    CHECK(lcdsim_count(lcd, "clock-period") == 5);

    const bool enforces = GENERATE(false, true);
    if (enforces) {
        lcdsim_enforce(lcd, "clock-period");
    }
    lcdsim_write(lcd, 0, 0xE3);
    CHECK(lcdsim_finish(lcd) == (enforces ? 1 : 0));
    CHECK_THAT(lcdsim_get_report(lcd), Contains("a known fault"));
}

TEST_CASE("I2C's fast mode is legal at 400 kHz, and no faster") {
    const auto [rate, status] = GENERATE(table<std::string, int>({{"400kHz", 0}, {"410kHz", 1}}));
    const Lcd lcd{"--chip st7528 --bus i2c --clock " + rate};
    lcd.reset();
    CHECK(lcd.i2c({0x78, 0x00, 0xE3}) == 3);
    lcdsim_i2c_stop(lcd);
    CHECK(lcdsim_finish(lcd) == status);
}

TEST_CASE(
    "the option --stop-on-error writes the outputs at the first error, and ignores what follows") {
    const Scratch folder;
    const Lcd lcd{"--chip nt7538 --stop-on-error --report " + folder / "r.json"};
    lcdsim_set_reset(lcd, 1);
    lcdsim_wait_ns(lcd, 20'000);
    lcdsim_set_reset(lcd, 0);
    CHECK(lcdsim_status(lcd) == LCDSIM_RUNNING);
    lcdsim_write(lcd, 0, 0xE3); // Inside the recovery.
    CHECK(json::parse(read_file(folder / "r.json"))["words"] == 1);
    lcdsim_write(lcd, 0, 0xE3);
    CHECK(lcdsim_status(lcd) == 1);
    CHECK(lcdsim_count(lcd, "reset-recovery") == 1);
}

TEST_CASE("a refusal that leaves the traffic whole still writes the outputs, which do not pass") {
    using Call = void (*)(lcdsim_chip*);
    const auto [call, cause] = GENERATE(table<Call, const char*>({
        {[](lcdsim_chip* lcd) { lcdsim_count(lcd, "clock-hihg"); }, "clock-high"},
        {[](lcdsim_chip* lcd) { lcdsim_expect(lcd, "absent.png"); }, "absent.png"},
        {[](lcdsim_chip* lcd) { lcdsim_save_picture(lcd, nullptr); }, "null"},
        {[](lcdsim_chip* lcd) { lcdsim_inject(lcd, "nack"); }, "i2c"},
        {[](lcdsim_chip* lcd) { lcdsim_waive(lcd, "sequence", ""); }, "reason"},
        {[](lcdsim_chip* lcd) { lcdsim_restore(lcd, "rubbish", 7); }, "state"},
    }));
    const Scratch folder;
    const Lcd lcd{small_glass + " --report " + folder / "r.json"};
    draw_dot(lcd);
    call(lcd);
    CHECK_THAT(lcdsim_error(), Contains(cause));
    CHECK(lcdsim_finish(lcd) == 2);
    CHECK(json::parse(read_file(folder / "r.json"))["passed"] == false);

    lcdsim_set_power(lcd, 0);
    CHECK_THAT(lcdsim_error(), Contains("lcdsim_set_power: the run has been finished"));
}

TEST_CASE("a chip's files are fixed when it is opened, and are no other chip's or process's") {
    const Scratch folder;
    const std::filesystem::path before = std::filesystem::current_path();
    std::filesystem::current_path(folder / ".");
    const Lcd lcd{small_glass + " --report r.json"};
    std::filesystem::current_path(before);
    CHECK(lcdsim_open((small_glass + " --png " + folder / "r.json").c_str()) == nullptr);
    draw_dot(lcd);

    if (fork() == 0) {
        lcdsim_finish(lcd);
        _exit(0);
    }
    wait(nullptr);
    CHECK(folder.files().empty());
    CHECK(lcdsim_finish(lcd) == 0);
    CHECK(folder.files() == Names{"r.json"});
}

} // namespace
} // namespace lcdsim::test
