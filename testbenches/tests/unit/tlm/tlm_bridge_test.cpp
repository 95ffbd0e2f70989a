#include "initiator.hpp"
#include "inspection/chip_access.hpp"

#include <lcdsim/nt7538.hpp>
#include <lcdsim/st7528.hpp>
#include <lcdsim/tlm_bridge.hpp>

#include <catch2/catch.hpp>

namespace lcdsim::tlm_test {
namespace {

using namespace std::chrono_literals;

Time now() { return from_sc_time(sc_core::sc_time_stamp()); }

/// A pin-level chip behind a bridge.
struct Bench {
    explicit Bench(std::string_view chip = "nt7538", Bus bus = Bus::i8080,
                   const TlmOptions& options = {})
        : lcd{chip_type(chip).make_module("lcd", chip_on(chip, bus))}, bridge{"bridge", *lcd,
                                                                              options} {
        lcd->bind(pins);
        bridge.master.bind(pins);
    }

    /// Resets the chip and then runs `body`, both in a thread.
    void run(const std::function<void()>& body) {
        const Thread thread{"thread", [&] {
                                bridge.reset();
                                body();
                            }};
        sc_core::sc_start();
        CHECK(thread.finished());
    }

    BusSignals pins{"pins"};
    std::unique_ptr<PinModule> lcd;
    TlmBridge<> bridge;
};

struct BlockingBench : Bench {
    template <typename... Arguments>
    explicit BlockingBench(Arguments... arguments) : Bench(arguments...) {
        cpu.socket.bind(bridge.socket);
    }

