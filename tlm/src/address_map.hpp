// Which words a transaction stands for. The target and the bridge both decode with this.
#pragma once

#include <lcdsim/tlm_target.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace lcdsim::detail {

/// Words for one register that lie side by side in a payload's data.
struct Run {
    Register reg = Register::command;
    std::uint8_t* bytes = nullptr;
    std::size_t count = 0;
    unsigned word_size = 1; ///< A lone byte on a 16-bit bus is a word with a high half of zero.

    [[nodiscard]] std::uint16_t get(std::size_t index) const {
        const std::uint8_t* word = bytes + index * word_size;
        return static_cast<std::uint16_t>(word[0] | (word_size == 2 ? word[1] << 8 : 0));
    }

    void set(std::size_t index, std::uint16_t value) const {
        std::uint8_t* word = bytes + index * word_size;
        word[0] = static_cast<std::uint8_t>(value);
        if (word_size == 2) {
            word[1] = static_cast<std::uint8_t>(value >> 8);
        }
    }
};

/// Each byte goes to the register at its own address, as when a memory controller splits a wide
/// access for a narrow device.
class AddressMap {
public:
    /// Throws Error if the options do not suit the chip.
    AddressMap(const TlmOptions& options, const Chip& chip);

    /// TLM_OK_RESPONSE if all of the transaction can be carried out, or else why not.
    [[nodiscard]] tlm::tlm_response_status check(const tlm::tlm_generic_payload& payload) const;

    /// Calls `visit(run)` for the words of a payload that check() passed, in order.
    template <typename Visit>
    void for_each_run(const tlm::tlm_generic_payload& payload, Visit visit) const {
        if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
            return;
        }
        for (std::size_t index = 0; index < payload.get_data_length();) {
            const Run run = run_at(payload, index);
            if (run.count > 0) {
                visit(run);
            }
            index += std::max<std::size_t>(run.count * run.word_size, 1);
        }
    }

    /// All of transport_dbg(). Returns the number of bytes that it moved.
    unsigned debug(const tlm::tlm_generic_payload& payload, Chip& chip) const;

private:
    [[nodiscard]] Register register_at(std::uint64_t address) const {
        return address < data_address_ ? Register::command : Register::data;
    }

    [[nodiscard]] bool can_read(Register reg) const {
        return reg == Register::command ? reads_status_ : reads_data_;
    }

    /// The run that begins at a byte of the data; it is empty if that byte is disabled.
    [[nodiscard]] Run run_at(const tlm::tlm_generic_payload& payload, std::size_t index) const;

    [[nodiscard]] tlm::tlm_response_status check_byte(const tlm::tlm_generic_payload& payload,
                                                      std::size_t index) const;

    unsigned peek_registers(const tlm::tlm_generic_payload& payload, const Chip& chip) const;

    unsigned word_size_;
    bool reads_status_;
    bool reads_data_;
    std::uint64_t data_address_;
    std::uint64_t registers_end_;
    std::uint64_t ram_address_;
};

/// The answer to get_direct_mem_ptr(): every word has side effects, so none anywhere.
bool refuse_dmi(tlm::tlm_dmi& dmi);

/// The answer to a phase that starts no transaction. Warns of one that only a target may send.
tlm::tlm_sync_enum pass_over(const tlm::tlm_phase& phase, const sc_core::sc_object& target);

} // namespace lcdsim::detail
