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

/// Beside the bus: a system clock, a design's resets, and a select that is active half the time.
Recording traffic(Bus bus) {
    Recording recording =
        bus == Bus::i2c ? Recording{}.reset().i2c({0x78, 0x00, 0xAF}) : Recording::spi4();
    const std::size_t half = recording.samples.size() / 2;
    return recording.add("clk", [](std::size_t n) { return n % 2 == 1; })
        .add("starts high", [](std::size_t n) { return n < 2; })
        .add("starts low", [](std::size_t n) { return n >= 2; })
        .add("half", [&](std::size_t n) { return n < half; })
        .add("low", [](std::size_t) { return false; })
        .add("high", [](std::size_t) { return true; });
}

std::string taken_among(std::string_view signals, Bus bus, const PinMap& pins) {
    Recording::Columns columns;
    for (const std::string_view signal : detail::split(signals, ',')) {
        const std::size_t mark = signal.find('<');
        columns.emplace_back(mark == std::string_view::npos ? "high" : signal.substr(mark + 1),
                             signal.substr(0, mark));
    }
    const std::string text = traffic(bus).csv(columns);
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

} // namespace

TEST_CASE("the choice of the pins that carry the words") {
    check_choices(Bus::spi4, {},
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
