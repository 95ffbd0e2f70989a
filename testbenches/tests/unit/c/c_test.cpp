// liblcdsim.so, through its header alone.
#include "lcd.hpp"
#include "pin_session.hpp"
#include "support/files.hpp"

#include <catch2/catch.hpp>

#include <array>
#include <sstream>

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// The lines of the script that --record wrote, after its reset.
std::string words_in(const std::string& path) {
    std::istringstream script{read_file(path)};
    std::string words;
    for (std::string line; std::getline(script, line);) {
        if (line.rfind("cmd", 0) == 0 || line.rfind("data", 0) == 0) {
            line.erase(std::min(line.size(), line.find('#')));
            words += line.substr(0, line.find_last_not_of(' ') + 1) + ';';
        }
    }
    return words;
}

TEST_CASE("bad options are refused with the command's message") {
    const auto [options, cause] = GENERATE(table<const char*, const char*>({
        {nullptr, "no chip is named"},
        {"--chip nt7538 --bus i2c", "spi4"},
        {"--chip nt7538 --vdd 9", "--vdd"},
        {"--chip nt7538 --colour", "--colour"},
        {"--chip nt7538 --png /no/such/folder/a.png", "/no/such/folder"},
    }));
    CHECK(lcdsim_open(options) == nullptr);
    CHECK_THAT(lcdsim_error(), Contains(cause));
}

TEST_CASE("a null chip does nothing, and is unusable") {
    lcdsim_write(nullptr, 0, 0xAF);
    lcdsim_set_pin(nullptr, LCDSIM_CS, 0);
    CHECK(lcdsim_get_dots(nullptr) == nullptr);
    CHECK(lcdsim_now_ps(nullptr) == 0);
    CHECK(lcdsim_close(nullptr) == 2);
}

TEST_CASE("traffic that makes no sense spoils the run, and leaves no report") {
    using Call = void (*)(lcdsim_chip*);
    const auto [call, cause] = GENERATE(table<Call, const char*>({
        {[](lcdsim_chip* lcd) { lcdsim_i2c_start(lcd); }, "lcdsim_i2c_start: the chip is on the"},
        {[](lcdsim_chip* lcd) { lcdsim_spi_write(lcd, 0, "", 1); }, "--bus spi4 or spi3"},
        {[](lcdsim_chip* lcd) { lcdsim_set_pin(lcd, LCDSIM_SCL, 1); }, "has no pin scl"},
        {[](lcdsim_chip* lcd) { lcdsim_release_pin(lcd, static_cast<lcdsim_pin>(30)); }, "no pin"},
        {[](lcdsim_chip* lcd) { lcdsim_write_bytes(lcd, 1, "abc", 3); }, "16-bit words"},
        {[](lcdsim_chip* lcd) { lcdsim_read_bytes(lcd, 1, nullptr, 2); }, "null"},
        {[](lcdsim_chip* lcd) { lcdsim_wait_ns(lcd, UINT64_MAX); }, "30 days"},
        {[](lcdsim_chip* lcd) { lcdsim_write_bytes(lcd, 1, "ab", SIZE_MAX - 1); }, "negative"},
        {[](lcdsim_chip* lcd) { lcdsim_write_bytes(lcd, 1, "ab", UINT32_MAX - 1); }, "negative"},
    }));
    const Scratch folder;
    {
        const Lcd lcd{"--chip st7530 --bus 8080-16 --report " + folder / "r.json"};
        call(lcd);
        CHECK_THAT(lcdsim_error(), Contains(cause));
        CHECK(lcdsim_finish(lcd) == 2);
    }
    CHECK(folder.files().empty());
}

TEST_CASE("words take their shortest legal time, and reads are answered") {
    const Scratch folder;
    const Lcd lcd{"--chip nt7538 --set glass=tg12864r --allow unwritten-ram --png " +
                  folder / "a.png"};
    lcd.reset();
    const std::uint64_t begun = lcdsim_now_ps(lcd);
    lcdsim_write_bytes(lcd, 0, "\x2F\xAF", 2);
    lcdsim_write_bytes(lcd, 1, "\x01\x82\x43", 3);
    lcdsim_write(lcd, 0, 0x00);
    std::array<std::uint8_t, 3> got{};
    lcdsim_read(lcd, 1);
    lcdsim_read_bytes(lcd, 1, got.data(), got.size());
    CHECK(got == std::array<std::uint8_t, 3>{0x01, 0x82, 0x43});
    CHECK(lcdsim_now_ps(lcd) - begun == 2'400'000); // Ten words of tCYC8.

    lcdsim_settle(lcd);
    const lcdsim_image dots = *lcdsim_get_dots(lcd);
    CHECK(Values{dots.width, dots.height, dots.channels, dots.max_value} == Values{132, 65, 1, 1});
    CHECK(Values{dots.pixels[0], dots.pixels[1], dots.pixels[132 + 1]} == Values{1, 0, 1});
    const lcdsim_image picture = *lcdsim_get_picture(lcd);
    CHECK(Values{picture.width, picture.height, picture.channels} == Values{128, 64, 3});
    CHECK(lcdsim_finish(lcd) == 0);
    CHECK(folder.files() == Names{"a.png"});

    lcdsim_write(lcd, 0, 0xAE);
    CHECK_THAT(lcdsim_error(), Contains("finished"));
    CHECK(lcdsim_finish(lcd) == 2);
}

