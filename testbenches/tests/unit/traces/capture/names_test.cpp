#include "traces/capture/recording.hpp"
#include "traces/capture/replayed.hpp"

#include <catch2/catch.hpp>

#include <array>

using namespace lcdsim;
using namespace lcdsim::test;
using Catch::Contains;
using Catch::StartsWith;

namespace {

/// The connections for a CSV with these headings.
std::string pins_among(const std::string& names, Bus bus = Bus::spi4, const PinMap& pins = {}) {
    try {
        return connections("Time [s]," + names + "\n", bus, pins);
    } catch (const Error& error) {
        return error.what();
    }
}

/// Legal traffic, beside the clock and the two resets of a design, and a flash's select.
std::string in_a_design(const Recording::Columns& columns) {
    return Recording::spi4()
        .add("clk", [](std::size_t n) { return n % 2 == 1; })
        .add("high reset", [](std::size_t n) { return n < 2; })
        .add("low reset", [](std::size_t n) { return n >= 2; })
        .add("idle", [](std::size_t) { return true; })
        .csv(columns);
}

Bus bus_of(const std::string& text, const char* chip = "st7530", const PinMap& pins = {}) {
    return opened(text).likely_bus(chip_type(chip), pins);
}

} // namespace

TEST_CASE("serial pins are found by their usual names") {
    using Names = std::array<const char*, 5>;
    const auto [rst, cs, a0, scl, sda] = GENERATE(
        Names{"/RES", "/CS1", "A0", "SCL", "SI"}, Names{"RESB", "CSB", "RS", "SCLK", "SDA"},
        Names{"RESX", "XCS", "D/CX", "SCK", "SDI"}, Names{"~RESET", "CS#", "D/C#", "CLK", "DIN"},
        Names{"nRST", "nSS", "C/D", "Clock", "MOSI"}, Names{"!RST", "CSn", "DC", "SCK", "COPI"},
        Names{"lcd_rst_n", "lcd_cs_n", "lcd_dc", "lcd_clk", "lcd_data"},
        Names{"o_lcd_rstn", "o_spi_csn", "o_lcd_cd", "o_spi_sclk", "o_spi_sdo"},
        Names{"oledReset", "oledChipSelect", "oledDataCommand", "oledSck", "oledMosi"},
        Names{"LCDRST", "LCDCS", "LCDA0", "SPI1_SCK", "SPI1_MOSI"},
        Names{"LCD /RES", "LCD /CS", "LCD D/C", "LCD SCL/SCK", "LCD SDA/MOSI"},
        Names{"D0 RES", "CS (D10)", "CH2: DC", "GPIO18_SCK", "PA7 MOSI"},
        Names{"u/res_no", "u/cs_no", "u/dc_o", "u/sck_OBUF", "u/mosi_pin"},
        Names{"t:u|res~reg0", "t:u|cs_n~reg0", "t:u|rs", "t:u|sclk~reg0", "t:u|sid"});
    CHECK(pins_among(fmt::format("{},MISO,{},{},{},{}", sda, scl, a0, cs, rst)) ==
          fmt::format("rst={} cs={} a0={} scl={} sda={} ", rst, cs, a0, scl, sda));
}

TEST_CASE("parallel pins are found by their usual names") {
    CHECK_THAT(pins_among("lcd_db[7:0],lcd_rs,lcd_wr_n,lcd_rd_n,wr_data[7:0],fifo_wr", Bus::i8080),
               Contains("d7=lcd_db[7] rst=(1) cs=(0) a0=lcd_rs wr=lcd_wr_n rd=lcd_rd_n"));
    const std::string bits = "DB7,DB6,DB5,DB4,DB3,DB2,DB1,DB0,";
    CHECK_THAT(pins_among(bits + "D/I,R/W,EN", Bus::m6800),
               StartsWith("d0=DB0 d1=DB1") && Contains("a0=D/I e=EN rw=R/W"));
    const std::string pads = GENERATE("/WR (R/W),/RD (E)", "RWR,ERD", "RW/WR,E/RD");
    const std::string first = pads.substr(0, pads.find(','));
    const std::string second = pads.substr(first.size() + 1);
    CHECK_THAT(pins_among(bits + "A0," + pads, Bus::i8080),
               Contains("wr=" + first + " rd=" + second));
    CHECK_THAT(pins_among(bits + "A0," + pads, Bus::m6800),
               Contains("e=" + second + " rw=" + first));
}

