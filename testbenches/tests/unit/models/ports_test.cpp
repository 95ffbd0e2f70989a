// The kinds of signal that the ports bind to.
#include "support/files.hpp"
#include "systemc_bench.hpp"

#include <lcdsim/nt7538.hpp>
#include <lcdsim/st7528.hpp>
#include <lcdsim/st7530.hpp>

#include <catch2/catch.hpp>

#include <array>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace sc_core;
using namespace sc_dt;
using Catch::Contains;

namespace {

/// An NT7538 with its control pins on signals of one type, and an MPU that works them by hand.
template <typename Control = sc_signal<bool>>
struct HandBoard {
    using Value = std::decay_t<decltype(std::declval<Control>().read())>;

    HandBoard() { lcd.res_n(rst), lcd.cs1_n.bind(cs), lcd.a0(a0), lcd.wr_n(wr), lcd.rd_n(rd); }

    static void set(Control& pin, bool level) {
        pin.write(Value{level});
        wait(500, SC_NS);
    }

    /// Resets and selects the chip, and then runs `body`.
    void run(const std::function<void()>& body) {
        sc_spawn([&] {
            for (Control* pin : {&cs, &wr, &rd, &a0}) {
                pin->write(Value{true});
            }
            set(rst, false), wait(10, SC_US), set(rst, true), wait(1, SC_US), set(cs, false);
            body();
        });
        sc_start();
    }

    void write() { wait(100, SC_NS), set(wr, false), set(wr, true); }

    /// The status of a chip that was just reset: ADC normal, and the display off.
    static constexpr unsigned status = 0x60;

    void read_status(const std::function<void()>& sample = [] {}) {
        set(a0, false), set(rd, false), sample(), set(rd, true);
    }

    [[nodiscard]] std::vector<Rule> rules() {
        std::vector<Rule> broken;
        for (const Finding& finding : lcd.finish().findings()) {
            broken.push_back(finding.rule);
        }
        return broken;
    }

    Nt7538 lcd{"lcd"};
    Control rst, cs, a0, wr, rd;
};

/// Has one port, which an inner port may be bound to.
template <typename Port>
struct Holder : sc_module {
    explicit Holder(const sc_module_name& name) : sc_module{name} {}
    Port port{"port"};
};

using Bits = sc_signal<bool>;

} // namespace

TEMPLATE_TEST_CASE("The data port takes a plain signal, and says that it cannot answer there", "",
                   sc_lv<8>, sc_bv<8>, sc_uint<8>, sc_uint<12>, std::uint8_t, std::uint32_t) {
    HandBoard<> board;
    sc_signal<TestType> data;
    Holder<sc_out<TestType>> design{"design"};
    design.port(data);
    board.lcd.d(data);
    board.run([&] {
        design.port.write(0xA3);
        board.write();
        CHECK(board.lcd.chip().findings().empty());
        board.read_status();
        board.read_status();
    });
    CHECK(board.lcd.chip().ram()[0] == 0xA3);
    REQUIRE(board.rules() == std::vector{Rule::unanswered_read});
    CHECK(board.lcd.chip().count(Rule::unanswered_read) == 2);
    CHECK_THAT(board.lcd.chip().findings()[0].message, Contains("cannot drive lcd.d"));
}

TEST_CASE("A parent's input port takes writes, and is never driven") {
    HandBoard<> board;
    sc_signal_rv<8> data;
    Holder<sc_in_rv<8>> wrapper{"wrapper"};
    board.lcd.d(wrapper.port);
    wrapper.port(data);
    board.run([&] {
        data.write(0xA3);
        board.write();
        data.write("ZZZZZZZZ");
        board.read_status([&] { CHECK(data.read().to_string() == "ZZZZZZZZ"); });
    });
    CHECK(board.lcd.chip().ram()[0] == 0xA3);
    CHECK(board.rules() == std::vector{Rule::unanswered_read});
}

TEST_CASE("Resolved wires carry every pin, and reads too") {
    HandBoard<sc_signal_resolved> board;
    std::array<sc_signal_resolved, 8> data;
    for (std::size_t n = 0; n < data.size(); ++n) {
        board.lcd.d.bind_bit(static_cast<int>(n), data[n]);
    }
    const auto put = [&](const sc_lv<8>& value) {
        for (std::size_t n = 0; n < data.size(); ++n) {
            data[n].write(value[static_cast<int>(n)]);
        }
    };
    board.run([&] {
        put(0xA3);
        board.write();
        put("ZZZZZZZZ");
        board.read_status([&] { CHECK(board.lcd.d.read() == board.status); });
        CHECK(data[6].read() == SC_LOGIC_Z);
    });
    CHECK(board.lcd.chip().ram()[0] == 0xA3);
    CHECK(board.rules().empty());
}

TEST_CASE("The low half of a wider resolved bus carries reads") {
    HandBoard<> board;
    sc_signal_rv<16> data;
    board.lcd.d(data);
    board.run([&] { board.read_status([&] { CHECK(data.read() == "ZZZZZZZZ01100000"); }); });
    CHECK(board.rules().empty());
}

