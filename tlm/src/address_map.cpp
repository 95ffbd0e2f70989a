#include "address_map.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

using Payload = tlm::tlm_generic_payload;

constexpr std::uint64_t widest_access = 8;
constexpr std::uint64_t ram_alignment = 0x1000;
constexpr std::uint64_t max_data_address = std::uint64_t{1} << 62;

/// The bytes after which the address starts over. Some initiators leave the streaming width 0.
std::size_t beat_size(const Payload& payload) {
    const unsigned width = payload.get_streaming_width();
    return width == 0 ? payload.get_data_length() : std::min(width, payload.get_data_length());
}

bool is_enabled(const Payload& payload, std::size_t index) {
    const unsigned char* enables = payload.get_byte_enable_ptr();
    return enables == nullptr ||
           enables[index % payload.get_byte_enable_length()] != TLM_BYTE_DISABLED;
}

} // namespace

AddressMap::AddressMap(const TlmOptions& options, const Chip& chip)
    : word_size_(static_cast<unsigned>(word_bits(chip.bus_spec().bus)) / 8),
      reads_status_(chip.bus_spec().reads_status), reads_data_(chip.bus_spec().reads_data),
      data_address_(options.data_address),
      registers_end_(data_address_ + std::max(data_address_, widest_access)),
      ram_address_(options.ram_address.value_or((registers_end_ + ram_alignment - 1) /
                                                ram_alignment * ram_alignment)) {
    if (data_address_ == 0 || data_address_ > max_data_address || data_address_ % word_size_ != 0) {
        throw Error(fmt::format(
            "data_address is {:#x}; on the {} bus it must be {} from {} to {:#x}", data_address_,
            to_string(chip.bus_spec().bus), word_size_ == 2 ? "an even number" : "a number",
            word_size_, max_data_address));
    }
    if (ram_address_ < registers_end_) {
        throw Error(fmt::format("ram_address {:#x} lies in the registers; it must be {:#x} or more",
                                ram_address_, registers_end_));
    }
}

tlm::tlm_response_status AddressMap::check(const Payload& payload) const {
    if (payload.get_address() >= registers_end_) {
        return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    }
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
        return tlm::TLM_OK_RESPONSE;
    }
    if (payload.get_data_length() == 0 || payload.get_data_ptr() == nullptr) {
        return tlm::TLM_GENERIC_ERROR_RESPONSE;
    }
    const bool has_enables = payload.get_byte_enable_ptr() != nullptr;
    if (has_enables && payload.get_byte_enable_length() == 0) {
        return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
    }
    // Without byte enables, every beat is like the first.
    const std::size_t distinct = has_enables ? payload.get_data_length() : beat_size(payload);
    for (std::size_t index = 0; index < distinct; ++index) {
        if (const auto status = check_byte(payload, index); status != tlm::TLM_OK_RESPONSE) {
            return status;
        }
    }
    return tlm::TLM_OK_RESPONSE;
}

tlm::tlm_response_status AddressMap::check_byte(const Payload& payload, std::size_t index) const {
    if (!is_enabled(payload, index)) {
        return tlm::TLM_OK_RESPONSE;
    }
    const std::size_t place = index % beat_size(payload);
    const std::uint64_t address = payload.get_address() + place;
    if (address >= registers_end_) {
        return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    }
    if (payload.is_read() && !can_read(register_at(address))) {
        return tlm::TLM_COMMAND_ERROR_RESPONSE;
    }
    const bool is_high_half = word_size_ == 2 && address % 2 != 0;
    if (is_high_half && place == 0) {
        return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    }
    if (is_high_half && !is_enabled(payload, index - 1)) {
        return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
    }
    return tlm::TLM_OK_RESPONSE;
}

Run AddressMap::run_at(const Payload& payload, std::size_t index) const {
    const std::size_t beat = beat_size(payload);
    const std::size_t place = index % beat;
    const std::size_t left = payload.get_data_length() - index;
    const Register reg = register_at(payload.get_address() + place);
    std::uint8_t* bytes = payload.get_data_ptr() + index;

    const bool is_one_stream =
        payload.get_byte_enable_ptr() == nullptr && beat % word_size_ == 0 &&
        register_at(payload.get_address()) == register_at(payload.get_address() + beat - 1);
    if (is_one_stream && left >= word_size_) {
        return {reg, bytes, left / word_size_, word_size_};
    }
    if (!is_enabled(payload, index)) {
        return {};
    }
    const bool has_high_half =
        word_size_ == 2 && left > 1 && place + 1 < beat && is_enabled(payload, index + 1);
    return {reg, bytes, 1, has_high_half ? 2U : 1U};
}

unsigned AddressMap::debug(const Payload& payload, Chip& chip) const {
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND || payload.get_data_ptr() == nullptr) {
        return 0;
    }
    if (payload.get_address() < ram_address_) {
        // No word can be written to a register without side effects.
        return payload.is_read() ? peek_registers(payload, chip) : 0;
    }
    const std::uint64_t offset = payload.get_address() - ram_address_;
    if (offset >= chip.ram().size()) {
        return 0;
    }
    const auto count = std::min<std::size_t>(payload.get_data_length(), chip.ram().size() - offset);
    if (payload.is_read()) {
        std::copy_n(chip.ram().data() + offset, count, payload.get_data_ptr());
    } else {
        chip.poke_ram(offset, payload.get_data_ptr(), count);
    }
    return static_cast<unsigned>(count);
}

unsigned AddressMap::peek_registers(const Payload& payload, const Chip& chip) const {
    unsigned count = 0;
    for (std::uint64_t address = payload.get_address();
         count < payload.get_data_length() && address < registers_end_ &&
         can_read(register_at(address));
         ++address) {
        const std::uint16_t word = chip.peek(register_at(address));
        payload.get_data_ptr()[count++] =
            static_cast<std::uint8_t>(word >> address % word_size_ * 8);
    }
    return count;
}

bool refuse_dmi(tlm::tlm_dmi& dmi) {
    dmi.init();
    dmi.allow_read_write(); // With a refusal, this names the kinds of access that are refused.
    return false;
}

tlm::tlm_sync_enum pass_over(const tlm::tlm_phase& phase, const sc_core::sc_object& target) {
    if (phase == tlm::END_REQ || phase == tlm::BEGIN_RESP) {
        const auto message =
            fmt::format("{}: ignored {}; an initiator may send only BEGIN_REQ and END_RESP",
                        target.name(), phase.get_name());
        SC_REPORT_WARNING("/lcdsim/tlm-phase", message.c_str());
    }
    return phase == tlm::END_RESP ? tlm::TLM_COMPLETED : tlm::TLM_ACCEPTED;
}

} // namespace lcdsim::detail
