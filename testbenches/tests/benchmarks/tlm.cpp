// Frames through b_transport(), byte by byte and as bursts.
#include "boards.hpp"
#include "plain_target.hpp"
#include "support/rig.hpp"

#include <lcdsim/tlm_target.hpp>

#include <fmt/core.h>
#include <tlm_utils/simple_initiator_socket.h>

#include <deque>

namespace lcdsim::bench {
namespace {

using namespace sc_core;

constexpr std::uint64_t data_address = TlmOptions{}.data_address;

/// Fills in the whole payload for each access, as a processor model does, and runs ahead of the
/// kernel for a frame.
class Processor final : public sc_module {
public:
    Processor(const sc_module_name& name, Bus bus)
        : sc_module{name}, word_size_{word_bits(bus) == 16 ? 2U : 1U} {}

    void write(std::uint64_t address, std::uint8_t* bytes, std::size_t count) {
        payload_.set_command(tlm::TLM_WRITE_COMMAND);
        payload_.set_address(address);
        payload_.set_data_ptr(bytes);
        payload_.set_data_length(static_cast<unsigned>(count));
        payload_.set_streaming_width(word_size_);
        payload_.set_byte_enable_ptr(nullptr);
        payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
        socket->b_transport(payload_, delay_);
        if (!payload_.is_response_ok()) {
            throw Error{"the target refused an access"};
        }
    }

    void write(Register reg, const std::vector<std::uint16_t>& words) {
        for (const std::uint16_t word : words) {
            std::array<std::uint8_t, 2> bytes{static_cast<std::uint8_t>(word), 0};
            write(reg == Register::data ? data_address : 0, bytes.data(), word_size_);
        }
    }

    void send(Frame& frame, bool as_bursts) {
        for (Frame::Strip& strip : frame.strips) {
            write(Register::command, strip.commands);
            if (as_bursts) {
                write(data_address, strip.bytes.data(), strip.bytes.size());
            } else {
                write(Register::data, strip.words);
            }
        }
        synchronise();
    }

    void synchronise() { wait(std::exchange(delay_, SC_ZERO_TIME)); }

    tlm_utils::simple_initiator_socket<Processor> socket{"socket"};

private:
    unsigned word_size_;
    tlm::tlm_generic_payload payload_;
    sc_time delay_;
};

/// A target on one bus, under a Harness.
class TlmBoard {
public:
    TlmBoard(const ChipType& type, Bus bus)
        : name_{type.name()}, bus_{bus}, lcd_{sc_gen_unique_name("target"),
                                              type.make_chip(test::on(bus), {})},
          frame_{lcd_.chip()} {
        to_lcd_.socket.bind(lcd_.socket);
        to_plain_.socket.bind(plain_.socket);
    }

    void run() {
        lcd_.set_reset(true);
        wait(1, SC_MS);
        lcd_.set_reset(false);
        wait(200, SC_MS);
        for (const test::Step& step : test::start_up(name_)) {
            to_lcd_.write(step.reg, step.words);
            to_lcd_.synchronise();
            wait(to_sc_time(step.then_wait));
        }
        measure(fmt::format("TLM word, {}", to_string(bus_)), false, 4);
        if (word_bits(bus_) == 8) {
            measure(fmt::format("TLM burst, {}", to_string(bus_)), true, 0.5);
        }
        if (!lcd_.chip().findings().empty() || !lcd_.chip().display_state().blank_because.empty()) {
            throw Error{"the benchmark's traffic did not draw a picture cleanly"};
        }
    }

private:
    void measure(const std::string& work, bool as_bursts, double bound) {
        // Enough to outlast the reading of the clock.
        const int frames = static_cast<int>(100'000 / frame_.bytes);
        const auto send = [&](Processor& processor, bool bursts) {
            for (int n = 0; n < frames; ++n) {
                processor.send(frame_, bursts);
            }
        };
        const double seconds = compare(
            {work, name_, "byte", frames * frame_.bytes, at_most(bound)},
            [&] { send(to_lcd_, as_bursts); }, [&] { send(to_plain_, false); });
        const double simulated = simulated_seconds([&] { send(to_lcd_, as_bursts); });
        note("speed, " + work, name_, simulated / seconds, "simulated s per s");
    }

    std::string_view name_;
    Bus bus_;
    TlmTarget<> lcd_;
    Harness harness_{lcd_, "-q"};
    PlainTarget plain_{sc_gen_unique_name("plain")};
    Processor to_lcd_{sc_gen_unique_name("processor"), bus_};
    Processor to_plain_{sc_gen_unique_name("processor"), bus_};
    Frame frame_;
};

class TlmSuite final : public Suite {
public:
    explicit TlmSuite(const ChipType& type) {
        for (const Bus bus : type.buses()) {
            if (!is_6800(bus)) { // Whole words are the same on both parallel buses.
                boards_.emplace_back(type, bus);
            }
        }
    }

    void run() override {
        for (TlmBoard& board : boards_) {
            board.run();
        }
    }

private:
    std::deque<TlmBoard> boards_;
};

} // namespace

std::unique_ptr<Suite> tlm_suite(const ChipType& type) { return std::make_unique<TlmSuite>(type); }

} // namespace lcdsim::bench
