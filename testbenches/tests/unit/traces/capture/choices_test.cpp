// Which signal becomes which pin, where there is a choice. Users' command lines rely on each row.
#include "traces/capture/recording.hpp"
#include "traces/capture/replayed.hpp"

#include "text/text.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;

namespace {

struct Choice {
    /// The names of the signals. "x<cs" is called x and moves as the line cs; others rest high.
    const char* signals;
    const char* taken; ///< In the order of the pins, or "refused".
};

/// Beside the bus: a system clock, a design's resets, a select that is active half the time, a line
/// that moves inside words, and another device's SPI, which keeps a time of its own.
Recording traffic(Bus bus) {
    Recording recording = bus == Bus::i2c ? Recording{}.reset().i2c({0x78, 0x00, 0xAF})
                          : bus == Bus::spi3
                              ? Recording{}.spi(0, {0x0AF}, 9).spi(0, {0x155, 0x133}, 9)
                              : Recording::spi4().spi(0, {0xB1}).spi(1, {0x6C});
    const std::size_t half = recording.samples.size() / 2;
    const Recording others = Recording{}.spi(0, {0x5A, 0xC3, 0x69, 0x96, 0x35}).then({}, 200);
    for (const char* line : {"scl", "sda"}) {
        recording.add(std::string{"other "} + line,
                      [&](std::size_t n) { return others.samples[n].at(line) == 1; });
    }
    return recording.add("astray", [](std::size_t n) { return n / 31 % 2 == 1; })
        .add("clk", [](std::size_t n) { return n % 2 == 1; })
        .add("starts high", [](std::size_t n) { return n < 2; })
        .add("starts low", [](std::size_t n) { return n >= 2; })
        .add("half", [&](std::size_t n) { return n < half; })
        .add("low", [](std::size_t) { return false; })
        .add("high", [](std::size_t) { return true; });
}

std::string csv_of(std::string_view signals, const Recording& recording) {
    Recording::Columns columns;
    for (const std::string_view signal : detail::split(signals, ',')) {
        const std::size_t mark = signal.find('<');
        columns.emplace_back(mark == std::string_view::npos ? "high" : signal.substr(mark + 1),
                             signal.substr(0, mark));
    }
    return recording.csv(columns);
}

std::string taken_among(std::string_view signals, Bus bus, const PinMap& pins) {
    const std::string text = csv_of(signals, traffic(bus));
    Chip chip = recorded_chip(bus);
    std::string taken;
    try {
        const Replay replay = Replay::from_memory(chip, "in", text, pins);
        for (const Connection& connection : replay.connections()) {
            if (connection.kind == Connection::Kind::signal) {
                taken += (taken.empty() ? "" : " ") + connection.source;
            }
        }
    } catch (const Error&) {
        return "refused";
    }
    return taken;
}

void check_choices(Bus bus, const PinMap& pins, std::initializer_list<Choice> choices) {
    for (const auto& [signals, taken] : choices) {
        CAPTURE(signals);
        CHECK(taken_among(signals, bus, pins) == taken);
    }
}

Bus bus_among(std::string_view signals, const Recording& recording, const char* chip = "st7530") {
    return opened(csv_of(signals, recording)).likely_bus(chip_type(chip));
}

} // namespace

