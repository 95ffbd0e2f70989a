#include <lcdsim/tlm_target.hpp>

#include "address_map.hpp"
#include "inspection/inlet.hpp"
#include "stock_answers.hpp"
#include "wide_stores.hpp"
#include "word_time.hpp"

namespace lcdsim {
namespace {

Register plain_register(const tlm::tlm_generic_payload& payload) {
    return payload.get_address() == 0 ? Register::command : Register::data;
}

} // namespace

TlmDevice::TlmDevice(const sc_core::sc_module_name& name, Chip chip, const TlmOptions& options)
    : WordDevice(name, std::move(chip)),
      map_(std::make_unique<detail::AddressMap>(options, raw_chip())),
      wide_stores_(std::make_unique<detail::WideStores>()),
      inlet_(std::make_unique<detail::Inlet>()), data_address_(map_->data_address()) {}

TlmDevice::~TlmDevice() { detail::Inlet::close(raw_chip()); }

// Most traffic is single bytes of pixel data, and those leave this function without a call.
void TlmDevice::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (!payload.is_write() || payload.get_byte_enable_ptr() != nullptr ||
        payload.get_data_ptr() == nullptr || !clock_.is_plain(delay)) {
        transport(payload, delay);
        return;
    }
    const Time time = clock_.plain_time(delay) + write_pitch_;
    if (payload.get_data_length() != 1) {
        write_bytes(payload, delay);
    } else if (payload.get_address() != data_address_ || !inlet_->takes(time)) {
        write_byte(payload, delay, time);
    } else {
        delay += write_time_;
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
        inlet_->add(time, *payload.get_data_ptr());
        expect_in_order(time, "a word");
    }
}

// The two plain addresses need no decoding, once the first access has set the times.
bool TlmDevice::is_plain(std::uint64_t address) const {
    return (address == 0 || address == data_address_) && write_pitch_ != Time{};
}

[[gnu::noinline]] void TlmDevice::write_byte(tlm::tlm_generic_payload& payload,
                                             sc_core::sc_time& delay, Time time) {
    if (!is_plain(payload.get_address())) {
        transport(payload, delay);
        return;
    }
    const Register reg = plain_register(payload);
    delay += write_time_;
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
    expect_in_order(time, "a word");
    wake_at(raw_chip().write(time, reg, *payload.get_data_ptr()));
    if (reg == Register::data) {
        inlet_->open(raw_chip());
    }
}

[[gnu::noinline]] void TlmDevice::write_bytes(tlm::tlm_generic_payload& payload,
                                              sc_core::sc_time& delay) {
    if (!is_plain(payload.get_address()) || payload.get_data_length() == 0 ||
        payload.get_streaming_width() != 1 || map_->word_size() != 1) {
        transport(payload, delay);
        return;
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
    write_burst(plain_register(payload), payload.get_data_ptr(), payload.get_data_length(), delay);
    keep_awake();
}

[[gnu::noinline]] void TlmDevice::transport(tlm::tlm_generic_payload& payload,
                                            sc_core::sc_time& delay) {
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
    const unsigned count = map_->debug(payload, chip());
    keep_awake();
    return count;
}

bool TlmDevice::get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& dmi) {
    return detail::refuse_dmi(dmi);
}

} // namespace lcdsim
