// Reports, and the end of a run.
#include "systemc_bench.hpp"

#include <lcdsim/nt7538.hpp>
#include <lcdsim/st7528.hpp>

#include <catch2/catch.hpp>
#include <fmt/core.h>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace sc_core;
using namespace std::chrono_literals;
using Catch::Contains;

namespace {

void fill_eight_pages(Master& master) {
    const std::vector<std::uint16_t> page(132, 0xFF);
    for (std::uint16_t address = 0xB0; address < 0xB8; ++address) {
        master.command({address, 0x10, 0x00});
        master.write(Register::data, page.data(), page.size());
    }
}

} // namespace

TEST_CASE("Findings reach sc_report once, and do not end the simulation") {
    keep_reports();
    Nt7538 lcd{"lcd", on(Bus::spi4)};
    WiredBoard board{lcd};
    sc_spawn([&] {
        board.master.reset();
        board.master.set_interval(Rule::clock_high, 59ns);
        board.master.command({0xE3, 0xE3, 0xFF});
        sc_stop();
    });
    sc_start();
    CHECK(reports_with("/lcdsim/clock-high lcd: at ") == 1);
    CHECK(reports_with("times in all, at worst 59 ns") == 1);
    CHECK(reports_with("/lcdsim/reserved-command") == 1);
}

TEST_CASE("A user can ask for a finding to throw") {
    keep_reports();
    sc_report_handler::set_actions("/lcdsim/reset-width", SC_THROW);
    Nt7538 quiet{"quiet"};
    Nt7538 lcd{"lcd"};
    WiredBoard quiet_board{quiet};
    WiredBoard board{lcd};
    quiet.set_reporting(false);
    sc_spawn([&] {
        quiet_board.master.reset(1us);
        board.master.reset(2us);
    });
    CHECK_THROWS_WITH(sc_start(), Contains("lcd: at") && Contains("2 "));
    CHECK(quiet.chip().count(Rule::reset_width) == 1);
}

TEST_CASE("What a user sets for all errors holds for findings too") {
    keep_reports();
    sc_report_handler::set_actions(SC_ERROR, SC_DISPLAY | SC_STOP);
    Nt7538 lcd{"lcd"};
    WiredBoard board{lcd};
    sc_spawn([&] { board.master.reset(1us, 1ms); });
    sc_start();
    REQUIRE(reports_with("/lcdsim/reset-width") == 1);
    CHECK(kept_reports.front().actions == (SC_DISPLAY | SC_STOP));
    CHECK(sc_time_stamp() < sc_time{1, SC_MS});
    CHECK(sc_report_handler::set_actions(SC_ERROR) == (SC_DISPLAY | SC_STOP));
}

TEST_CASE("finish() shows all that was drawn just before the end") {
    keep_reports();
    Nt7538 lcd{"lcd"};
    WiredBoard board{lcd};
    sc_spawn([&] {
        board.master.reset();
        start_up(board.master, "nt7538");
        fill_eight_pages(board.master);
        sc_stop();
    });
    sc_start();
    CHECK(lit(lcd.chip().dots()).size() < 8448);
    CHECK(lit(lcd.finish().dots()).size() == 8448);

    const Time end = lcd.chip().now();
    CHECK(lcd.finish().now() == end);
    CHECK(lcd.chip().findings().empty());
    CHECK(reports_with("/lcdsim/") == 0);
}

TEST_CASE("finish() needs no sc_stop(), and tells of repeats and a blank screen once") {
    keep_reports();
    Nt7538 lcd{"lcd"};
    WiredBoard board{lcd};
    sc_spawn([&] {
        board.master.reset();
        board.master.command({0xFF, 0xFF, 0x25, 0x2F, 0xB0});
        board.master.data({0x01});
        board.master.command({0x81});
    });
    sc_start();
    CHECK(reports_with("blank") == 0);
    CHECK(lcd.finish().count(Rule::missing_parameter) == 1);
    lcd.finish();
    sc_stop();
    CHECK(lcd.chip().count(Rule::missing_parameter) == 1);
    CHECK(reports_with("2 times in all") == 1);
    CHECK(reports_with("/lcdsim/blank-screen lcd: ") == 1);
    CHECK(reports_with("display-off: the display is off") == 1);
}

