// The modules under the kernel. Each case needs a process of its own.

#include "support/pin_rig.hpp"
#include "systemc_bench.hpp"

#include <lcdsim/nt7538.hpp>
#include <lcdsim/st7528.hpp>
#include <lcdsim/st7530.hpp>
#include <lcdsim/st7573.hpp>
#include <lcdsim/st7586s.hpp>

#include <catch2/catch.hpp>

#include <deque>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace sc_core;
using namespace std::chrono_literals;
using Catch::Contains;

TEST_CASE("Every module takes words on each of its buses, and gives them back where it can") {
    std::vector<std::unique_ptr<PinModule>> modules;
    std::deque<WiredBoard> boards;
    std::size_t finished = 0;
    for (const Setup& setup : every_setup()) {
        PinModule& lcd = *modules.emplace_back(setup.type->make_module(
            sc_gen_unique_name("lcd"), setup.type->make_chip(on(setup.bus), {})));
        Master& master = boards.emplace_back(lcd).master;
        sc_spawn([&lcd, &master, &finished, setup] {
            Rig words{setup.type->name(), {}, on(setup.bus)};
            words.start_up().data({0xC3, 0x18, 0xDB, 0x40});
            master.reset();
            start_up(master, setup.type->name());
            CHECK(master.data({0xC3, 0x18, 0xDB, 0x40}));
            CHECK((lcd.chip().ram() == words.chip.ram()));
            if (master.spec().reads_status) {
                CHECK(master.read(Register::command) == words.status());
            } else {
                CHECK_THROWS_WITH(master.read(Register::command), Contains("no status read"));
            }
            CHECK(lcd.chip().findings().empty());
            ++finished;
        });
    }
    sc_start();
    CHECK(finished == every_setup().size());
}

TEST_CASE("A missing pin is named at elaboration") {
    Nt7538 lcd{"lcd", on(Bus::spi4)};
    sc_signal<bool> wire;
    lcd.cs1_n(wire);
    lcd.scl(wire);
    CHECK_THROWS_WITH(sc_start(), Contains("needs these ports bound: lcd.a0, lcd.si"));
}

TEST_CASE("A data bus that no one else drives floats") {
    Nt7538 lcd{"lcd"};
    BusSignals signals{"bus"};
    lcd.bind(signals);
    sc_start(1, SC_US);
    CHECK(signals.d.read().to_string() == "ZZZZZZZZ");
}

TEST_CASE("A master names its missing pins too") {
    Master master{"master", chip_type("nt7538").bus_spec(Bus::m6800, 3.3)};
    CHECK_THROWS_WITH(master.command({0}), Contains("from a thread process"));
    CHECK_THROWS_WITH(sc_start(), Contains("master.d, master.a0, master.e"));
}

TEST_CASE("Modules refuse what does not fit them") {
    CHECK_THROWS_WITH((St7573{"wrong", make_chip("nt7538")}), Contains("cannot hold the nt7538"));
    St7586s lcd{"lcd"};
    const WiredBoard board{lcd};
    sc_signal<double> icon;
    lcd.coms(icon);
    CHECK_THROWS_WITH(sc_start(), Contains("no icon common"));
}

TEST_CASE("An hour of idle display schedules no kernel event") {
    St7528 lcd{"lcd"};
    WiredBoard board{lcd};
    sc_spawn([&] {
        board.master.reset();
        start_up(board.master, "st7528");
        board.master.data({0x01, 0x01, 0x01, 0x01});
    });
    sc_start(1, SC_MS);
    const sc_dt::uint64 deltas = sc_delta_count();
    CHECK_FALSE(sc_pending_activity());
    sc_start(3600, SC_SEC);
    CHECK(sc_delta_count() == deltas);
    CHECK(lit(lcd.chip().dots()) == Lit{{0, 0, 15}});
}

