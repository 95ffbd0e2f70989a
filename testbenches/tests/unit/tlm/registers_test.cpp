// The options that fit a target to a platform's address map and reset.
#include "target_bench.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::tlm_test {
namespace {

using namespace std::chrono_literals;
using Catch::Contains;
using Words = std::vector<std::uint16_t>;

/// Commands at 0, data at 4 and reset at 8.
TlmOptions three_registers() {
    TlmOptions options;
    options.data_address = 4;
    options.one_word_per_access = true;
    options.reset_address = 8;
    return options;
}

tlm::tlm_response_status store32(Initiator& cpu, std::uint64_t address, std::uint32_t value) {
    Bytes bytes;
    for (int shift = 0; shift < 32; shift += 8) {
        bytes.push_back(static_cast<std::uint8_t>(value >> shift));
    }
    return cpu.write(address, bytes, 4);
}

TEST_CASE("one_word_per_access takes the low bits of each access or beat") {
    WordLog log;
    TargetBench bench{Nt7538::make_chip(), three_registers()};
    bench.lcd.chip().attach(log);
    Initiator& cpu = bench.cpu;
    store32(cpu, 4, 0xAABBCC11);
    cpu.write(4, {0x22, 0, 0, 0}, 0);
    cpu.write(4, {0x33, 9, 9, 9, 0x44, 9, 9, 9}, 4);
    cpu.write(4, {0x55, 0x66}, 1);
    Transaction upper_lanes{tlm::TLM_WRITE_COMMAND, 0, {9, 9, 9, 9, 0x77, 9, 9, 9}, 8};
    upper_lanes.enable({0, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0xFF});
    cpu.send(upper_lanes);
    CHECK(ram_of(bench.lcd, 8) == Bytes{0x11, 0x22, 0x33, 0x44, 0x55, 0x66, 0x77, 0});
    CHECK(bench.elapsed() == ns(7 * 240));

    store32(cpu, 0, 0x01);
    cpu.read(4, 4, 4);
    CHECK(cpu.debug_read(4, 4) == Bytes{0x22, 0, 0, 0});
    Transaction load{tlm::TLM_READ_COMMAND, 4, {9, 9, 9, 9}, 4};
    cpu.send(load);
    CHECK(load.bytes == Bytes{0x22, 0, 0, 0});
    CHECK(log.values.size() == 10);
    CHECK(bench.lcd.chip().findings().empty());
}

TEST_CASE("one_word_per_access takes 16 bits on a 16-bit bus") {
    WordLog log;
    TargetBench bench{chip_on("st7530", Bus::i8080_16), three_registers()};
    bench.lcd.chip().attach(log);
    store32(bench.cpu, 0, 0x5C);
    store32(bench.cpu, 4, 0xFFFF1234);
    CHECK(log.values == Words{0x5C, 0x1234});
}

TEST_CASE("a 32-bit store of one command is named, ahead of what it causes") {
    TargetBench bench{chip_on("st7530", Bus::i8080)};
    store32(bench.cpu, command_address, 0x30);
    store32(bench.cpu, command_address, 0xFFFFFF94);
    const Finding& first = bench.lcd.chip().findings().at(0);
    CHECK(first.rule == Rule::wide_access);
    CHECK(first.count == 1);
    CHECK_THAT(first.message,
               Contains("32-bit store of 30h sent 4 words") && Contains("one_word_per_access"));
}

TEST_CASE("32-bit stores of one pixel byte are named once they overrun DDRAM") {
    TargetBench bench;
    for (int x = 0; x < 33; ++x) {
        store32(bench.cpu, data_address, 0x5A);
    }
    CHECK(bench.lcd.chip().findings().empty());
    store32(bench.cpu, data_address, 0x5A);
    store32(bench.cpu, data_address, 0x5A);
    CHECK(bench.lcd.chip().count(Rule::wide_access) == 1);
}

TEST_CASE("words that are packed on purpose are no wide access") {
    TargetBench bench;
    bench.cpu.write(command_address, {0x10, 0x00}, 2);
    bench.cpu.write(command_address, {0x10, 0, 0, 0}, 1);
    store32(bench.cpu, data_address, 0xFF);
    store32(bench.cpu, command_address, 0xE30010B1);
    store32(bench.cpu, command_address, 0x10);
    CHECK(bench.lcd.chip().findings().empty());
}

TEST_CASE("the reset register moves the reset pin at the initiator's time") {
    TargetBench bench{Nt7538::make_chip(), three_registers()};
    Initiator& cpu = bench.cpu;
    store32(cpu, 0, 0x05);
    CHECK(cpu.read(8, 4, 4) == Bytes{1, 0, 0, 0});
    CHECK(store32(cpu, 8, 0xFFFFFFFE) == tlm::TLM_OK_RESPONSE);
    CHECK(cpu.read(8, 4, 4) == Bytes{0, 0, 0, 0});
    cpu.delay += ns(9999);
    store32(cpu, 8, 1);
    cpu.delay += ns(1000);
    store32(cpu, 4, 0x5A);

    CHECK(ram_of(bench.lcd, 1) == Bytes{0x5A});
    REQUIRE(bench.lcd.chip().findings().size() == 1);
    CHECK(bench.lcd.chip().findings()[0].rule == Rule::reset_width);
    CHECK(bench.lcd.chip().findings()[0].worst == 9999ns);
    CHECK(cpu.write(9, {1}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(cpu.write(8, {}) == tlm::TLM_GENERIC_ERROR_RESPONSE);
}

TEST_CASE("a debugger reads the reset register as the processor does") {
    TargetBench bench{Nt7538::make_chip(), three_registers()};
    CHECK(bench.cpu.debug_read(8, 4) == Bytes{1, 0, 0, 0});
    store32(bench.cpu, 8, 0);
    CHECK(bench.cpu.debug_read(8, 1) == Bytes{0});
    CHECK(bench.cpu.debug_read(8, 12) == Bytes(8));
}

TEST_CASE("a burst at the reset register is refused whole") {
    TlmOptions options;
    options.reset_address = 4;
    TargetBench bench{Nt7538::make_chip(), options};
    Initiator& cpu = bench.cpu;
    cpu.write(command_address, {0x05});
    CHECK(cpu.write(4, {0, 1}, 1) == tlm::TLM_BURST_ERROR_RESPONSE);
    CHECK(cpu.write(4, {0, 0, 0, 0, 1, 0, 0, 0}, 4) == tlm::TLM_BURST_ERROR_RESPONSE);
    // Its fifth byte is at the data address.
    CHECK(cpu.write(4, {0, 0, 0, 0, 0x5A}, 5) == tlm::TLM_BURST_ERROR_RESPONSE);
    CHECK(cpu.read(4, 2, 1).empty());

    CHECK(cpu.read(4, 4, 4) == Bytes{1, 0, 0, 0});
    cpu.write(data_address, {0x5A});
    CHECK(ram_of(bench.lcd, 6) == Bytes{0, 0, 0, 0, 0, 0x5A}); // No reset cleared the column.
}

TEST_CASE("a0_line ignores the other address lines") {
    TlmOptions options;
    options.a0_line = 2;
    options.reset_address = 0x100;
    TargetBench bench{Nt7538::make_chip(), options};
    Initiator& cpu = bench.cpu;
    cpu.write(0x7FFFF8, {0x01});
    cpu.write(0x12345674, {0x11});
    cpu.write(0x1007, {0x22, 0x06, 0x05, 0x04, 0x04, 0x33}, 6); // Data, four commands, data.
    CHECK(ram_of(bench.lcd, 6) == Bytes{0, 0x11, 0x22, 0, 0x33, 0});
    CHECK(cpu.debug_read(ram_address + 1, 1) == Bytes{0x11});
    CHECK(cpu.read(0x100, 1) == Bytes{1});
}

TEST_CASE("a reset address or an address line that cannot be is refused") {
    const auto make = [](Bus bus, std::optional<std::uint64_t> reset, std::optional<int> line) {
        const TlmDevice device{sc_core::sc_gen_unique_name("lcd"), chip_on("st7530", bus),
                               TlmOptions{8, 0x100, false, reset, line}};
    };
    CHECK_THROWS_WITH(make(Bus::i8080, 0, {}), Contains("reset_address is 0x0"));
    CHECK_THROWS_WITH(make(Bus::i8080, 8, {}), Contains("the data address 0x8"));
    CHECK_THROWS_WITH(make(Bus::i8080, 0x100, {}), Contains("0x101 or more"));
    CHECK_THROWS_WITH(make(Bus::i8080, {}, 63), Contains("from 0 to 62"));
    CHECK_THROWS_WITH(make(Bus::i8080_16, {}, 0), Contains("from 1 to 62"));
}

TEST_CASE("a platform's short reset of either polarity is a legal power-on reset") {
    Initiator cpu{"cpu"};
    TlmTarget<> lcd{"lcd", chip_on("st7586s", Bus::i8080)};
    sc_core::sc_signal<bool> rst{"rst", true};
    sc_core::sc_signal<bool> rst_n{"rst_n", true};
    cpu.socket.bind(lcd.socket);
    lcd.power_on_rst(rst);
    lcd.power_on_rst_n(rst_n);
    const auto is_off = [&] {
        const std::vector<Blank> reasons = lcd.chip().display_state().blank_because;
        return !reasons.empty() && reasons.front().cause == BlankCause::display_off;
    };
    const auto turn_on = [&] {
        cpu.write(command_address, {0x29});
        sc_core::sc_start(std::exchange(cpu.delay, {}));
        CHECK_FALSE(is_off());
    };
    sc_core::sc_start(ns(1));
    rst.write(false);
    turn_on();

    rst_n.write(false);
    sc_core::sc_start(ns(1));
    rst_n.write(true);
    CHECK(is_off());
    turn_on();

    lcd.power_on_reset();
    CHECK(is_off());
    turn_on();
    for (const Rule rule :
         {Rule::no_reset, Rule::reset_width, Rule::reset_recovery, Rule::time_order}) {
        CHECK(lcd.chip().count(rule) == 0);
    }
}

TEST_CASE("a power-on reset does not lift a reset that the firmware holds") {
    TargetBench bench{Nt7538::make_chip(), three_registers()};
    store32(bench.cpu, 8, 0);
    bench.lcd.power_on_reset(bench.cpu.delay);
    store32(bench.cpu, 4, 0x5A);
    CHECK(ram_of(bench.lcd, 1) == Bytes{0});
    CHECK(bench.lcd.chip().count(Rule::reset_recovery) == 1);
}

TEST_CASE("a reset line that starts low loses words until it is raised, which may be at once") {
    TlmTarget<Nt7538> lcd{"lcd"};
    Initiator cpu{"cpu"};
    cpu.socket.bind(lcd.socket);
    lcd.hold_reset();
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    const Chip& chip = lcd.chip();
    cpu.write(data_address, {0x5A});
    CHECK(ram_of(lcd, 1) == Bytes{0});
    CHECK(chip.count(Rule::reset_recovery) == 1);

    lcd.set_reset(false, cpu.delay);
    cpu.write(command_address, {0xE3}); // The wait after that edge is still checked.
    CHECK(chip.count(Rule::reset_recovery) == 2);
    CHECK(chip.count(Rule::reset_width) == 0);
    CHECK(chip.count(Rule::time_order) == 0);
}

} // namespace
} // namespace lcdsim::tlm_test
