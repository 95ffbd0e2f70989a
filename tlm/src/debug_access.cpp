// The part of AddressMap that serves transport_dbg().
#include "address_map.hpp"

namespace lcdsim::detail {

unsigned AddressMap::debug(const tlm::tlm_generic_payload& payload, Chip& chip) const {
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND || payload.get_data_ptr() == nullptr) {
        return 0;
    }
    if (payload.get_address() < ram_address_) {
        // No word can be written to a register without side effects.
        return payload.is_read() ? peek_registers(payload, chip) : 0;
    }
    const std::uint64_t offset = payload.get_address() - ram_address_;
    const std::vector<std::uint8_t>& ram = chip.ram();
    if (offset >= ram.size()) {
        return 0;
    }
    const auto count = std::min<std::size_t>(payload.get_data_length(), ram.size() - offset);
    if (payload.is_read()) {
        std::copy_n(ram.data() + offset, count, payload.get_data_ptr());
    } else {
        chip.poke_ram(offset, payload.get_data_ptr(), count);
    }
    return static_cast<unsigned>(count);
}

unsigned AddressMap::peek_registers(const tlm::tlm_generic_payload& payload,
                                    const Chip& chip) const {
    const unsigned length = payload.get_data_length();
    const unsigned wanted = one_word_ ? std::min(length, word_size_) : length;
    unsigned count = 0;
    for (std::uint64_t address = payload.get_address();
         count < wanted && address < registers_end_ && address != reset_address_ &&
         can_read(chip.bus_spec(), register_at(address));
         ++address) {
        const std::uint16_t word = chip.peek(register_at(address));
        payload.get_data_ptr()[count++] =
            static_cast<std::uint8_t>(word >> address % word_size_ * 8);
    }
    if (count < wanted) {
        return count;
    }
    std::fill_n(payload.get_data_ptr() + count, length - count, 0);
    return length;
}

} // namespace lcdsim::detail