TEST_CASE("signals that belong together are preferred") {
    CHECK(
        pins_among("clk,rst,sck,flash_sck,flash_mosi,flash_cs_n,spi_sck,spi_mosi,spi_cs_n,lcd_cs_n,"
                   "lcd_dc,lcd_res,lcd_rst_done,lcd_touch_cs") ==
        "rst=lcd_res cs=lcd_cs_n a0=lcd_dc scl=spi_sck sda=spi_mosi ");
    CHECK(pins_among("tb.adc.sck,tb.adc.mosi,tb.adc.cs,tb.u.clk,tb.u.din,tb.u.dc") ==
          "rst=(1) cs=(0) a0=tb.u.dc scl=tb.u.clk sda=tb.u.din ");
    CHECK_THAT(pins_among("scl,sda,lcd_scl,lcd_sda,lcd_sda_oe", Bus::i2c),
               Contains("scl=lcd_scl sda=lcd_sda "));
    CHECK_THAT(pins_among("sck_r,sck,mosi,dc,cs,cs_n"), Contains("cs=cs_n a0=dc scl=sck "));
    CHECK_THAT(pins_among("clk,lcd_mosi,lcd_dc"), Contains("no signal for pin scl"));
}

TEST_CASE("of one net, the outermost signal is taken") {
    CHECK(connections(vcd({"{tb", "{dut", "1 a lcd_sck", "1 b lcd_mosi", "1 c lcd_dc", "}",
                           "1 a sck", "1 b mosi", "1 c dc", "}"}),
                      Bus::spi4) == "rst=(1) cs=(0) a0=tb.dc scl=tb.sck sda=tb.mosi ");
    CHECK_THAT(pins_among("tb.dut.scl,tb.dut.sda,tb.scl,tb.sda", Bus::i2c),
               Contains("scl=tb.scl sda=tb.sda"));
}

TEST_CASE("equally good choices are refused, and one word settles them") {
    const std::string two = "lcd0_sck,lcd0_mosi,lcd0_dc,lcd0_cs,lcd1_sck,lcd1_mosi,lcd1_dc,lcd1_cs";
    CHECK_THAT(pins_among(two), Contains("pin a0 is ambiguous") && Contains("lcd0_dc and lcd1_dc"));
    const std::string second = "rst=(1) cs=lcd1_cs a0=lcd1_dc scl=lcd1_sck sda=lcd1_mosi ";
    CHECK(pins_among(two, Bus::spi4, {{{"sda", "lcd1_mosi"}}}) == second);
    CHECK(pins_among(two, Bus::spi4, {{}, {}, "lcd1"}) == second);
    CHECK_THAT(pins_among("a/scl,a/sda,b/x/scl,b/x/sda", Bus::i2c), Contains("a/sda and b/x/sda"));
    CHECK_THAT(pins_among("a/scl,a/sda,b/x/scl,b/x/sda", Bus::i2c, {{}, {}, "b"}),
               Contains("scl=b/x/scl"));
    CHECK_THAT(pins_among("sck,mosi,dc,cs0_n,cs1_n"), Contains("pin cs is ambiguous"));
}

TEST_CASE("lcdsim's own names keep their meaning beside usual ones") {
    CHECK(pins_among("sck,mosi,dc,cs_n,rst_n,scl,sda,a0,cs,rst") ==
          "rst=rst cs=cs a0=a0 scl=scl sda=sda ");
    CHECK_THAT(pins_among("scl,sda,a0,cs0_n,cs1_n"), Contains("cs=(0)"));
}