TEST_CASE("a finding has its rule, count and times") {
    const Lcd lcd{"--chip nt7538"};
    for (const std::uint64_t ns : {4000U, 3000U}) {
        lcdsim_set_reset(lcd, 1);
        lcdsim_wait_ns(lcd, ns);
        lcdsim_set_reset(lcd, 0);
        lcdsim_wait_ns(lcd, 5000);
    }
    const lcdsim_finding finding = *lcdsim_get_finding(lcd, 0);
    CHECK(std::string{finding.rule} == "reset-width");
    CHECK_THAT(finding.message, Contains("4 us"));
    CHECK(finding.severity == LCDSIM_ERROR);
    CHECK(finding.count == 2);
    CHECK(finding.first_ps == 4'000'000);
    CHECK(finding.worst_ps == 3'000'000);
    CHECK(finding.limit_ps == 10'000'000);
    CHECK(lcdsim_get_finding(lcd, 1) == nullptr);
    CHECK(lcdsim_count(lcd, "reset-width") == 2);
    CHECK(lcdsim_count(lcd, "reset-recovery") == 0);
    CHECK(lcdsim_count(lcd, nullptr) == 2);
    CHECK(lcdsim_finish(lcd) == 1);
}

TEST_CASE("blocks and SPI bytes arrive as the words that their framing makes") {
    const Scratch folder;
    const auto words = [&](const std::string& options,
                           const std::function<void(const Lcd&)>& send) {
        const Lcd lcd{options + " --record " + folder / "words.lcd"};
        lcd.reset();
        send(lcd);
        lcdsim_finish(lcd);
        return words_in(folder / "words.lcd");
    };
    CHECK(words("--chip st7530 --bus 8080-16", [](const Lcd& lcd) {
              lcdsim_write(lcd, 0, 0x5C);
              lcdsim_write_bytes(lcd, 1, "\x34\x12\x78\x56", 4);
          }) == "cmd 005C;data 1234 5678;");
    CHECK(words("--chip nt7538 --bus spi4", [](const Lcd& lcd) {
              lcd.spi(0, {0xAF});
              lcd.spi(1, {0x12, 0x34});
          }) == "cmd AF;data 12 34;");
    CHECK(words("--chip st7586s --bus spi3", [](const Lcd& lcd) {
              lcdsim_write(lcd, 0, 0x02C);
              lcdsim_write(lcd, 1, 0x1A5);
          }) == "cmd 2C;data A5;");
    // 0 2C, 1 A5, and six bits that make no word.
    CHECK(words("--chip st7586s --bus spi3", [](const Lcd& lcd) {
              lcd.spi(0, {0x16, 0x69, 0x40});
              lcdsim_spi_deselect(lcd);
              CHECK(lcdsim_count(lcd, "partial-word") == 1);
          }) == "cmd 2C;data A5;");
    // 0 11 and 0 29, each padded with seven bits.
    const std::array<void (*)(const Lcd&), 3> endings{[](const Lcd& lcd) { lcd.reset(); },
                                                      [](const Lcd& lcd) {
                                                          lcdsim_set_pin(lcd, LCDSIM_CS, 0);
                                                          lcdsim_set_pin(lcd, LCDSIM_CS, 1);
                                                      },
                                                      [](const Lcd& lcd) {
                                                          lcdsim_set_pin(lcd, LCDSIM_RST, 0);
                                                          lcd.reset();
                                                      }};
    for (const auto ending : endings) {
        CHECK(words("--chip st7586s --bus spi3", [&](const Lcd& lcd) {
                  lcd.spi(0, {0x08, 0x80});
                  ending(lcd);
                  lcd.spi(0, {0x14, 0x80});
              }) == "cmd 11;cmd 29;");
    }
    CHECK(words("--chip st7528 --bus spi3", [](const Lcd& lcd) {
              lcd.spi(0, {0xE8, 0x01, 0x12, 0x34, 0xAF});
          }) == "data 12 34;cmd AF;");
}

TEST_CASE("only the chip's own I2C address is acknowledged") {
    const Lcd lcd{"--chip st7528 --bus i2c --set sa=1"};
    lcd.reset();
    CHECK(lcd.i2c({0x3C << 1, 0x00, 0xAF}) == 0);
    CHECK(lcdsim_i2c_read(lcd) == -1);
    CHECK(lcd.i2c({0x3D << 1, 0x00, 0xAB, 0xAF}) == 4);
    CHECK(lcd.i2c({0x3D << 1, 0x40, 0xFF, 0x00, 0xFF, 0x00}) == 6);
    lcdsim_i2c_stop(lcd);
    lcdsim_settle(lcd);
    CHECK(lcd.codes()[0] == 0b1010);
}

