#include "target_bench.hpp"

#include <lcdsim/serial_target.hpp>
#include <lcdsim/tlm_bridge.hpp>

#include <catch2/catch.hpp>

namespace lcdsim::tlm_test {
namespace {

using namespace std::chrono_literals;
using Catch::Contains;

TEST_CASE("b_transport adds the datasheet's cycle time for each word") {
    TargetBench bench{chip_on("st7586s", Bus::i8080)};
    CHECK(bench.cpu.write(command_address, {0x2C}) == tlm::TLM_OK_RESPONSE);
    CHECK(bench.elapsed() == ns(240));
    bench.cpu.write(data_address, {0xFF, 0x1C, 0xE3});
    CHECK(bench.elapsed() == ns(4 * 240));
    bench.cpu.write(command_address, {0x2E});
    CHECK(bench.cpu.read(data_address, 3).back() == 0x1C);
    CHECK(bench.elapsed() == ns(5 * 240 + 3 * 500));
    CHECK(sc_core::sc_time_stamp() == sc_core::SC_ZERO_TIME);
}

TEST_CASE("a word on a serial bus takes its clocks") {
    TlmTarget<> spi4{"spi4", chip_on("nt7538", Bus::spi4)};
    TlmTarget<> spi3{"spi3", chip_on("st7530", Bus::spi3)};
    TlmTarget<> i2c{"i2c", chip_on("st7528", Bus::i2c)};
    const auto word_time = [](TlmDevice& target) {
        sc_core::sc_time delay;
        reset(target, delay);
        const sc_core::sc_time start = delay;
        Transaction display_off{tlm::TLM_WRITE_COMMAND, command_address, {0xAE}};
        target.b_transport(display_off, delay);
        return delay - start;
    };
    CHECK(word_time(spi4) == ns(8 * 120));
    CHECK(word_time(spi3) == ns(9 * 100));
    CHECK(word_time(i2c) == ns(9 * 2500));
}

void check_times_at_resolution(sc_core::sc_time_unit unit) {
    sc_core::sc_set_time_resolution(1, unit);
    TargetBench bench;
    bench.cpu.write(data_address, {1});
    bench.cpu.write(data_address, {2, 3});
    CHECK(bench.elapsed() == ns(3 * 240));
    CHECK(bench.lcd.chip().now() == 120020us + 720ns);
}

TEST_CASE("the kernel may count nanoseconds") { check_times_at_resolution(sc_core::SC_NS); }
TEST_CASE("the kernel may count femtoseconds") { check_times_at_resolution(sc_core::SC_FS); }

TEST_CASE("making targets leaves the kernel's time resolution open") {
    BusSignals pins{"pins"};
    Nt7538 behind{"behind"};
    TlmBridge<> bridge{"bridge", behind};
    Initiator other{"other"};
    behind.bind(pins);
    bridge.master.bind(pins);
    other.socket.bind(bridge.socket);
    const SpiTarget spi{"spi", chip_on("nt7538", Bus::spi4)};
    Initiator cpu{"cpu"};
    TlmTarget<Nt7538> lcd{"lcd"};
    cpu.socket.bind(lcd.socket);
    lcd.power_on_reset();

    sc_core::sc_set_time_resolution(1, sc_core::SC_NS);
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    cpu.write(data_address, {1});
    cpu.write(data_address, {2});
    CHECK(cpu.delay.value() == 480);
    CHECK(lcd.chip().now() == 480ns);
}

TEST_CASE("each word of a burst is latched at its own time") {
    WordLog log;
    TargetBench bench;
    bench.lcd.chip().attach(log);
    bench.cpu.write(data_address, {1, 2, 3});
    const Time start = from_sc_time(bench.start);
    CHECK(log.times == std::vector<Time>{start + 240ns, start + 480ns, start + 720ns});
}

TEST_CASE("accesses of one to eight bytes are split, the lowest address first") {
    TargetBench bench;
    Bytes expected;
    for (unsigned size = 1; size <= 8; ++size) {
        Bytes bytes;
        while (bytes.size() < size) {
            bytes.push_back(static_cast<std::uint8_t>(expected.size() + 1));
            expected.push_back(bytes.back());
        }
        CHECK(bench.cpu.write(data_address, bytes, size) == tlm::TLM_OK_RESPONSE);
    }
    CHECK(ram_of(bench.lcd, expected.size()) == expected);

    bench.cpu.write(command_address, {0x10, 0x02}, 2);
    const Bytes read = bench.cpu.read(data_address, 4, 4);
    REQUIRE(read.size() == 4);
    CHECK(Bytes(read.begin() + 1, read.end()) == Bytes{3, 4, 5});
}

TEST_CASE("the data address is configurable, and one access may span both registers") {
    TargetBench bench{Nt7538::make_chip(), TlmOptions{1}};
    // Two beats, each a column and a byte for it.
    CHECK(bench.cpu.write(0, {0x03, 0xAA, 0x01, 0xBB}, 2) == tlm::TLM_OK_RESPONSE);
    CHECK(ram_of(bench.lcd, 4) == Bytes{0, 0xBB, 0, 0xAA});
}

TEST_CASE("disabled bytes take no time, reach no register and are not overwritten") {
    TargetBench bench;
    Transaction write{tlm::TLM_WRITE_COMMAND, data_address, {1, 2, 3, 4, 5, 6, 7, 8}, 4};
    write.enable({0x00, 0xFF, 0xFF, 0x00});
    CHECK(bench.cpu.send(write) == tlm::TLM_OK_RESPONSE);
    CHECK(ram_of(bench.lcd, 5) == Bytes{2, 3, 6, 7, 0});
    CHECK(bench.elapsed() == ns(4 * 240));

    bench.cpu.write(command_address, {0x00});
    bench.cpu.read(data_address, 1);
    Transaction read{tlm::TLM_READ_COMMAND, data_address, {9, 9, 9, 9}, 4};
    read.enable({0xFF, 0x00});
    bench.cpu.send(read);
    CHECK(read.bytes == Bytes{2, 9, 3, 9});
}

TEST_CASE("a 16-bit bus takes little-endian words, and refuses a lone high half") {
    WordLog log;
    TargetBench bench{chip_on("st7530", Bus::i8080_16)};
    bench.lcd.chip().attach(log);
    bench.cpu.write(command_address, {0x5C});
    bench.cpu.write(data_address, {0x34, 0x12, 0x78, 0x56, 0x9A}, 4);
    CHECK(bench.cpu.write(data_address + 1, {1}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    Transaction high_half{tlm::TLM_WRITE_COMMAND, data_address, {1, 2}, 2};
    high_half.enable({0x00, 0xFF});
    CHECK(bench.cpu.send(high_half) == tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    CHECK(log.values == std::vector<std::uint16_t>{0x5C, 0x1234, 0x5678, 0x9A});
}

TEST_CASE("a bad access gets an error response and changes nothing") {
    WordLog log;
    TargetBench bench{chip_on("st7586s", Bus::i8080)};
    bench.lcd.chip().attach(log);
    Initiator& cpu = bench.cpu;

    CHECK(cpu.write(16, {1}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(ram_address, {1}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(14, {1, 2, 3, 4}, 4) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(~std::uint64_t{0}, {1, 2}, 2) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(data_address, {}) == tlm::TLM_GENERIC_ERROR_RESPONSE);

    Transaction no_data{tlm::TLM_WRITE_COMMAND, data_address, {1}};
    no_data.set_data_ptr(nullptr);
    CHECK(cpu.send(no_data) == tlm::TLM_GENERIC_ERROR_RESPONSE);

    Transaction no_enables{tlm::TLM_WRITE_COMMAND, data_address, {1}};
    no_enables.enable({0xFF});
    no_enables.set_byte_enable_length(0);
    CHECK(cpu.send(no_enables) == tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);

    Transaction status{tlm::TLM_READ_COMMAND, command_address, {0}}; // This chip has none.
    CHECK(cpu.send(status) == tlm::TLM_COMMAND_ERROR_RESPONSE);

    Transaction ignored{tlm::TLM_IGNORE_COMMAND, data_address, {1}};
    CHECK(cpu.send(ignored) == tlm::TLM_OK_RESPONSE);

    CHECK(log.values.empty());
    CHECK(bench.elapsed() == sc_core::SC_ZERO_TIME);
}

TEST_CASE("riscv-vp's habits: no streaming width, a preset response, a delay that never shrinks") {
    TargetBench bench;
    CHECK(bench.cpu.write(data_address, {1, 2, 3, 4}, 0) == tlm::TLM_OK_RESPONSE);
    CHECK(ram_of(bench.lcd, 4) == Bytes{1, 2, 3, 4});

    Transaction stray{tlm::TLM_WRITE_COMMAND, 0x40, {1}, 0};
    stray.set_response_status(tlm::TLM_OK_RESPONSE);
    CHECK(bench.cpu.send(stray) == tlm::TLM_ADDRESS_ERROR_RESPONSE);

    bench.cpu.delay = sc_core::sc_max_time() - ns(1);
    bench.cpu.write(data_address, {5});
    CHECK(bench.cpu.delay == sc_core::sc_max_time());
    bench.cpu.write(data_address, {6, 7});
    CHECK(bench.cpu.delay == sc_core::sc_max_time());
    CHECK(ram_of(bench.lcd, 7) == Bytes{1, 2, 3, 4, 5, 6, 7});
}

TEST_CASE("SCC's habit: a socket of bus width 0") {
    struct Wide : sc_core::sc_module {
        explicit Wide(const sc_core::sc_module_name& name) : sc_module(name) {}
        tlm_utils::simple_initiator_socket<Wide, 0> socket{"socket"};
    } cpu{"cpu"};
    TlmTarget<Nt7538, 0> lcd{"lcd"};
    cpu.socket.bind(lcd.socket);
    sc_core::sc_start(sc_core::SC_ZERO_TIME);

    sc_core::sc_time delay;
    reset(lcd, delay);
    Transaction write{tlm::TLM_WRITE_COMMAND, data_address, {0x5A}};
    cpu.socket->b_transport(write, delay);
    CHECK(ram_of(lcd, 1) == Bytes{0x5A});
}

TEST_CASE("nb_transport completes at BEGIN_REQ, and other phases move no word") {
    TargetBench bench;
    Transaction write{tlm::TLM_WRITE_COMMAND, data_address, {0x11}};
    const auto forward = [&](tlm::tlm_phase phase) {
        return bench.cpu.socket->nb_transport_fw(write, phase, bench.cpu.delay);
    };
    CHECK(forward(tlm::BEGIN_REQ) == tlm::TLM_COMPLETED);
    CHECK(write.is_response_ok());
    CHECK(forward(tlm::END_RESP) == tlm::TLM_COMPLETED);
    CHECK(forward(tlm::BEGIN_RESP) == tlm::TLM_ACCEPTED);
    CHECK(sc_core::sc_report_handler::get_count("/lcdsim/tlm-phase") == 1);
    CHECK(ram_of(bench.lcd, 2) == Bytes{0x11, 0});
    CHECK(bench.elapsed() == ns(240));
}

TEST_CASE("transport_dbg has no side effects and reaches DDRAM") {
    TargetBench bench;
    Initiator& cpu = bench.cpu;
    CHECK(cpu.debug_write(ram_address + 1, {0x21, 0x22}) == 2);
    cpu.write(command_address, {0x01});
    cpu.read(data_address, 1);

    CHECK(cpu.debug_read(data_address, 2) == Bytes{0x21, 0x21});
    CHECK(cpu.debug_read(command_address, 1) == cpu.read(command_address, 1));
    CHECK(cpu.debug_write(data_address, {0x99}) == 0);
    CHECK(cpu.read(data_address, 2) == Bytes{0x21, 0x22});

    const std::size_t ram_size = bench.lcd.chip().ram().size();
    CHECK(cpu.debug_read(ram_address, 4) == Bytes{0, 0x21, 0x22, 0});
    CHECK(cpu.debug_read(ram_address + ram_size - 2, 8).size() == 2);
    CHECK(cpu.debug_write(ram_address + ram_size, {1}) == 0);
    CHECK(cpu.debug_read(0x800, 1).empty());
}

TEST_CASE("DMI is refused for every address") {
    TargetBench bench;
    Transaction read{tlm::TLM_READ_COMMAND, data_address, {0}};
    tlm::tlm_dmi dmi;
    CHECK_FALSE(bench.cpu.socket->get_direct_mem_ptr(read, dmi));
    CHECK(dmi.get_start_address() == 0);
    CHECK(dmi.get_end_address() == ~sc_dt::uint64{0});
    bench.cpu.send(read);
    CHECK_FALSE(read.is_dmi_allowed());
}

TEST_CASE("reset recovery is judged at the kernel's time plus the delay") {
    Initiator cpu{"cpu"};
    TlmTarget<Nt7538> lcd{"lcd"};
    sc_core::sc_signal<bool> rst_n{"rst_n"};
    cpu.socket.bind(lcd.socket);
    lcd.rst_n(rst_n);
    sc_core::sc_start(ns(10e3));
    rst_n.write(true);
    sc_core::sc_start(ns(100));

    // The chip needs 1 us. These words are latched 760 ns and 1000 ns after the pulse.
    cpu.delay = ns(420);
    cpu.write(data_address, {0x11});
    cpu.write(data_address, {0x22});
    CHECK(ram_of(lcd, 2) == Bytes{0x22, 0});
    REQUIRE(lcd.chip().findings().size() == 1);
    CHECK(lcd.chip().findings()[0].rule == Rule::reset_recovery);
    CHECK(lcd.chip().findings()[0].worst == 760ns);
}

TEST_CASE("a reset line that is driven high at the start is no pulse") {
    Initiator cpu{"cpu"};
    TlmTarget<Nt7538> lcd{"lcd"};
    sc_core::sc_signal<bool> rst_n{"rst_n"};
    cpu.socket.bind(lcd.socket);
    lcd.rst_n(rst_n);
    const Thread driver{"driver", [&] { rst_n.write(true); }};
    sc_core::sc_start(ns(100));
    cpu.write(data_address, {0x11});
    CHECK(lcd.chip().count(Rule::reset_width) == 0);
    CHECK(lcd.chip().count(Rule::no_reset) == 1);
}

TEST_CASE("the scan follows an initiator that runs ahead of the kernel") {
    struct FrameLog : Observer {
        [[nodiscard]] Interests interests() const override {
            Interests wanted;
            wanted.lines = true;
            return wanted;
        }
        void on_line(Time /*time*/, ScanPosition position) override {
            frames += position.line == 0 ? 1 : 0;
        }
        int frames = 0;
    } log;
    TargetBench bench;
    bench.cpu.write(command_address, {0x2F, 0xAF});
    bench.lcd.chip().attach(log);
    bench.cpu.delay += ns(1e9);
    bench.cpu.write(data_address, {0xFF});
    CHECK(log.frames == Approx(80.5).margin(1));
}

TEST_CASE("options that do not suit the chip are refused") {
    const auto make = [](Bus bus, const TlmOptions& options) {
        const TlmTarget<> target{sc_core::sc_gen_unique_name("lcd"), chip_on("st7530", bus),
                                 options};
    };
    CHECK_THROWS_WITH(make(Bus::i8080, {0}), Contains("data_address is 0x0"));
    CHECK_THROWS_WITH(make(Bus::i8080_16, {3}), Contains("an even number"));
    CHECK_THROWS_WITH(make(Bus::i8080, {8, 12}), Contains("0x10 or more"));
}

} // namespace
} // namespace lcdsim::tlm_test
