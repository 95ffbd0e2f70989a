// The part of AddressMap that serves transport_dbg().
#include "address_map.hpp"

namespace lcdsim::detail {

unsigned AddressMap::debug(const tlm::tlm_generic_payload& payload, Chip& chip,
                           bool in_reset) const {
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND || payload.get_data_ptr() == nullptr) {
        return 0;
    }
    if (payload.get_address() < ram_address_) {
        // No word can be written to a register without side effects.
        return payload.is_read() ? peek_registers(payload, chip, in_reset) : 0;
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

unsigned AddressMap::peek_registers(const tlm::tlm_generic_payload& payload, const Chip& chip,
                                    bool in_reset) const {
    std::uint8_t* const bytes = payload.get_data_ptr();
    const unsigned length = payload.get_data_length();
    const auto pad = [&](unsigned from, std::size_t to) {
        std::fill(bytes + from, bytes + to, 0);
        return static_cast<unsigned>(to);
    };
    const unsigned wanted = one_word_ ? std::min(length, word_size_) : length;
    for (unsigned count = 0; count < wanted; ++count) {
        const std::uint64_t address = payload.get_address() + count;
        if (address == reset_address_) {
            bytes[count] = in_reset ? 0 : 1;
            return pad(count + 1, std::min<std::size_t>(length, count + reset_width()));
        }
        if (address >= registers_end_ || !can_read(chip.bus_spec(), register_at(address))) {
            return count;
        }
        const std::uint16_t word = chip.peek(register_at(address));
        bytes[count] = static_cast<std::uint8_t>(word >> address % word_size_ * 8);
    }
    return pad(wanted, length);
}

} // namespace lcdsim::detail
