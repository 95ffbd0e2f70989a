#include <lcdsim/tlm_target.hpp>

#include "address_map.hpp"
#include "stock_answers.hpp"
#include "wide_stores.hpp"
#include "word_time.hpp"

namespace lcdsim {

TlmDevice::TlmDevice(const sc_core::sc_module_name& name, Chip chip, const TlmOptions& options)
    : WordDevice(name, std::move(chip)),
      map_(std::make_unique<detail::AddressMap>(options, raw_chip())),
      wide_stores_(std::make_unique<detail::WideStores>()), data_address_(map_->data_address()) {}

TlmDevice::~TlmDevice() = default;

void TlmDevice::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (!is_plain_byte(payload)) {
        transport(payload, delay);
        return;
    }
    const Register reg = payload.get_address() == 0 ? Register::command : Register::data;
    detail::lengthen(delay, write_time_);
    wake_at(raw_chip().write(word_time(delay), reg, *payload.get_data_ptr()));
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

// The fast path: one byte, written at a register's own address, needs no decoding. The first access
// goes the full way, which sets the times.
bool TlmDevice::is_plain_byte(const tlm::tlm_generic_payload& payload) const {
    return payload.is_write() && payload.get_data_length() == 1 &&
           (payload.get_address() == data_address_ || payload.get_address() == 0) &&
           payload.get_byte_enable_ptr() == nullptr && payload.get_data_ptr() != nullptr &&
           write_pitch_ != Time{};
}

void TlmDevice::transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    payload.set_response_status(map_->check(payload));
    if (!payload.is_response_ok()) {
        return;
    }
    if (const auto asserted = map_->access_reset(payload, reset_asserted())) {
        set_reset(*asserted, delay);
        return;
    }
    if (write_time_ == sc_core::SC_ZERO_TIME) {
        write_time_ = to_sc_time(detail::write_time(raw_chip().bus_spec()));
        read_time_ = to_sc_time(detail::read_time(raw_chip().bus_spec()));
        write_pitch_ = from_sc_time(write_time_);
    }
    wide_stores_->inspect(payload, *map_, raw_chip(), local_time(delay));
    move_words(payload, delay);
    keep_awake();
}

void TlmDevice::move_words(const tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    map_->for_each_run(payload, [&](const detail::Run& run) {
        if (payload.is_read()) {
            for (std::size_t index = 0; index < run.count; ++index) {
                detail::lengthen(delay, read_time_);
                run.set(index, raw_chip().read(word_time(delay), run.reg));
            }
        } else if (run.count == 1) {
            detail::lengthen(delay, write_time_);
            raw_chip().write(word_time(delay), run.reg, run.get(0));
        } else {
            write_burst(run.reg, run.bytes, run.count, delay);
        }
    });
}

void TlmDevice::write_burst(Register reg, const std::uint8_t* words, std::size_t count,
                            sc_core::sc_time& delay) {
    detail::lengthen(delay, write_time_);
    raw_chip().write(word_time(delay), write_pitch_, reg, words, count);
    detail::lengthen(delay, write_time_, count - 1);
    expect_in_order(local_time(delay), "the end of a burst");
}

tlm::tlm_sync_enum TlmDevice::nb_transport_fw(tlm::tlm_generic_payload& payload,
                                              tlm::tlm_phase& phase, sc_core::sc_time& delay) {
    if (phase != tlm::BEGIN_REQ) {
        return detail::pass_over(phase, *this);
    }
    b_transport(payload, delay);
    phase = tlm::BEGIN_RESP; // For initiators that look at it although the transaction is over.
    return tlm::TLM_COMPLETED;
}

unsigned TlmDevice::transport_dbg(tlm::tlm_generic_payload& payload) {
    const unsigned count = map_->debug(payload, chip(), reset_asserted());
    keep_awake();
    return count;
}

bool TlmDevice::get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& dmi) {
    return detail::refuse_dmi(dmi);
}

} // namespace lcdsim