TEST_CASE("Separate out, in and enable lines carry reads, and show contention") {
    HandBoard<> board;
    sc_signal<std::uint32_t> out;
    sc_signal<std::uint32_t> in;
    Bits enable;
    board.lcd.d.bind_split(out, in, enable);
    board.run([&] {
        out.write(0xA3);
        enable.write(true);
        board.write();
        enable.write(false);
        board.read_status([&] { CHECK(in.read() == board.status); });
        CHECK(in.read() == 0xFF);
        CHECK(board.lcd.chip().findings().empty());
        board.write();
        enable.write(true);
        board.read_status([&] { CHECK(board.lcd.d.read() == "XX1000XX"); });
    });
    CHECK(board.lcd.chip().ram()[0] == 0xA3);
    CHECK(board.lcd.chip().count(Rule::unknown_level) == 1);
    CHECK(board.lcd.chip().count(Rule::bus_contention) > 0);
}

TEST_CASE("X and Z on control pins reach the chip, and either select pad deselects") {
    HandBoard<sc_signal<sc_logic>> board;
    sc_signal<sc_logic> cs2{"cs2", SC_LOGIC_1};
    sc_signal<std::uint8_t> data{"data", 0xE3};
    board.lcd.cs2(cs2);
    board.lcd.d(data);
    board.run([&] {
        cs2.write(SC_LOGIC_0);
        board.cs.write(SC_LOGIC_X);
        board.write();
        CHECK(board.lcd.chip().ram()[0] == 0);
        CHECK(board.lcd.chip().findings().empty());
        cs2.write(SC_LOGIC_1);
        board.cs.write(SC_LOGIC_0);
        board.write();
        CHECK(board.lcd.chip().ram()[0] == 0xE3);
        board.a0.write(SC_LOGIC_Z);
        board.write();
        CHECK(board.lcd.a0.level() == Level::z);
    });
    CHECK(board.rules() == std::vector{Rule::unknown_level, Rule::floating_pin});
}

TEST_CASE("A master drives two-state and sc_logic signals") {
    St7530 lcd{"lcd", on(Bus::i8080_16)};
    Master master{"master", lcd.chip().bus_spec()};
    sc_signal<sc_uint<16>> data;
    std::array<sc_signal<sc_logic>, 3> controls;
    Bits select;
    lcd.d16(data), lcd.rst(controls[0]), lcd.a0(controls[1]), lcd.rw_wr(controls[2]);
    master.d16(data), master.rst_n(controls[0]), master.a0(controls[1]), master.wr_n(controls[2]);
    lcd.xcs(select), master.cs_n(select);
    sc_spawn([&] {
        master.reset();
        master.command({0x5C});
        master.data({0xF800});
    });
    sc_start();
    CHECK(lcd.chip().ram()[0] == 31);
    CHECK(lcd.chip().findings().empty());
}

TEST_CASE("An SDA with a single driver says that the chip cannot acknowledge") {
    St7528 lcd{"lcd", on(Bus::i2c)};
    Master master{"master", lcd.chip().bus_spec()};
    Bits scl;
    sc_signal<sc_logic> sda;
    lcd.scl(scl), lcd.sda(sda), master.scl(scl), master.sda(sda);
    sc_spawn([&] { CHECK_FALSE(master.command({0xE3})); });
    sc_start();
    REQUIRE(lcd.chip().count(Rule::unanswered_read) == 1);
    CHECK_THAT(lcd.chip().findings()[0].message, Contains("lcd.sda to acknowledge"));
}

TEST_CASE("Bindings that cannot work are refused by name") {
    HandBoard<> board;
    Bits wire;
    sc_signal<sc_uint<4>> narrow;
    sc_signal<std::uint32_t> wide;
    CHECK_THROWS_WITH(board.lcd.d(narrow), Contains("lcd.d needs 8 bits or more"));
    CHECK_THROWS_WITH(board.lcd.cs2(wide), Contains("lcd.cs2 needs a single bit"));
    CHECK_THROWS_WITH(board.lcd.d.bind_bit(8, wire), Contains("has no bit 8"));
    CHECK_THROWS_WITH(board.lcd.d.bind_split(wide, std::as_const(wide), wire),
                      Contains("a signal or an output port"));
    for (int n = 0; n < 7; ++n) {
        board.lcd.d.bind_bit(n, wire);
    }
    CHECK_THROWS_WITH(board.lcd.d.bind_bit(3, wire), Contains("bit 3 of lcd.d is bound twice"));
    CHECK_THROWS_WITH(sc_start(), Contains("needs these ports bound: lcd.d bit 7"));
}

namespace {

/// A user's module that is built from the library's ports.
struct Counter : sc_module {
    explicit Counter(const sc_module_name& name) : sc_module{name} {
#if SC_VERSION_MAJOR < 3
        SC_HAS_PROCESS(Counter);
#endif
        SC_METHOD(count);
        sensitive << clock.pos() << spare.neg();
        dont_initialize();
    }