TEST_CASE("a map takes any mark between scopes, and the number of a signal") {
    const std::string names = "top/u/one,top|u|two,three";
    CHECK_THAT(pins_among(names, Bus::spi4, {{{"scl", "one"}, {"sda", "u.two"}, {"a0", "!#3"}}}),
               Contains("a0=!three scl=top/u/one sda=top|u|two"));
    CHECK_THAT(pins_among(names, Bus::spi4, {{{"scl", "#4"}}}), Contains("no signal '#4'"));
}

TEST_CASE("a design's own reset is not taken for the display's") {
    const auto [line, name] =
        GENERATE(std::pair{"high reset", "rst"}, std::pair{"high reset", "reset"},
                 std::pair{"low reset", "rst_n"});
    const std::string prefix = GENERATE("", "lcd_");
    const std::string text = in_a_design({{"clk", "clk"},
                                          {line, name},
                                          {"a0", prefix + "a0"},
                                          {"scl", prefix + "scl"},
                                          {"sda", prefix + "sda"}});
    const Replayed got{opened(text), Bus::spi4};
    CHECK(got.words == Recording::spi_words);
    CHECK_THAT(got.notes(), Contains("rst=1") && Contains(fmt::format("--map 'rst={}'", name)));
}

TEST_CASE("a plainly named reset is taken if it behaves like the display's") {
    const std::string name = GENERATE("rst", "reset", "rst_n");
    const std::string text =
        in_a_design({{"clk", "clk"}, {"rst", name}, {"a0", "dc"}, {"scl", "sck"}, {"sda", "mosi"}});
    CHECK_THAT(connections(text, Bus::spi4), StartsWith("rst=" + name));
}

TEST_CASE("a pin that blocks the traffic is taken if nothing else explains it") {
    const std::string text = in_a_design(
        {{"high reset", "RST"}, {"idle", "CS"}, {"a0", "DC"}, {"scl", "CLK"}, {"sda", "DIN"}});
    CHECK_THAT(connections(text, Bus::spi4), StartsWith("rst=RST cs=CS"));
}

TEST_CASE("a doubtful select is taken only if it selects the traffic") {
    const auto select = [](const char* line, const char* name) {
        const std::string text =
            in_a_design({{line, name}, {"a0", "dc"}, {"scl", "sck"}, {"sda", "mosi"}});
        return Replayed{opened(text), Bus::spi4}.notes();
    };
    CHECK_THAT(select("cs", "Enable"), Contains("Pins: cs=Enable"));
    CHECK_THAT(select("idle", "Enable"), Contains("cs=0") && Contains("may be Enable"));
    CHECK_THAT(select("cs", "pmod_cs_n"), Contains("cs=0") && Contains("may be pmod_cs_n"));
    CHECK_THAT(select("cs", "chipsel_gated"), Contains("may be chipsel_gated"));
    CHECK_THAT(select("idle", "chipsel_gated"), Contains("may be chipsel_gated"));
    CHECK_THAT(select("idle", "Channel 3"), !Contains("may be"));
    CHECK_THAT(select("cs", "Channel 3"), Contains("may be Channel 3"));
}

TEST_CASE("beside I2C, another bus's select is not taken for the display's") {
    Recording recording;
    recording.then({{"other", 1}})
        .then({{"other", 0}})
        .then({{"other", 1}})
        .i2c({0x78, 0x00, 0xAF});
    recording.samples.erase(recording.samples.begin());
    const auto words = [&](Recording::Columns columns) {
        columns.insert(columns.end(), {{"scl", "SCL"}, {"sda", "SDA"}});
        return Replayed{recording.csv(columns), Bus::i2c}.words;
    };
    CHECK(words({{"cs", "CSB"}}).empty());
    CHECK(words({{"other", "lcd_cs_n"}}).empty());
    CHECK(words({{"other", "CS"}}) == "cAF ");
    CHECK(words({{"cs", "CS"}, {"a0", "SCK"}}) == "cAF ");
    CHECK(words({{"cs", "spi_cs_n"}}) == "cAF ");
}