TEST_CASE("the choice of the pins that carry the words") {
    check_choices(
        Bus::spi4, {},
        {{"dc,clk,data", "dc clk data"},
         {"dc,clk,sck,data,mosi", "dc sck mosi"},
         {"dc,sck,sclock,mosi,din", "dc sck mosi"},
         {"dc,sck_o,sck_q,mosi,mosi_o", "dc sck_o mosi"},
         {"dc,sck,mosi,spi_sck,spi_mosi", "dc sck mosi"},
         {"lcd_dc,sck,mosi,lcd_sck,lcd_mosi", "lcd_dc lcd_sck lcd_mosi"},
         {"lcd_dc,spi_sck,spi_mosi,foo_sck,foo_mosi", "lcd_dc spi_sck spi_mosi"},
         {"lcd_dc,spi0_sck,spi0_mosi,spi1_sck,spi1_mosi,spi1_cs", "refused"},
         {"lcd_dc,lcd_mosi,u.clk", "refused"},
         {"dc,flash_sck,flash_mosi", "refused"},
         {"t.scl,t.sda,t.u.dc,t.u.sck,t.u.mosi", "t.u.dc t.u.sck t.u.mosi"},
         {"t.dc,t.sck,t.mosi,t.u.lcd_dc,t.u.lcd_sck,t.u.lcd_mosi", "t.dc t.sck t.mosi"},
         {"lcd_dc,spi_sck,spi_si_o,spi2_sck,spi2_mosi,u.dc,u.sck,u.si", "lcd_dc spi_sck spi_si_o"},
         {"t.spi_sck,t.spi_mosi,t.u.dc,t.u.sck,t.u.mosi", "t.u.dc t.u.sck t.u.mosi"},
         {"lcd.dc,lcd.sck,lcd.si,x.dc,x.sck,x.si", "lcd.dc lcd.sck lcd.si"},
         {"t.dc,t.adc.sck,t.adc.si,t.spi.sck,t.spi.si", "t.dc t.spi.sck t.spi.si"},
         {"a0,scl,sda,A0,SCL,SDA", "a0 scl sda"},
         {"a0,scl,sda,lcd_dc,lcd_sck,lcd_si", "lcd_dc lcd_sck lcd_si"},
         {"dc<a0,sck<sda,mosi<scl", "dc sck mosi"},
         {"dc<a0,sck,clk<scl,mosi<sda", "dc sck mosi"},
         {"a.dc<a0,a.sck<scl,a.si<sda,b.dc,b.sck,b.si", "refused"}});
    check_choices(Bus::i2c, {},
                  {{"scl,sda,sck,mosi", "scl sda"},
                   {"i2c_scl,i2c_sda,rtc_scl,rtc_sda", "i2c_scl i2c_sda"},
                   {"scl,sda,lcd_scl_o,lcd_sda_o", "lcd_scl_o lcd_sda_o"},
                   {"i2c0_scl,i2c0_sda,i2c1_scl,i2c1_sda", "refused"},
                   {"sck,mosi", "refused"}});
}

TEST_CASE("a line that never moves or never pauses loses a close call, but no clear one") {
    check_choices(
        Bus::spi4, {},
        {{"dc<a0,clk<clk,clk_o<scl,din<sda", "dc clk_o din"},
         {"dc<a0,scl,sda,sck<scl,din<sda", "dc sck din"},
         {"lcd_dc<a0,spi0_sck,spi0_si,spi1_sck<scl,spi1_si<sda", "lcd_dc spi1_sck spi1_si"},
         {"lcd_dc<a0,u_sck<scl,u_si<sda,v_sck<scl,v_si<sda", "refused"},
         {"lcd_dc<a0,lcd_sck,lcd_si,spi_sck<scl,spi_si<sda", "lcd_dc lcd_sck lcd_si"},
         {"lcd.dc,lcd.sck,lcd.si,u.dc<a0,u.sck<scl,u.si<sda", "lcd.dc lcd.sck lcd.si"}});
}

TEST_CASE("of two live buses, the one that keeps time with A0 or the select is taken") {
    check_choices(
        Bus::spi4, {},
        {{"lcd_dc<a0,spi_sck_o<scl,spi_sdo<sda,spi2_sck<other scl,spi2_mosi<other sda",
          "lcd_dc spi_sck_o spi_sdo"},
         {"lcd_dc<a0,u_sck<other scl,u_si<other sda,v_sck<scl,v_si<sda", "lcd_dc v_sck v_si"},
         {"lcd_dc,lcd_cs<cs,u_sck<other scl,u_si<other sda,v_sck<scl,v_si<sda",
          "lcd_cs lcd_dc v_sck v_si"},
         {"a0<a0,scl,sda,spi_sck<scl,spi_mosi<sda", "a0 spi_sck spi_mosi"},
         {"dc<a0,a0<astray,sck<scl,si<sda", "dc sck si"},
         {"dc<a0,rs<astray,sck<scl,si<sda", "dc sck si"}});
}

