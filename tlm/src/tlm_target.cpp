#include <lcdsim/tlm_target.hpp>

#include "address_map.hpp"
#include "figures/numbers.hpp"
#include "figures/serial_clock.hpp"
#include "stock_answers.hpp"
#include "wide_stores.hpp"
#include "word_time.hpp"

namespace lcdsim {

TlmDevice::TlmDevice(const sc_core::sc_module_name& name, Chip chip, const TlmOptions& options)
    : WordDevice(name, std::move(chip)),
      map_(std::make_unique<detail::AddressMap>(options, raw_chip())),
      wide_stores_(std::make_unique<detail::WideStores>()), data_address_(map_->data_address()) {}

TlmDevice::~TlmDevice() = default;

// Returns when the word is latched.
inline Time TlmDevice::pass_word(sc_core::sc_time& delay, const sc_core::sc_time& length) {
    detail::lengthen(delay, length);
    return word_time(delay);
}

// The fast path: words that are written at a register's own address need no decoding.
inline bool TlmDevice::is_plain_write(const tlm::tlm_generic_payload& payload) const {
    return payload.is_write() && payload.get_data_length() != 0 &&
           (payload.get_address() == data_address_ || payload.get_address() == 0) &&
           payload.get_byte_enable_ptr() == nullptr && payload.get_data_ptr() != nullptr;
}

void TlmDevice::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (!is_plain_write(payload)) {
        transport(payload, delay);
        return;
    }
    const Register reg = payload.get_address() == 0 ? Register::command : Register::data;
    const std::uint8_t* const bytes = payload.get_data_ptr();
    const unsigned size = payload.get_data_length();
    const unsigned beat = payload.get_streaming_width();
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
    if (size <= plain_size_ && (size == 1 || beat != 1)) {
        const std::uint16_t word = size == 1 ? *bytes : detail::wide_word(bytes);
        wake_at(raw_chip().write(pass_word(delay, write_time_), reg, word));
    } else if (beat == plain_size_ && beat != 0 && size % beat == 0) {
        write_burst(reg, bytes, size / beat, delay);
    } else {
        transport(payload, delay);
    }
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
        set_word_times();
    }
    wide_stores_->inspect(payload, *map_, raw_chip(), local_time(delay));
    move_words(payload, delay);
    keep_awake();
}

void TlmDevice::set_word_times() {
    const BusSpec& spec = raw_chip().bus_spec();
    clock_period_ = detail::stated_period(raw_chip());
    if (clock_period_ > Time{}) {
        write_time_ = read_time_ = to_sc_time(detail::word_clocks(spec) * clock_period_);
    } else {
        write_time_ = to_sc_time(detail::write_time(spec));
        read_time_ = to_sc_time(detail::read_time(spec));
    }
    write_pitch_ = from_sc_time(write_time_);
    plain_size_ = clock_period_ == Time{} && map_->has_room_for_a_word() ? map_->word_size() : 0;
}

void TlmDevice::move_words(const tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    map_->for_each_run(payload, [&](const detail::Run& run) {
        if (payload.is_write() && run.count > 1 && clock_period_ == Time{}) {
            write_burst(run.reg, run.bytes, run.count, delay);
            return;
        }
        for (std::size_t index = 0; index < run.count; ++index) {
            const Time time = pass_word(delay, payload.is_read() ? read_time_ : write_time_);
            if (clock_period_ > Time{}) {
                detail::SerialClock{raw_chip().bus_spec(), clock_period_}.check(raw_chip(), time);
            }
            if (payload.is_read()) {
                run.set(index, raw_chip().read(time, run.reg));
            } else {
                raw_chip().write(time, run.reg, run.get(index));
            }
        }
    });
}

void TlmDevice::write_burst(Register reg, const std::uint8_t* words, std::size_t count,
                            sc_core::sc_time& delay) {
    raw_chip().write(pass_word(delay, write_time_), write_pitch_, reg, words, count);
    detail::lengthen(delay, write_time_, count - 1);
    expect_in_order(local_time(delay), "the end of a burst");
    keep_awake();
}

void TlmDevice::archive_target(detail::Archive& archive) {
    archive.identity("a TlmTarget");
    WordDevice::archive_target(archive);
    wide_stores_->archive(archive);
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