TEST_CASE("the bus is told from the pins") {
    CHECK(bus_of("t [s],d[7:0],a0,wr,scl,sda\n") == Bus::i8080);
    CHECK(bus_of("t [s],lcd_d[7:0],lcd_rs,lcd_wr_n,scl,sda\n") == Bus::i8080);
    CHECK(bus_of("t [s],db[7:0],rs,rw,e\n") == Bus::m6800);
    CHECK(bus_of("t [s],data[7:0],wr,dc,sck,mosi\n") == Bus::spi4);

    CHECK(bus_of("t [s],db[7:0],wr,dc,sck,mosi\n") == Bus::spi4);
    CHECK(bus_of("t [s],db[7:0],rs,e,i2c_scl,i2c_sda,spi2_sck,spi2_mosi\n") == Bus::m6800);
    CHECK(bus_of("t [s],d[7:0],a0,e,fifo.wr\n") == Bus::m6800);
    CHECK(
        bus_of(in_a_design(
            {{"sda", "db[7:0]"}, {"a0", "rs"}, {"scl", "e"}, {"idle", "scl"}, {"idle", "sda"}})) ==
        Bus::m6800);
    CHECK(bus_of("t [s],dc,sck_o,data_o,data[7:0],fifo.wr\n") == Bus::spi4);
    CHECK(bus_of("t [s],Channel 0,Channel 1\n") == Bus::i8080);
    CHECK(bus_of("t [s],p,q,r\n", "st7530", {{{"scl", "p"}, {"sda", "q"}, {"a0", "r"}}}) ==
          Bus::spi4);

    const Recording::Columns pair{{"cs", "cs"}, {"scl", "scl"}, {"sda", "sda"}};
    CHECK(bus_of(Recording{}.i2c({0x78, 0x00, 0xAF}).csv(Recording::own_names)) == Bus::i2c);
    CHECK(bus_of(Recording{}.spi(0, {0x0AF, 0x155}, 9).csv(pair)) == Bus::spi3);
    CHECK(bus_of(Recording{}.spi(0, {0x0AF, 0x155}, 9).csv(Recording::own_names)) == Bus::spi3);
    CHECK(bus_of(Recording{}.spi(0, {9, 8, 7, 6, 5, 4, 3, 2, 1}).csv(pair)) == Bus::spi4);
    CHECK(bus_of(Recording::spi4().csv(pair)) == Bus::spi4); // To be refused for its lack of A0.
}

TEST_CASE("a pin that is mapped or tied does not count against its bus") {
    const std::string text = "t [s],port[7:0],db[7:0],rs,e,spi_sck,spi_mosi\n";
    CHECK(bus_of(text, "st7530", {{{"d", "port"}}}) == Bus::m6800);
    CHECK(bus_of(text, "st7530", {{}, {{"d", "3F"}}}) == Bus::m6800);
    CHECK(bus_of("t [s],db[7:0],e,scl,sda\n", "st7530", {{{"d", "db"}}, {{"a0", "0"}}}) ==
          Bus::m6800);
}

TEST_CASE("a refusal lists every doubtful pin at once, and no other") {
    const std::string named =
        pins_among("dc,spi0_sck,spi0_mosi,spi1_sck,spi1_mosi,lcd_rst0,lcd_rst1,lcd_cs");
    CHECK_THAT(named,
               Contains("pin scl is ambiguous, as the capture has spi0_sck and spi1_sck") &&
                   Contains("pin sda is ambiguous, as the capture has spi0_mosi and spi1_mosi") &&
                   Contains("pin rst is ambiguous") && !Contains("pin a0") && !Contains("pin cs"));

    const std::string twice =
        Recording::spi4().unnamed_csv({"cs", "a0", "a0", "scl", "sda", "sda"});
    CHECK_THAT(refusal(twice, Bus::spi4, {{}, {}, "", true}),
               Contains("a0 may as well be Channel 1 or Channel 2") &&
                   Contains("sda may as well be Channel 4 or Channel 5") && !Contains("pin scl"));
}