TEST_CASE("After finish() a run goes on once the kernel has caught up, and warns before that") {
    Nt7538 lcd{"lcd"};
    WiredBoard board{lcd};
    sc_spawn([&] {
        board.master.reset();
        start_up(board.master, "nt7538");
        board.master.data({0x01});
        wait(to_sc_time(lcd.finish().now()) - sc_time_stamp());
        board.master.data({0x01});
        CHECK(lit(lcd.finish().dots()) == Lit{{0, 0}, {1, 0}});
        CHECK(lcd.chip().findings().empty());
        board.master.data({0x01});
    });
    sc_start();
    REQUIRE(lcd.chip().count(Rule::time_order) > 0);
    CHECK_THAT(lcd.chip().findings().front().message, Contains("after finish()"));
}

TEST_CASE("sc_stop() reports a blank screen with every reason, unless reporting is off") {
    keep_reports();
    Nt7538 lcd{"lcd"};
    Nt7538 quiet{"quiet"};
    const WiredBoard board{lcd};
    const WiredBoard quiet_board{quiet};
    quiet.set_reporting(false);
    sc_start(1, SC_US);
    sc_stop();
    CHECK(reports_with("/lcdsim/blank-screen") == 1);
    for (const char* reason : {"display-off: ", "power-off: ", "nothing-drawn: "}) {
        CHECK(reports_with(reason) == 1);
    }
    CHECK(lcd.chip().findings().empty());
}

TEST_CASE("A chip select that is unbound on I2C counts as low") {
    St7528 lcd{"lcd", on(Bus::i2c)};
    WiredBoard board{lcd};
    sc_spawn([&] {
        board.master.reset();
        CHECK(board.master.data({0x5A}));
    });
    sc_start();
    CHECK(lcd.csb.size() == 0);
    CHECK(lcd.finish().ram()[0] == 0x5A);
}

TEST_CASE("A note is information, and a report says where its finding came from") {
    keep_reports();
    Nt7538 lcd{"lcd"};
    const WiredBoard board{lcd};
    int asked = 0;
    lcd.chip().set_locator([&] { return fmt::format("pc {}", ++asked); });
    sc_start(1, SC_US);
    CHECK(asked == 0);
    for (const Time time : {2us, 3us}) {
        lcd.chip().add_finding(time, Rule::flicker, "it flickers");
    }
    sc_stop();
    CHECK(reports_with("/lcdsim/flicker lcd: at 2 us (pc 1), it flickers") == 1);
    CHECK(reports_with("the note at 2 us happened 2 times in all, last at 3 us") == 1);
    CHECK(sc_report_handler::get_count("/lcdsim/flicker", SC_INFO) == 2);
}

TEMPLATE_TEST_CASE("The power port cuts the supplies and brings them back", "", bool,
                   sc_dt::sc_logic) {
    keep_reports();
    Nt7538 lcd{"lcd"};
    WiredBoard board{lcd};
    sc_signal<TestType> power{"power"};
    sc_signal<double> v0{"v0"};
    lcd.power(power), lcd.v0(v0);
    const auto set_power = [&](bool on) {
        power.write(TestType{on});
        wait(1, SC_MS);
    };
    sc_spawn([&] {
        wait(1, SC_MS);
        CHECK_FALSE(lcd.chip().powered()); // It was never driven: low, or X.
        set_power(true);
        board.master.reset();
        start_up(board.master, "nt7538");
        board.master.data({0x5A});
        wait(1, SC_MS);
        CHECK(lcd.chip().ram()[0] == 0x5A);
        CHECK(v0.read() > 5);
        CHECK(lcd.chip().findings().empty());

        set_power(false);
        CHECK(v0.read() == 0);
        board.master.data({0x5A});
        set_power(true);
        board.master.command({0xE3});
    });
    sc_start(20, SC_MS);
    CHECK(lcd.chip().ram()[0] == 0);
    CHECK(lcd.chip().count(Rule::unpowered) == 1);
    CHECK(lcd.chip().count(Rule::no_reset) == 1);
}