TEST_CASE("a faulty pin does not yield to a sound signal that only hides the fault") {
    check_choices(Bus::spi4, {},
                  {{"dc<a0,sck,sck_r<scl,si<sda", "dc sck si"},
                   {"dc<a0,sck,si,u.sck<scl,u.si<sda", "dc sck si"},
                   {"a0,dc<a0,sck<scl,si<sda", "a0 sck si"},
                   {"rs,dc<a0,sck<scl,si<sda", "refused"},
                   {"lcd0_dc<astray,lcd1_dc<a0,sck<scl,si<sda", "refused"},
                   {"lcd_dc<astray,lcd_rs_o<a0,sck<scl,si<sda", "lcd_dc sck si"},
                   {"my_dc<a0,my_sck_q,my_din,spi_sck<scl,spi_si<sda", "my_dc my_sck_q my_din"},
                   {"lcd_dc<a0,spi_sck<scl,spi_si,my_si<sda", "lcd_dc spi_sck spi_si"},
                   {"dc,sck,si,spi_sck<other scl,spi_si<other sda", "dc sck si"}});
}

TEST_CASE("a stuck strobe with a weak name does not yield to its source") {
    const std::string text = csv_of("my_d[7:0],my_rs<a0,my_en,my_en_r<scl", traffic(Bus::spi4));
    CHECK_THAT(connections(text, Bus::m6800), Catch::Contains("e=my_en "));
}

TEST_CASE("a host's parallel port does not draw the choice from a serial bus") {
    const std::string port = GENERATE("data[7:0],wr<astray,rs", "u.dq[7:0],u.wr_n<astray,u.a0",
                                      "data[7:0],en<astray,a0");
    CAPTURE(port);
    const Recording spi = traffic(Bus::spi4);
    CHECK(bus_among(port + ",i2c_scl<scl,i2c_sda_o<sda", traffic(Bus::i2c)) == Bus::i2c);
    CHECK(bus_among(port + ",my_dc<a0,my_clk_o<scl,my_data<sda", spi) == Bus::spi4);
    CHECK(bus_among(port + ",lcd_dc<astray,spi_sck<scl,spi_si<sda", spi) == Bus::spi4);
    CHECK(bus_among(port + ",my_dc,my_clk<scl,my_si<sda", spi) == Bus::spi4);
    CHECK(bus_among(port + ",lcd_dc,spi_sck,spi_si", spi) == Bus::spi4);
    CHECK(bus_among(port + ",sck<scl,si<sda,cs<cs", traffic(Bus::spi3)) == Bus::spi3);
}

TEST_CASE("a parallel port is taken if A0 does not fit the serial bus beside it") {
    const std::string port = "db[7:0],rs<a0,e<scl,";
    CHECK(bus_among(port + "spi_sck<other scl,spi_si<other sda", traffic(Bus::spi4)) == Bus::m6800);
    CHECK(bus_among(port + "spi_sck<scl,spi_si<sda", traffic(Bus::spi4)) == Bus::spi4);
    CHECK(bus_among(port + "spi_sck<scl,spi_si", traffic(Bus::spi4)) == Bus::spi4);
    CHECK(bus_among(port + "sck,mosi", traffic(Bus::spi4)) == Bus::spi4); // Its clock is stuck.
    CHECK(bus_among("db[7:0],rs,e<astray,i2c_scl<scl,i2c_sda<sda", traffic(Bus::i2c), "nt7538") ==
          Bus::m6800);
}

