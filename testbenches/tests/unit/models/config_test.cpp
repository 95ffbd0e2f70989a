// Names, settings and the catalog.
#include "catalog/spelling.hpp"
#include "support/rig.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using Catch::Contains;

namespace {

std::string names_of(const std::vector<Pad>& pads) {
    std::string text;
    for (const Pad pad : pads) {
        text += (text.empty() ? "" : " ") + to_string(pad);
    }
    return text;
}

} // namespace

TEST_CASE("Names parse back in any letter case, and a wrong one lists the right ones") {
    for (std::size_t n = 0; n < rule_count; ++n) {
        const auto rule = static_cast<Rule>(n);
        CHECK(parse_rule(to_string(rule)) == rule);
        CHECK_FALSE(describe(rule).empty());
        CHECK((default_severity(rule) == Severity::error) ==
              (rule <= Rule::read_mismatch || rule == Rule::misdriven ||
               rule == Rule::wrong_picture || rule == Rule::unanswered_read ||
               rule == Rule::not_found));
    }
    CHECK(parse_bus("SPI4") == Bus::spi4);
    CHECK(chip_type("ST7586S").name() == "st7586s");
    CHECK_THROWS_WITH(parse_bus("usb"), Contains("8080-16"));
    CHECK_THROWS_WITH(parse_rule("slow"), Contains("clock-high"));
    CHECK_THROWS_WITH(chip_type("ssd1306"), Contains("st7528"));
    CHECK(to_string(Severity::waived) == "waived");
    CHECK(to_string(DecoderState::ram_write) == "ram-write");
}

TEST_CASE("The five first chips lead the list") {
    std::string names;
    for (const ChipType* type : chip_types()) {
        names.append(type->name()).append(" ");
    }
    CHECK_THAT(names, Catch::StartsWith("nt7538 st7573 st7586s st7528 st7530 "));
}

TEST_CASE("The usual spellings find a chip, with a remark where they are another part") {
    const auto [typed, chip, remark] = GENERATE(table<const char*, const char*, const char*>({
        {"ST7565", "st7565r", "The ST7565 is modelled as the ST7565R. Other versions"},
        {"st7565p", "st7565r", "ACh"},
        {"st7567s", "st7567", "I2C"},
        {"UC1701x", "uc1701", ""},
        {"st7586", "st7586s", ""},
        {"st7567", "st7567", ""},
    }));
    CHECK(chip_type(typed).name() == chip);
    CHECK_THAT(detail::remark_on_chip_name(typed), Contains(remark));
    CHECK(detail::remark_on_chip_name(typed).empty() == std::string{remark}.empty());
}

TEST_CASE("A name that is nearly right gets a suggestion, and one that is not gets none") {
    CHECK_THROWS_WITH(chip_type("st7565v"), Contains("use st7565r, which is the nearest"));
    CHECK_THROWS_WITH(chip_type("nt7534"), Contains("use nt7538, which is the nearest"));
    CHECK_THROWS_WITH(chip_type("uc1071"), Contains("Did you mean uc1701?"));
    CHECK_THROWS_WITH(chip_type("st7920"), !Contains("mean"));
    CHECK_THROWS_WITH(make_chip("st7567", {}, {{"temprature", "5"}}),
                      Contains("Did you mean temperature?"));

    const ChipType& type = chip_type("st7565r");
    CHECK_THROWS_WITH(type.glass("nhd-c12846"), Contains("Did you mean nhd-c12864?"));
    CHECK_THROWS_WITH(type.glass("EA DOGM182W-6"), Contains("Did you mean dogm128 or dogm132?"));
    CHECK_THROWS_WITH(type.glass("EA DOGS102W-6"), Contains("with the chip uc1701"));
    for (const char* other : {"", "-", "128", "dogm1280000", "hd44780"}) {
        CHECK_THROWS_WITH(type.glass(other), Contains("it takes none") && !Contains("mean"));
    }
}

TEST_CASE("Times print exactly") {
    CHECK(to_string(Time{59ns}) == "59 ns");
    CHECK(to_string(Time{1500us}) == "1.5 ms");
    CHECK(to_string(Time{-30ns}) == "-30 ns");
}

