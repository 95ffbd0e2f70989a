// Which words a transaction stands for. The target and the bridge both decode with this.
#pragma once

#include "figures/spec_figures.hpp"

#include <lcdsim/tlm_target.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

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
/// access for a narrow device. With one_word_per_access, only the first word of each beat does.
class AddressMap {
public:
    /// Throws Error if the options do not suit the chip.
    AddressMap(const TlmOptions& options, const Chip& chip);

    /// The lowest address of the data register.
    [[nodiscard]] std::uint64_t data_address() const { return data_address_; }

    /// The bytes in one of the chip's words.
    [[nodiscard]] unsigned word_size() const { return word_size_; }

    /// False if the reset register cuts into the first word of the data register.
    [[nodiscard]] bool has_room_for_a_word() const {
        return registers_end_ - data_address_ >= word_size_;
    }

    /// TLM_OK_RESPONSE if all of the transaction can be carried out, or else why not.
    [[nodiscard]] tlm::tlm_response_status check(const tlm::tlm_generic_payload& payload) const;

    /// For a payload that check() passed. If it goes to the reset register, carries it out on a
    /// reset that is `asserted` so far, and returns whether that is asserted now.
    [[nodiscard]] std::optional<bool> access_reset(const tlm::tlm_generic_payload& payload,
                                                   bool asserted) const;

    /// Whether the payload is one store of a processor, and becomes several words.
    [[nodiscard]] bool is_split_store(const tlm::tlm_generic_payload& payload) const;

    [[nodiscard]] bool is_all_commands(const tlm::tlm_generic_payload& payload) const {
        return register_at(payload.get_address()) == Register::command && stays_put(payload);
    }

    /// Calls `visit(run)` for the words of a payload that check() passed, in order.
    template <typename Visit>
    void for_each_run(const tlm::tlm_generic_payload& payload, Visit visit) const {
        if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
            return;
        }
        if (one_word_ && payload.is_read()) {
            clear(payload);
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
    unsigned debug(const tlm::tlm_generic_payload& payload, Chip& chip, bool in_reset) const;

private:
    [[nodiscard]] Register register_at(std::uint64_t address) const {
        const bool is_data = on_line_ ? (address & data_address_) != 0 : address >= data_address_;
        return is_data ? Register::data : Register::command;
    }

    /// Whether all bytes of a beat go to one register.
    [[nodiscard]] bool stays_put(const tlm::tlm_generic_payload& payload) const;

    /// Whether the byte is enabled, and is no upper byte that one_word_per_access drops.
    [[nodiscard]] bool counts(const tlm::tlm_generic_payload& payload, std::size_t index) const;

    /// The first enabled byte, if that lies at the reset address.
    [[nodiscard]] std::uint8_t* reset_byte(const tlm::tlm_generic_payload& payload) const;

    /// How many bytes an access to the reset register may have.
    [[nodiscard]] std::size_t reset_width() const;

    /// Sets the enabled bytes to 0.
    static void clear(const tlm::tlm_generic_payload& payload);

    /// The run that begins at a byte of the data; it is empty if that byte does not count.
    [[nodiscard]] Run run_at(const tlm::tlm_generic_payload& payload, std::size_t index) const;

    [[nodiscard]] tlm::tlm_response_status check_byte(const tlm::tlm_generic_payload& payload,
                                                      std::size_t index) const;

    unsigned peek_registers(const tlm::tlm_generic_payload& payload, const Chip& chip,
                            bool in_reset) const;

    unsigned word_size_;
    BusSpec spec_;
    bool one_word_;
    bool on_line_; ///< `data_address_` is the bit of an address line.
    std::uint64_t data_address_;
    std::uint64_t registers_end_;
    std::optional<std::uint64_t> reset_address_;
    std::uint64_t ram_address_;
};

} // namespace lcdsim::detail