TEST_CASE("the bus is told although a system clock runs long before its first word") {
    const Bus bus = GENERATE(Bus::i2c, Bus::spi3);
    const std::string words =
        traffic(bus).csv({{"scl", "scl"}, {"sda", "sda"}, {"cs", "cs"}, {"clk", "clk"}}, 21'000);
    std::string idle;
    for (int time = 0; time < 21'000; ++time) {
        idle += fmt::format("{},1,1,1,{}\n", time, time % 2);
    }
    const std::string text = std::string{words}.insert(words.find('\n') + 1, idle);
    CHECK(opened(text).likely_bus(chip_type("st7530")) == bus);
}

TEST_CASE("the choice of a select") {
    check_choices(Bus::spi4, {},
                  {{"dc,sck<scl,si,ss", "ss dc sck si"},
                   {"dc,sck<scl,si,cs_n,ce<cs", "cs_n dc sck si"},
                   {"dc,sck<scl,si,ce<cs", "ce dc sck si"},
                   {"dc,sck<scl,si,ce<half", "dc sck si"},
                   {"dc,sck<scl,si,ce<low", "dc sck si"},
                   {"dc,sck<scl,si,cs1_n<cs,cs2", "cs1_n dc sck si"},
                   {"dc,sck<scl,si,cs0_n<cs,cs1_n", "refused"},
                   {"dc,sck<scl,si,cs_n<cs,lcd_cs_n", "lcd_cs_n dc sck si"},
                   {"dc,sck<scl,si,cs_n<cs,o_lcd_cs", "o_lcd_cs dc sck si"},
                   {"dc,sck<scl,si,cs,cs_n_o", "cs_n_o dc sck si"},
                   {"dc,sck<scl,si,spi_cs<cs", "spi_cs dc sck si"},
                   {"dc,sck<scl,si,spi_cs", "dc sck si"},
                   {"dc,sck<scl,si,u.cs_n<cs", "dc sck si"},
                   {"dc,sck<scl,si,lcd.cs_n<cs", "lcd.cs_n dc sck si"},
                   {"dc,sck<scl,si,sd_cs<cs", "dc sck si"},
                   {"dc,sck<scl,si,spi_ce<cs", "dc sck si"},
                   {"lcd_dc,spi_sck<scl,spi_si,spi_cs_n,lcd_ce<cs", "lcd_ce lcd_dc spi_sck spi_si"},
                   {"lcd_dc,spi_sck<scl,spi_si,lcd_cs,lcd_ce<cs", "lcd_cs lcd_dc spi_sck spi_si"},
                   {"x_dc,x_sck<scl,x_si,x_cs", "x_cs x_dc x_sck x_si"},
                   {"lcd_dc,sck<scl,si,oled_cs<cs", "lcd_dc sck si"},
                   {"lcd_dc,sck<scl,si,u.lcd_cs", "u.lcd_cs lcd_dc sck si"},
                   {"a0,scl<scl,sda,cs", "cs a0 scl sda"},
                   {"a0,scl<scl,sda,u.cs<cs", "u.cs a0 scl sda"},
                   {"a0,scl<scl,sda,cs,cs_n<cs", "cs_n a0 scl sda"},
                   {"a0,scl<scl,sda,cs<cs,cs_n", "cs a0 scl sda"},
                   {"a0,scl<scl,sda,a.cs<cs,b.cs<cs", "refused"}});
    check_choices(Bus::i2c, {},
                  {{"scl<scl,sda<sda,cs<low", "cs scl sda"},
                   {"scl<scl,sda<sda,cs", "cs scl sda"},
                   {"scl<scl,sda<sda,cs_n", "scl sda"},
                   {"scl<scl,sda<sda,cs,mosi", "scl sda"},
                   {"scl<scl,sda<sda,lcd_ce<low", "scl sda"},
                   {"lcd.scl<scl,lcd.sda<sda,lcd.cs_n", "lcd.cs_n lcd.scl lcd.sda"}});
}

TEST_CASE("the choice of a reset") {
    check_choices(Bus::spi4, {},
                  {{"dc,sck<scl,si,clk<clk,res<low", "res dc sck si"},
                   {"dc,sck<scl,si,clk<clk,rst_n<rst", "rst_n dc sck si"},
                   {"dc,sck<scl,si,clk<clk,rst_n", "dc sck si"},
                   {"dc,sck<scl,si,clk<clk,rst<starts high,rst_n<rst", "rst_n dc sck si"},
                   {"dc,sck<scl,si,clk<clk,rst_n<rst,lcd_rst", "lcd_rst dc sck si"},
                   {"dc,sck<scl,si,rst<starts high,rst_pin<rst", "rst_pin dc sck si"},
                   {"dc,sck<scl,si,rst_n<starts low,reset<rst", "reset dc sck si"},
                   {"dc,sck,si,clk<clk,rst<rst", "rst dc sck si"},
                   {"dc,sck<scl,si,reset<low", "reset dc sck si"},
                   {"dc,sck<scl,si,u.rst_n<rst", "dc sck si"},
                   {"dc,sck<scl,si,sys_rst_n<rst", "dc sck si"},
                   {"lcd_dc,lcd_sck<scl,lcd_si,rst_n<rst", "rst_n lcd_dc lcd_sck lcd_si"},
                   {"lcd_dc,lcd_sck<scl,lcd_si,rst_n<starts low", "lcd_dc lcd_sck lcd_si"},
                   {"a0,scl<scl,sda,rst<low", "rst a0 scl sda"},
                   {"a0,scl<scl,sda,clk<clk,rst<starts low", "rst a0 scl sda"},
                   {"a0,scl<scl,sda,reset<starts high", "a0 scl sda"},
                   {"a0,scl<scl,sda,reset<starts low", "reset a0 scl sda"},
                   {"a0,scl<scl,sda,rst_n<low", "rst_n a0 scl sda"},
                   {"a0,scl<scl,sda,rst<rst,res_n<rst", "rst a0 scl sda"}});
}

TEST_CASE("the choice within a scope that the user names") {
    check_choices(Bus::spi4, {{}, {}, "u"},
                  {{"dc,sck,si,u.dc,u.sck,u.si,u.v.dc,u.v.sck,u.v.si", "u.dc u.sck u.si"},
                   {"lcd_dc,lcd_sck,lcd_si,u.v.dc,u.v.sck,u.v.si", "u.v.dc u.v.sck u.v.si"},
                   {"dc,sck,si,u.sck,u.si", "dc u.sck u.si"},
                   {"dc,sck,si", "dc sck si"}});
}

TEST_CASE("the choice where the traffic goes first") {
    check_choices(Bus::spi4, {{}, {}, "", true},
                  {{"dc<a0,sck<sda,mosi<scl", "dc mosi sck"},
                   {"dc<cs,cs<a0,p<scl,q<sda", "dc cs p q"},
                   {"dc,o<cs,p<scl,q<sda", "o dc p q"},
                   {"o<a0,dc<a0,p<scl,q<sda", "dc p q"},
                   {"n<rst,o<a0,p<scl,q<sda,r<starts low", "n o p q"},
                   {"n<rst,m<rst,o<a0,p<scl,q<sda", "refused"},
                   {"o<a0,p<scl,q<sda,r<sda", "refused"},
                   {"pmod_cs<cs,o<a0,p<scl,q<sda", "pmod_cs o p q"},
                   {"a.dc<a0,a.sck<scl,a.si<sda,b.dc,b.sck,b.si", "a.dc a.sck a.si"},
                   {"cs,o<a0,p<scl,q<sda", "cs o p q"},
                   {"n<starts high,o<a0,p<scl,q<sda", "o p q"},
                   {"o,p,q", "refused"}});
}