TEST_CASE("Pad lists") {
    const Geometry geometry{12, 2, true};
    CHECK(names_of(parse_pads("COM1-0, seg3 ,coms", geometry)) == "com1 com0 seg3 coms");
    CHECK(names_of(parse_pads("7-0~3", geometry, Pad::Kind::seg)) ==
          "seg7 seg6 seg4 seg3 seg1 seg0");
    CHECK(parse_pads("all", geometry).size() == 15);
    for (const char* list : {"", "3", "seg12", "com0-seg1", "seg0-5~1", "seg-1", "pad0"}) {
        CHECK_THROWS_WITH(parse_pads(list, geometry), Contains("seg0-11, com0-1, coms or all"));
    }
    std::string many;
    for (int n = 0; n < 300; ++n) {
        many += "all,";
    }
    CHECK_THROWS_WITH(parse_pads(many, geometry), Contains("at most"));
}

TEST_CASE("The supply picks the table of the highest listed supply that it reaches") {
    const ChipType& type = chip_type("st7528");
    CHECK(type.bus_spec(Bus::spi4, 3.3).table_vdd == 3.3);
    CHECK(type.bus_spec(Bus::spi4, 3.29).table_vdd == 2.7);
    CHECK(type.bus_spec(Bus::spi4, 2.69).table_vdd == 1.8);
    CHECK_THROWS_WITH(type.bus_spec(Bus::spi4, 1.79), Contains("between 1.8 and 3.3 V"));
    CHECK_THROWS_WITH(type.bus_spec(Bus::i8080_16, 3.3), Contains("8080, 6800, spi4, spi3 or i2c"));
}

TEST_CASE("A bad setting is refused with what would be accepted") {
    const auto [chip, name, value, hint] =
        GENERATE(table<const char*, const char*, const char*, const char*>({
            {"nt7538", "mode", "1", "duty, role, temperature"},
            {"nt7538", "duty", "64", "65, 49 or 33"},
            {"nt7538", "temperature", "warm", "degrees Celsius"},
            {"nt7538", "temperature", "900", "between -65 and 150"},
            {"nt7538", "booster", "6", "between 2 and 5"},
            {"nt7538", "clock", "1", "between 100 and"},
            {"nt7538", "ram-seed", "-1", "whole number"},
            {"nt7538", "glass-slope", "2", "between -0.5 and 0.5"},
            {"nt7538", "glass", "ev3", "tg12864r"},
            {"nt7538", "glass-seg", "0-132", "seg0-131"},
            {"nt7538", "glass-seg", "com0", "among its columns"},
            {"st7586s", "otp", "05", "two hex bytes"},
            {"st7586s", "otp", "05,100", "two hex bytes"},
            {"st7528", "sa", "4", "between 0 and 3"},
            {"st7530", "glass-seg", "0-1", "three SEGs"},
        }));
    CHECK_THROWS_WITH(make_chip(chip, {}, {{name, value}}), Contains(hint));
}

TEST_CASE("A board with parts that the chip has no pads for is refused") {
    Config config;
    SECTION("a supply") { config.supply.external_v0 = 12; }
    SECTION("a clock") { config.clock.source = Clock::Source::pin; }
    CHECK_THROWS_WITH(make_chip("st7586s", config), Contains("has no pad"));
}

TEST_CASE("Named modules have the size of their glass, and other settings amend them") {
    const auto [chip, module, width, height] = GENERATE(table<const char*, const char*, int, int>({
        {"st7586s", "EV3", 178, 128},
        {"st7586s", "erc240160", 240, 160},
        {"st7528", "nhd-c160100", 160, 100},
        {"nt7538", "tg12864r", 128, 64},
        {"nt7538", "dogm132", 132, 32},
        {"nt7538", "TG12864R-04", 128, 64},
        {"st7586s", "ERC240160FS-1", 240, 160},
        {"st7528", "NHD-C160100DiZ-FSW-FBW", 160, 100},
        {"st7565r", "EA DOGM132W-5", 132, 32},
        {"st7565r", "NHD C12832A1Z-FSW-FBW-3V3", 128, 32},
        {"st7565r", "ERC12864-4", 128, 64},
        {"st7567", "JLX12864G-1353-PN", 128, 64},
        {"uc1701", "EADOGS102N-6", 102, 64},
        {"uc1701", "MKS MINI 12864 V3", 128, 64},
    }));
    const Picture picture = make_chip(chip, {}, {{"glass", module}}).picture();
    CHECK(picture.width == width);
    CHECK(picture.height == height);
    CHECK(chip_type(chip).glass(module).segs.size() == static_cast<std::size_t>(width));
    CHECK(make_chip(chip, {}, {{"glass-com", "0-7"}, {"glass", module}}).picture().height == 8);
}