    Initiator cpu{"cpu"};
};

TEST_CASE("the bridge waits out the delay and moves the pins legally") {
    BlockingBench bench;
    Initiator& cpu = bench.cpu;
    bench.run([&] {
        const Time start = now();
        cpu.delay = ns(5000);
        CHECK(cpu.write(data_address, {1, 2, 3, 4}) == tlm::TLM_OK_RESPONSE);
        CHECK(cpu.delay == sc_core::SC_ZERO_TIME);
        CHECK(now() - start >= 5us + 3 * 240ns);

        cpu.write(command_address, {0x01});
        cpu.read(data_address, 1);
        CHECK(cpu.read(data_address, 2, 2) == Bytes{2, 3});

        const Time end = now();
        CHECK(cpu.debug_read(ram_address, 5) == Bytes{1, 2, 3, 4, 0});
        CHECK(cpu.write(0x40, {1}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
        CHECK(now() == end);
    });
    CHECK(bench.lcd->chip().findings().empty());

    Transaction read{tlm::TLM_READ_COMMAND, data_address, {0}};
    tlm::tlm_dmi dmi;
    CHECK_FALSE(cpu.socket->get_direct_mem_ptr(read, dmi));
}

TEST_CASE("the bridge can keep a delay from shrinking") {
    BlockingBench bench;
    bench.bridge.set_keep_delay(true);
    bench.run([&] {
        const Time start = now();
        bench.cpu.delay = ns(5000);
        bench.cpu.write(data_address, {1});
        CHECK(bench.cpu.delay == ns(5000));
        CHECK(now() - start > 5us);
    });
}

TEST_CASE("the checker behind the bridge catches a short interval") {
    BlockingBench bench;
    bench.bridge.master.set_interval(Rule::write_active, 89ns);
    bench.run([&] { bench.cpu.write(data_address, {1, 2, 3}); });
    CHECK(bench.lcd->chip().count(Rule::write_active) == 3);
    CHECK(bench.lcd->chip().findings().size() == 1);
}

TEST_CASE("an I2C address that nobody acknowledges is an error response") {
    BlockingBench bench{"st7528", Bus::i2c};
    bench.run([&] {
        CHECK(bench.cpu.write(data_address, {0x5A}) == tlm::TLM_OK_RESPONSE);
        bench.bridge.master.use_i2c_address(0x3D);
        CHECK(bench.cpu.write(data_address, {0x66}) == tlm::TLM_GENERIC_ERROR_RESPONSE);
        CHECK(bench.cpu.read(command_address, 1).empty());
    });
    CHECK(ram_of(*bench.lcd, 2) == Bytes{0x5A, 0});
}

TEST_CASE("transactions from two threads take turns on the pins") {
    BlockingBench bench;
    sc_core::sc_event first_began;
    const Thread other{"other", [&] {
                           sc_core::wait(first_began);
                           bench.cpu.write(data_address, {4, 5});
                       }};
    bench.run([&] {
        first_began.notify(ns(1));
        bench.cpu.write(data_address, {1, 2, 3});
    });
    CHECK(other.finished());
    CHECK(ram_of(*bench.lcd, 5) == Bytes{1, 2, 3, 4, 5});
}

TEST_CASE("a reset that the master refuses throws in its caller, and the bridge goes on") {
    BlockingBench bench;
    bench.run([&] {
        CHECK_THROWS_AS(bench.bridge.reset(-1ns), Error);
        bench.cpu.write(data_address, {7});
    });
    CHECK(ram_of(*bench.lcd, 1) == Bytes{7});
}

TEST_CASE("transport_dbg reaches the chip that the bridge has selected") {
    BlockingBench bench;
    Nt7538 second{"second"};
    sc_core::sc_signal<bool> second_select{"second_select", true};
    sc_core::sc_signal<bool> spare_select{"spare_select", true};
    second.bind(bench.pins, second_select);
    Master& master = bench.bridge.master;
    master.cs_n(second_select);
    master.cs_n(spare_select);
    bench.run([&] {
        bench.cpu.write(data_address, {0x11});
        master.use_chip_select(1);
        bench.cpu.write(data_address, {0x22});
        CHECK(bench.cpu.debug_read(ram_address, 1) == Bytes{0x22});
        CHECK(bench.cpu.debug_write(ram_address + 1, {0x33}) == 1);
        master.use_chip_select(2);
        CHECK(bench.cpu.debug_read(ram_address, 1).empty());
        master.use_chip_select(0);
        CHECK(bench.cpu.debug_read(ram_address, 2) == Bytes{0x11, 0});
    });
    CHECK(ram_of(second, 2) == Bytes{0x22, 0x33});
}

TEST_CASE("transport_dbg follows the I2C address") {
    BlockingBench bench{"st7528", Bus::i2c};
    St7528::Straps straps;
    straps.sa = 1;
    St7528 second{"second", bench.lcd->chip().config(), straps};
    second.bind(bench.pins);
    bench.run([&] {
        bench.bridge.master.use_i2c_address(0x3D);
        bench.cpu.write(data_address, {0x22});
        CHECK(bench.cpu.debug_read(ram_address, 1) == Bytes{0x22});
        bench.bridge.master.use_i2c_address(0x3C);
        CHECK(bench.cpu.debug_read(ram_address, 1) == Bytes{0});
    });
}

TEST_CASE("the bridge has 32-bit registers and a reset register too") {
    TlmOptions options;
    options.one_word_per_access = true;
    options.reset_address = 0x10;
    BlockingBench bench{"nt7538", Bus::i8080, options};
    Initiator& cpu = bench.cpu;
    bench.run([&] {
        cpu.write(command_address, {0x05, 0, 0, 0}, 4);
        cpu.write(0x10, {0, 0, 0, 0}, 4);
        CHECK_FALSE(bench.pins.rst_n.read());
        CHECK(cpu.read(0x10, 1) == Bytes{0});
        CHECK(cpu.debug_read(0x10, 4) == Bytes{0, 0, 0, 0});
        cpu.delay = ns(10e3);
        cpu.write(0x10, {1, 0, 0, 0}, 4);
        cpu.delay = ns(1e3);
        cpu.write(data_address, {0x11, 0, 0, 0}, 4);
        cpu.write(data_address, {0x22, 0, 0, 0}, 4);
        CHECK(bench.lcd->chip().findings().empty());
        cpu.write(0x10, {0});
        cpu.write(0x10, {1});
    });
    CHECK(ram_of(*bench.lcd, 2) == Bytes{0x11, 0x22});
    CHECK(bench.lcd->chip().count(Rule::reset_width) == 1);
}

// These two do what a Harness does for --vdd and --set.
TEST_CASE("the bridge follows a supply that was lowered after it was made") {
    BlockingBench bench;
    Config low = bench.lcd->chip().config();
    low.vdd = 1.8;
    detail::ChipAccess::reconfigure(bench.lcd->chip(), low, {});
    bench.run([&] { bench.cpu.write(data_address, {1, 2, 3}); });
    CHECK(ram_of(*bench.lcd, 3) == Bytes{1, 2, 3});
    CHECK(bench.lcd->finish().findings().empty());
}

TEST_CASE("the bridge follows an address that was changed after it was made") {
    BlockingBench bench{"st7528", Bus::i2c};
    detail::ChipAccess::reconfigure(bench.lcd->chip(), bench.lcd->chip().config(), {{"sa", "2"}});
    bench.run([&] { CHECK(bench.cpu.write(data_address, {0x5A}) == tlm::TLM_OK_RESPONSE); });
    CHECK(ram_of(*bench.lcd, 1) == Bytes{0x5A});
    CHECK(bench.lcd->chip().findings().empty());
}

TEST_CASE("the bridge names a 32-bit store of one command") {
    BlockingBench bench;
    bench.run([&] { bench.cpu.write(command_address, {0xAF, 0, 0, 0}, 4); });
    CHECK(bench.lcd->chip().count(Rule::wide_access) == 1);
}

/// An approximately timed initiator that pools its payloads.
class PhasedInitiator : public sc_core::sc_module, public tlm::tlm_mm_interface {
public:
    explicit PhasedInitiator(const sc_core::sc_module_name& name) : sc_module(name) {
        socket.register_nb_transport_bw(this, &PhasedInitiator::backward);
    }

    tlm::tlm_sync_enum forward(Transaction& transaction, tlm::tlm_phase phase,
                               sc_core::sc_time delay = {}) {
        return socket->nb_transport_fw(transaction, phase, delay);
    }

    void free(tlm::tlm_generic_payload* /*payload*/) override { ++freed; }

    tlm_utils::simple_initiator_socket<PhasedInitiator> socket{"socket"};
    tlm::tlm_sync_enum answer = tlm::TLM_ACCEPTED;
    sc_core::sc_event responded;
    int responses = 0;
    int freed = 0;

private:
    tlm::tlm_sync_enum backward(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                sc_core::sc_time& /*delay*/) {
        CHECK(phase == tlm::BEGIN_RESP);
        CHECK(payload.is_response_ok());
        ++responses;
        responded.notify(sc_core::SC_ZERO_TIME);
        return answer;
    }
};

TEST_CASE("the bridge sends no response until the last one has ended") {
    Bench bench;
    PhasedInitiator cpu{"cpu"};
    cpu.socket.bind(bench.bridge.socket);
    Transaction first{tlm::TLM_WRITE_COMMAND, data_address, {1}};
    Transaction second{tlm::TLM_WRITE_COMMAND, data_address, {2}};
    first.set_mm(&cpu);

    bench.run([&] {
        const Time start = now();
        first.acquire();
        CHECK(cpu.forward(first, tlm::BEGIN_REQ, ns(1000)) == tlm::TLM_ACCEPTED);
        first.release();
        sc_core::wait(cpu.responded);
        CHECK(now() - start >= 1us + 90ns);

        cpu.answer = tlm::TLM_COMPLETED;
        cpu.forward(second, tlm::BEGIN_REQ);
        sc_core::wait(ns(10e3));
        CHECK(cpu.responses == 1);
        CHECK(cpu.freed == 0);

        CHECK(cpu.forward(first, tlm::END_RESP) == tlm::TLM_COMPLETED);
        sc_core::wait(cpu.responded);
        CHECK(cpu.freed == 1);

        // The second response was completed on the return path, so the bridge is free again.
        cpu.forward(second, tlm::BEGIN_REQ);
    });
    CHECK(cpu.responses == 3);
    CHECK(ram_of(*bench.lcd, 4) == Bytes{1, 2, 2, 0});
}

} // namespace
} // namespace lcdsim::tlm_test
