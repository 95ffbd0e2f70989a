#include "figures/spec_figures.hpp"
#include "run/mpu.hpp"

#include <lcdsim/tlm_target.hpp>

#include <tlm_utils/simple_initiator_socket.h>

namespace lcdsim::cli {
namespace {

class TlmMpu final : public sc_core::sc_module, public Mpu {
public:
    TlmMpu(const sc_core::sc_module_name& name, Chip chip)
        : sc_module(name), spec_(chip.bus_spec()), lcd_("lcd", std::move(chip)) {
        lcd_.set_reporting(false);
        socket_.bind(lcd_.socket);
    }

    Chip& chip() override { return lcd_.chip(); }

    void set_interval(Rule /*rule*/, Time /*length*/) override {
        throw Error{"`timing` shapes pin edges, and --level tlm has none; use --level pin"};
    }

    void clear_intervals() override {}

    void reset(const step::Reset& pulse) override {
        lcd_.set_reset(true);
        wait(to_sc_time(pulse.width.value_or(detail::minimum(spec_, Rule::reset_width))));
        lcd_.set_reset(false);
        wait(to_sc_time(pulse.recovery.value_or(detail::minimum(spec_, Rule::reset_recovery))));
    }

    void begin_transfer() override {}
    void end_transfer() override {}

    void write(Register reg, const std::vector<std::uint16_t>& words) override {
        bytes_.clear();
        for (const std::uint16_t word : words) {
            for (unsigned n = 0; n < word_size(); ++n) {
                bytes_.push_back(static_cast<std::uint8_t>(word >> 8 * n));
            }
        }
        transport(tlm::TLM_WRITE_COMMAND, reg);
    }

    std::optional<std::uint16_t> read(Register reg) override {
        bytes_.assign(word_size(), 0);
        transport(tlm::TLM_READ_COMMAND, reg);
        return static_cast<std::uint16_t>(word_size() == 2 ? bytes_[1] << 8 | bytes_[0]
                                                           : bytes_[0]);
    }

private:
    [[nodiscard]] unsigned word_size() const { return word_bits(spec_.bus) == 16 ? 2 : 1; }

    /// Moves `bytes_` as one streaming burst.
    void transport(tlm::tlm_command command, Register reg) {
        payload_.set_command(command);
        payload_.set_address(reg == Register::data ? TlmOptions{}.data_address : 0);
        payload_.set_data_ptr(bytes_.data());
        payload_.set_data_length(static_cast<unsigned>(bytes_.size()));
        payload_.set_streaming_width(word_size());
        payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
        sc_core::sc_time delay;
        socket_->b_transport(payload_, delay);
        if (payload_.is_response_error()) {
            throw Error{"the TLM target answered " + payload_.get_response_string()};
        }
        wait(delay);
    }

    BusSpec spec_;
    TlmTarget<> lcd_;
    tlm_utils::simple_initiator_socket<TlmMpu> socket_{"socket"};
    tlm::tlm_generic_payload payload_;
    std::vector<std::uint8_t> bytes_;
};

} // namespace

std::unique_ptr<Mpu> make_tlm_mpu(Chip chip) {
    return std::make_unique<TlmMpu>("bench", std::move(chip));
}

} // namespace lcdsim::cli