TEST_CASE("pins give the reads and dots of words, on every chip and bus") {
    for (const Setup& setup : every_setup()) {
        INFO(setup.name());
        const Lcd lcd{session_options(setup)};
        const PinSession session{setup, lcd};
        Rig rig{setup.type->name(), {{"ram", "noise"}}, on(setup.bus)};
        CHECK(session.reads == PinSession::play_words(rig));
        lcdsim_settle(lcd);
        CHECK((lcd.codes() == rig.dots().codes));
        CHECK(lcd.broken(LCDSIM_ERROR) == Names{std::string{to_string(rule_broken_on(setup.bus))}});
    }
}

TEST_CASE("read data is on the pins from the access time until the hold time") {
    const Lcd lcd{"--chip nt7538"};
    lcd.reset();
    lcdsim_write(lcd, 1, 0x5A);
    lcdsim_write(lcd, 0, 0x00);
    lcdsim_read(lcd, 1);
    lcdsim_set_pin(lcd, LCDSIM_A0, 0x80);
    lcdsim_set_pin(lcd, LCDSIM_CS, 0);
    lcdsim_wait_ns(lcd, 1000);
    lcdsim_set_pin(lcd, LCDSIM_RD, 0);
    lcdsim_wait_ns(lcd, 139);
    CHECK(lcdsim_get_data(lcd) == -1);
    lcdsim_wait_ns(lcd, 2);
    CHECK(lcdsim_get_data(lcd) == 0x5A);
    CHECK(lcdsim_get_pin(lcd, LCDSIM_D0) == 0);

    const bool fights = GENERATE(false, true);
    if (fights) {
        lcdsim_set_data(lcd, 0x5B);
        CHECK(lcdsim_get_pin(lcd, LCDSIM_D0) == -1);
    }
    lcdsim_wait_ns(lcd, 100);
    lcdsim_set_pin(lcd, LCDSIM_RD, 1);
    lcdsim_release_data(lcd);
    lcdsim_wait_ns(lcd, 51);
    CHECK(lcdsim_get_data(lcd) == -1);
    CHECK(lcd.broken() == (fights ? Names{"bus-contention"} : Names{}));
}

TEST_CASE("a pulse with no wait in it is too short, not unseen") {
    const Lcd lcd{"--chip nt7538"};
    lcd.reset();
    lcdsim_set_data(lcd, 0xAF);
    lcdsim_set_pin(lcd, LCDSIM_CS, 0);
    lcdsim_set_pin(lcd, LCDSIM_WR, 0);
    lcdsim_set_pin(lcd, LCDSIM_WR, 1);
    CHECK(lcdsim_finish(lcd) == 1);
    CHECK(lcdsim_count(lcd, "write-active") == 1);
}

TEST_CASE("the cause is named when a driver shifts the bottom bit out first") {
    const Scratch folder;
    const bool resets_by_pin = GENERATE(false, true);
    const Lcd lcd{"--chip nt7538 --bus spi4 --expect-visible --report " + folder / "r.json"};
    if (resets_by_pin) {
        lcdsim_set_pin(lcd, LCDSIM_CS, 1);
    }
    lcd.reset();
    const auto set = [&](lcdsim_pin pin, int level) {
        lcdsim_set_pin(lcd, pin, level);
        lcdsim_wait_ns(lcd, 200);
    };
    const auto send = [&](int a0, const Bytes& bytes) {
        set(LCDSIM_A0, a0);
        set(LCDSIM_CS, 0);
        for (const int byte : bytes) {
            for (int bit = 0; bit < 8; ++bit) {
                set(LCDSIM_SDA, byte & 1 << bit);
                set(LCDSIM_SCL, 1);
                set(LCDSIM_SCL, 0);
            }
        }
        set(LCDSIM_CS, 1);
    };
    send(0, {0xA2, 0xA0, 0xC0, 0x2F, 0x25, 0x81, 0x30, 0xAF, 0xB0, 0x10, 0x00});
    send(1, Bytes(64, 0x71));
    CHECK(lcdsim_finish(lcd) == 1);
    CHECK(lcdsim_count(lcd, "wrong-picture") == 1);
    CHECK_THAT(read_file(folder / "r.json"), Contains("bit-order"));
}

TEST_CASE("a reset is judged alike as a call and as a pin") {
    const bool begins_as_pin = GENERATE(false, true);
    const bool ends_as_pin = GENERATE(false, true);
    const auto lead = GENERATE(0U, 500U);
    const Lcd lcd{"--chip nt7538"};
    lcdsim_wait_ns(lcd, lead);
    begins_as_pin ? lcdsim_set_pin(lcd, LCDSIM_RST, 0) : lcdsim_set_reset(lcd, 1);
    lcdsim_wait_ns(lcd, 9999);
    ends_as_pin ? lcdsim_set_pin(lcd, LCDSIM_RST, 1) : lcdsim_set_reset(lcd, 0);
    lcdsim_wait_ns(lcd, 1000);
    lcdsim_write(lcd, 0, 0xAF);
    REQUIRE(lcd.broken() == Names{"reset-width"});
    CHECK(lcdsim_get_finding(lcd, 0)->worst_ps == 9'999'000);
}

} // namespace
} // namespace lcdsim::test