TEST_CASE("Chips share a bus, each with its own select or address") {
    St7573 first{"first"};
    St7528 second{"second"};
    // The slower of the two chips sets the pace.
    WiredBoard parallel{first};
    parallel.master.set_interval(Rule::write_cycle, 1us);
    parallel.master.set_interval(Rule::write_active, 400ns);
    sc_signal<bool> second_select{"second_select", true};
    second.bind(parallel.signals, second_select);
    parallel.master.cs_n(second_select);

    St7528::Straps straps;
    straps.sa = 1;
    St7528 third{"third", on(Bus::i2c), straps};
    St7530 fourth{"fourth", on(Bus::i2c)};
    WiredBoard i2c{third};
    fourth.bind(i2c.signals);

    sc_spawn([&] {
        parallel.master.reset();
        parallel.master.data({0x11});
        parallel.master.use_chip_select(1);
        parallel.master.data({0x22, 0x33});
        CHECK(parallel.master.read(Register::command) == 0x02);
        CHECK_THROWS_AS(parallel.master.use_chip_select(2), Error);

        i2c.master.reset();
        CHECK(i2c.master.data({0x44}));
        i2c.master.use_i2c_address(0x3C);
        i2c.master.begin_transfer();
        CHECK(i2c.master.command({0x5C}));
        CHECK(i2c.master.data({0xF8, 0x00}));
        i2c.master.end_transfer();
        i2c.master.use_i2c_address(0x3E);
        CHECK_FALSE(i2c.master.data({0x55}));
    });
    sc_start();
    const auto head = [](PinModule& lcd) {
        // An ST7528 warns that it shares its I2C bus.
        CHECK(lcd.chip().findings().size() == (lcd.chip().count(Rule::shared_bus) > 0 ? 1 : 0));
        return std::vector<int>(lcd.chip().ram().begin(), lcd.chip().ram().begin() + 2);
    };
    CHECK(head(first) == std::vector{0x11, 0});
    CHECK(head(second) == std::vector{0x22, 0x33});
    CHECK(head(third) == std::vector{0x44, 0});
    CHECK(head(fourth) == std::vector{31, 0});
}

TEST_CASE("Serial buses work through the pads of the data bus, and CS2 gates them") {
    sc_signal_rv<8> nt_data;
    sc_signal_rv<8> st_data;
    sc_signal<bool> low{"low", false};
    sc_signal<bool> high{"high", true};
    sc_signal<bool> cs2{"cs2", true};
    sc_signal<bool> clock;
    Nt7538 nt{"nt", on(Bus::spi4)};
    nt.d(nt_data);
    nt.cs1_n(low);
    nt.cs2(cs2);
    nt.a0(high);
    St7586s st{"st", on(Bus::spi4)};
    st.d(st_data);
    st.csb(low);
    st.a0(clock);
    const auto shift = [&](unsigned byte, unsigned a0) {
        for (int n = 15; n >= 0; --n) {
            const unsigned level = byte >> (n / 2) & 1;
            const unsigned edge = n % 2 == 0 ? 1 : 0;
            nt_data.write(level << 7 | edge << 6);
            st_data.write(level | a0 << 1);
            clock.write(edge != 0);
            wait(200, SC_NS);
        }
    };
    sc_spawn([&] {
        shift(0x2C, 0);
        cs2.write(false);
        shift(0xC3, 1);
    });
    sc_start();
    CHECK(nt.chip().ram()[0] == 0x2C);
    CHECK(nt.chip().ram()[1] == 0);
    CHECK(st.chip().ram()[0] == 0xC3);
}