    void count() { value->write(++edges + (clock->read() && clock.posedge() && clock ? 0 : 100)); }

    Input<bool> clock{"clock"};
    Input<bool> spare{"spare"};
    DataPort<4> value{"value"};
    unsigned edges = 0;
};

} // namespace

TEST_CASE("The ports serve in a user's own modules, as sc_in and sc_inout do") {
    Counter plain{"plain"};
    Counter adapted{"adapted"};
    Holder<sc_out<bool>> output{"output"};
    Holder<Input<bool>> input{"input"};
    Bits clock;
    sc_signal<sc_logic> logic_clock{"logic_clock", SC_LOGIC_0};
    sc_signal<sc_lv<4>> plain_value;
    sc_signal<sc_uint<4>> adapted_value;
    output.port(clock), plain.clock.bind(output.port), plain.value(plain_value);
    adapted.clock(input.port), input.port(logic_clock), adapted.value(adapted_value);
    sc_spawn([&] {
        for (const bool level : {true, false, true, false, true}) {
            clock.write(level);
            logic_clock.write(sc_logic{level});
            wait(1, SC_NS);
        }
    });
    sc_start();
    CHECK(plain_value.read() == 3);
    CHECK(adapted_value.read() == 3);
    CHECK(plain.spare.level() == Level::z);
}

TEST_CASE("Ports bind to constant signals, exports and vectors, and by position") {
    struct Unprintable {
        bool operator==(const Unprintable& /*other*/) const { return true; }
    };
    const Holder<Input<Unprintable>> unbound{"unbound"};
    HandBoard<> board;
    const Bits high{"high", true};
    Bits low{"low", false};
    sc_signal_rv<8> data;
    sc_vector<sc_signal<double>> volts{"volts", 132};
    Holder<sc_export<sc_signal_in_if<bool>>> source{"source"};
    Holder<sc_out<bool>> outer{"outer"};
    Holder<Input<bool>> inner{"inner"};
    source.port(low), outer.port(low), inner(outer.port);
    board.lcd.cs2(high), board.lcd.scl(source.port), board.lcd.d(data), board.lcd.seg.bind(volts);
    sc_start(1, SC_NS);
    CHECK(board.lcd.cs2.read());
    CHECK(board.lcd.scl.level() == Level::low);
    CHECK(inner.port.level() == Level::low);
    CHECK(board.lcd.seg[131].size() == 1);
    CHECK(unbound.port.size() == 0);
}

TEST_CASE("sc_trace takes ports before they are bound, and shows X and Z") {
    const Scratch folder;
    HandBoard<sc_signal<sc_logic>> board;
    sc_signal<std::uint32_t> data;
    sc_trace_file* const file = sc_create_vcd_trace_file((folder / "ports").c_str());
    sc_trace(file, board.lcd.d, "data");
    sc_core::sc_trace(file, board.lcd.a0, "address");
    sc_trace(file, board.lcd.cs2, "unbound");
    board.lcd.d(data);
    board.run([&] {
        data.write(0xA3);
        board.a0.write(SC_LOGIC_Z);
        wait(1, SC_US);
    });
    sc_close_vcd_trace_file(file);
    CHECK_THAT(read_file(folder / "ports.vcd"), Contains("address") && Contains("\nzaaaa") &&
                                                    Contains("b10100011 ") && !Contains("unbound"));
}

TEST_CASE("The driver pads are also a vector of plain sc_ports, as in release 1.0") {
    using Port = sc_port<sc_signal_inout_if<double>, 1, SC_ZERO_OR_MORE_BOUND>;
    Nt7538 lcd{"lcd"};
    const WiredBoard board{lcd};
    sc_signal<double> volts{"volts"};
    sc_vector<Port>& plain = lcd.seg;
    const sc_vector<InOut<double>>& ports = lcd.seg;
    REQUIRE(plain.size() == 132);
    plain[5](volts);
    sc_start(SC_ZERO_TIME);
    CHECK(ports[5].get_interface() == &volts);
}

TEST_CASE("A master takes other limits before the simulation, and keeps its exact intervals") {
    Config low = on(Bus::spi4);
    low.vdd = 1.8;
    Nt7538 lcd{"lcd", low};
    BusSignals wires{"wires"};
    Master master{"master", Nt7538::make_chip(on(Bus::spi4)).bus_spec()};
    lcd.bind(wires), master.bind(wires);
    master.set_interval(Rule::select_hold, std::chrono::nanoseconds{1});
    CHECK_THROWS_WITH(master.set_spec(Nt7538::make_chip().bus_spec()), Contains("spi4"));
    master.set_spec(lcd.chip().bus_spec());
    sc_spawn([&] {
        master.reset();
        master.command({0xE3, 0xE3});
    });
    sc_start();
    CHECK(broken_rules(lcd.finish()) == Names{"select-hold"});
    CHECK_THROWS_AS(master.set_spec(lcd.chip().bus_spec()), Error);
}
