// Frames through b_transport(), byte by byte and as bursts.
#include "boards.hpp"
#include "plain_target.hpp"
#include "support/rig.hpp"

#include <lcdsim/tlm_target.hpp>

#include <tlm_utils/simple_initiator_socket.h>

namespace lcdsim::bench {
namespace {

using namespace sc_core;

constexpr std::uint64_t data_address = TlmOptions{}.data_address;

/// Fills in the whole payload for each access, as a processor model does, and runs ahead of the
/// kernel for a frame.
class Processor final : public sc_module {
public:
    explicit Processor(const sc_module_name& name) : sc_module{name} {}

    void write(std::uint64_t address, std::uint8_t* bytes, std::size_t count) {
        payload_.set_command(tlm::TLM_WRITE_COMMAND);
        payload_.set_address(address);
        payload_.set_data_ptr(bytes);
        payload_.set_data_length(static_cast<unsigned>(count));
        payload_.set_streaming_width(1);
        payload_.set_byte_enable_ptr(nullptr);
        payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
        socket->b_transport(payload_, delay_);
        if (!payload_.is_response_ok()) {
            throw Error{"the target refused an access"};
        }
    }

    void write(Register reg, const std::vector<std::uint16_t>& words) {
        for (const std::uint16_t word : words) {
            auto byte = static_cast<std::uint8_t>(word);
            write(reg == Register::data ? data_address : 0, &byte, 1);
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
    tlm::tlm_generic_payload payload_;
    sc_time delay_;
};

class TlmSuite final : public Suite {
public:
    explicit TlmSuite(const ChipType& type)
        : name_{type.name()}, lcd_{sc_gen_unique_name("target"), type.make_chip({}, {})},
          frame_{lcd_.chip()} {
        to_lcd_.socket.bind(lcd_.socket);
        to_plain_.socket.bind(plain_.socket);
    }

    void run() override {
        lcd_.set_reset(true);
        wait(1, SC_MS);
        lcd_.set_reset(false);
        wait(200, SC_MS);
        for (const test::Step& step : test::start_up(name_)) {
            to_lcd_.write(step.reg, step.words);
            to_lcd_.synchronise();
            wait(to_sc_time(step.then_wait));
        }
        measure("one-byte b_transport", false, 2);
        measure("streaming burst", true, 0.3);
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
    TlmTarget<> lcd_;
    PlainTarget plain_{sc_gen_unique_name("plain")};
    Processor to_lcd_{sc_gen_unique_name("processor")};
    Processor to_plain_{sc_gen_unique_name("processor")};
    Frame frame_;
};

} // namespace

std::unique_ptr<Suite> tlm_suite(const ChipType& type) { return std::make_unique<TlmSuite>(type); }

} // namespace lcdsim::bench