TEST_CASE("A master NT7538 leads a slave, so that the two drive one panel") {
    Nt7538::Straps straps;
    straps.role = Nt7538Straps::Role::slave;
    Nt7538 left{"left"};
    Nt7538 right{"right", {}, straps};
    WiredBoard board{left};
    sc_signal<bool> right_select{"right_select", true};
    right.bind(board.signals, right_select);
    board.master.cs_n(right_select);
    sc_signal<bool> cl;
    sc_signal<bool> fr;
    sc_signal<bool> dof;
    sc_signal<double> v0;
    std::array<sc_signal<double>, 2> com5;
    std::array<sc_signal<double>, 2> seg0;
    left.cl(cl);
    left.fr(fr);
    left.dof_n(dof);
    left.v0(v0);
    right.cl_in(cl);
    right.fr_in(fr);
    right.dof_n_in(dof);
    right.v0_in(v0);
    for (const std::size_t n : {0U, 1U}) {
        Nt7538& lcd = n == 0 ? left : right;
        lcd.com[5](com5[n]);
        lcd.seg[0](seg0[n]);
    }
    sc_spawn([&] {
        board.master.reset();
        for (const int chip : {0, 1}) {
            board.master.use_chip_select(chip);
            start_up(board.master, "nt7538");
            board.master.data({0x20});
        }
        wait(50, SC_MS);
        std::set<long> across;
        for (int line = 0; line < 130; ++line) {
            wait(cl.negedge_event());
            CHECK(com5[0].read() == com5[1].read());
            CHECK(seg0[0].read() == seg0[1].read());
            across.insert(std::lround((com5[0].read() - seg0[1].read()) / v0.read() * 9));
        }
        CHECK(across == std::set<long>{-9, -1, 1, 9});
        CHECK(lit(right.chip().dots()) == Lit{{0, 5}});
        CHECK(right.chip().findings().empty());

        board.master.use_chip_select(0);
        board.master.command({0xAE});
        wait(1, SC_MS);
        CHECK(lit(right.chip().dots()).empty());
        sc_stop();
    });
    sc_start();
    CHECK(sc_end_of_simulation_invoked());
}

TEST_CASE("The static indicator blinks on FRS, in standby too") {
    Nt7538 lcd{"lcd"};
    WiredBoard board{lcd};
    sc_signal<bool> fr;
    sc_signal<bool> frs;
    lcd.fr(fr);
    lcd.frs(frs);
    const auto changes_in_two_seconds = [&] {
        int changes = 0;
        bool lit = fr.read() != frs.read();
        for (int ms = 0; ms < 2000; ms += 5) {
            wait(5, SC_MS);
            changes +=
                std::exchange(lit, fr.read() != frs.read()) != (fr.read() != frs.read()) ? 1 : 0;
        }
        return changes;
    };
    sc_spawn([&] {
        board.master.reset();
        CHECK(changes_in_two_seconds() == 0);
        board.master.command({0xAD, 0x01, 0xA5});
        CHECK(changes_in_two_seconds() == Approx(4).margin(1));
        board.master.command({0xAD, 0x02});
        CHECK(changes_in_two_seconds() == Approx(8).margin(1));
        board.master.command({0xAC});
    });
    sc_start();
    CHECK(sc_time_stamp() > sc_time{6, SC_SEC});
    CHECK(fr.read() == frs.read());
}

TEST_CASE("A coarse time resolution works") {
    sc_set_time_resolution(1, SC_NS);
    St7528 lcd{"lcd"};
    WiredBoard board{lcd};
    std::optional<std::uint16_t> status;
    sc_spawn([&] {
        board.master.reset();
        status = board.master.read(Register::command);
        board.master.data({0x5A});
    });
    sc_start();
    CHECK(status == 0x02);
    CHECK(lcd.chip().ram()[0] == 0x5A);
    CHECK(lcd.chip().findings().empty());
    CHECK(to_sc_time(Time{1001}) == sc_time{2, SC_NS});
}

TEST_CASE("A fine time resolution works") {
    sc_set_time_resolution(1, SC_FS);
    CHECK(from_sc_time(sc_time{1999, SC_FS}) == Time{1});
    CHECK(to_sc_time(3ns) == sc_time{3, SC_NS});
    CHECK(to_sc_time(-3ns) == SC_ZERO_TIME);
}