TEST_CASE("The first byte of a module's driver lands at the top left of its glass") {
    const auto [chip, module, steps] = GENERATE(table<const char*, const char*, const char*>({
        {"st7565r", "dogm128", "cmd A1 C0"},
        {"st7565r", "dogm132", "cmd A1 C0"},
        {"st7565r", "erc12864", "cmd A0 C8"},
        {"st7565r", "nhd-c12832", "cmd A1 C0 04"},
        {"st7565r", "nhd-c12864", "cmd A1 C0 04"},
        {"st7565r", "lm6059", "cmd 60 A0 C8 01"},
        {"st7565r", "JLX12864G-378", "cmd A1 C0 04"},
        {"st7567", "jlx12864", "cmd A1 C0 04"},
        {"st7567", "FYSETC Mini12864 V2.1", "cmd A0 C8"},
        {"uc1701", "JLX12864G-086-PC", "cmd A0 C8"},
        {"uc1701", "dogs102", "cmd A1 C0"},
        {"uc1701", "mini12864", "cmd A0 C8"},
    }));
    Rig rig{chip, {{"glass", module}}};
    const Glass glass = rig.chip.config().glass;
    CHECK(rig.start_up().play(steps).data({0x01, 0x00}).lit() ==
          Lit{{glass.segs.front().number, glass.coms.front().number}});
}

TEST_CASE("DDRAM noise depends only on its seed") {
    const auto noise = [](const char* seed) {
        return make_chip("st7573", {}, {{"ram", "noise"}, {"ram-seed", seed}}).ram();
    };
    CHECK(noise("5") == noise("5"));
    CHECK(noise("5") != noise("6"));
}

TEST_CASE("Command tables have no overlapping rows") {
    for (const ChipType* type : chip_types()) {
        std::set<std::pair<int, int>> taken;
        for (const CommandInfo& row : type->commands()) {
            for (const int page : {0, 1}) {
                for (int code = row.first_code; code <= row.last_code; ++code) {
                    if (row.page != 1 - page && !taken.emplace(page, code).second) {
                        FAIL_CHECK(type->name() << " has two rows for code " << code);
                    }
                }
            }
        }
        CHECK(taken.size() > 40);
    }
}

TEST_CASE("A command is explained with its effect") {
    Rig rig{"nt7538"};
    CHECK(rig.cmd({0x22, 0x81, 0x25}).chip.explain() == "electronic volume 37, V0 = 7.05 V");
    CHECK(rig.cmd({0x31, 0x83}).chip.explain() ==
          "partial display on, bias = 1/5, duty = 1/17, frame rate = 84.0 Hz");
}

TEST_CASE("Callers can add findings and intervals of their own") {
    Rig rig{"nt7538", {}, on(Bus::spi4)};
    rig.chip.check_interval(1ms, Rule::clock_period, 120ns);
    CHECK(rig.broken().empty());
    rig.chip.check_interval(2ms, Rule::clock_period, 119ns);
    rig.chip.add_finding(3ms, Rule::read_mismatch, "{braces} stay");
    CHECK(rig.chip.findings().at(0).symbol == "tSCYC");
    CHECK(rig.chip.findings().at(1).message == "{braces} stay");
}

TEST_CASE("A command left waiting for its parameter is reported once") {
    Rig rig{"nt7538"};
    rig.cmd({0x81}).chip.finish(1s);
    rig.chip.finish(2s);
    CHECK(rig.chip.count(Rule::missing_parameter) == 1);
}
