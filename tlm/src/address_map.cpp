#include "address_map.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

using Payload = tlm::tlm_generic_payload;

constexpr std::uint64_t widest_access = 8;
constexpr std::uint64_t ram_alignment = 0x1000;
constexpr int highest_line = 62;
constexpr std::uint64_t max_address = std::uint64_t{1} << highest_line;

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

std::uint64_t checked_data_address(const TlmOptions& options, Bus bus) {
    const unsigned word_size = static_cast<unsigned>(word_bits(bus)) / 8;
    if (const std::optional<int> line = options.a0_line) {
        const int lowest = word_size == 2 ? 1 : 0;
        if (*line < lowest || *line > highest_line) {
            throw Error(fmt::format("a0_line is {}; on the {} bus it must be from {} to {}", *line,
                                    to_string(bus), lowest, highest_line));
        }
        return std::uint64_t{1} << *line;
    }
    const std::uint64_t address = options.data_address;
    if (address == 0 || address > max_address || address % word_size != 0) {
        throw Error(
            fmt::format("data_address is {:#x}; on the {} bus it must be {} from {} to {:#x}",
                        address, to_string(bus), word_size == 2 ? "an even number" : "a number",
                        word_size, max_address));
    }
    return address;
}

} // namespace

AddressMap::AddressMap(const TlmOptions& options, const Chip& chip)
    : word_size_(static_cast<unsigned>(word_bits(chip.bus_spec().bus)) / 8), spec_(chip.bus_spec()),
      one_word_(options.one_word_per_access), on_line_(options.a0_line.has_value()),
      data_address_(checked_data_address(options, spec_.bus)),
      registers_end_(data_address_ + std::max(data_address_, widest_access)),
      reset_address_(options.reset_address) {
    std::uint64_t end = registers_end_;
    if (const std::optional<std::uint64_t> reset = reset_address_) {
        if (*reset == 0 || *reset == data_address_ || *reset > max_address) {
            throw Error(fmt::format("reset_address is {:#x}; it must be at most {:#x}, and neither "
                                    "the command address 0 nor the data address {:#x}",
                                    *reset, max_address, data_address_));
        }
        end = std::max(end, *reset + 1);
        registers_end_ = *reset > data_address_ ? std::min(registers_end_, *reset) : registers_end_;
    }
    ram_address_ =
        options.ram_address.value_or((end + ram_alignment - 1) / ram_alignment * ram_alignment);
    if (ram_address_ < end) {
        throw Error(fmt::format("ram_address {:#x} lies in the registers; it must be {:#x} or more",
                                ram_address_, end));
    }
    if (on_line_) {
        registers_end_ = ~std::uint64_t{0};
    }
}

tlm::tlm_response_status AddressMap::check(const Payload& payload) const {
    if (const std::uint8_t* const level = reset_byte(payload)) {
        // The pin takes one level, so a further beat or another register's byte would be lost.
        const auto first = static_cast<std::size_t>(level - payload.get_data_ptr());
        const std::size_t end = std::min(first + reset_width(), beat_size(payload));
        for (std::size_t index = end; index < payload.get_data_length(); ++index) {
            if (is_enabled(payload, index)) {
                return tlm::TLM_BURST_ERROR_RESPONSE;
            }
        }
        return tlm::TLM_OK_RESPONSE;
    }
    if (payload.get_address() >= registers_end_ && payload.get_address() != reset_address_) {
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
    if (!counts(payload, index)) {
        return tlm::TLM_OK_RESPONSE;
    }
    const std::size_t place = index % beat_size(payload);
    const std::uint64_t address = payload.get_address() + place;
    if (address >= registers_end_) {
        return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    }
    if (payload.is_read() && !can_read(spec_, register_at(address))) {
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

bool AddressMap::stays_put(const Payload& payload) const {
    const std::uint64_t first = payload.get_address();
    const std::uint64_t last = first + beat_size(payload) - 1;
    return on_line_ ? (first ^ last) < data_address_ : register_at(first) == register_at(last);
}

bool AddressMap::counts(const Payload& payload, std::size_t index) const {
    if (!is_enabled(payload, index)) {
        return false;
    }
    for (std::size_t earlier = index; one_word_ && earlier % beat_size(payload) != 0;) {
        if (is_enabled(payload, --earlier)) {
            return false;
        }
    }
    return true;
}

bool AddressMap::is_split_store(const Payload& payload) const {
    const unsigned size = payload.get_data_length();
    if (one_word_ || !payload.is_write() || size <= word_size_ ||
        (size != 2 && size != 4 && size != widest_access) || beat_size(payload) != size) {
        return false;
    }
    for (unsigned index = 0; index < size; ++index) {
        if (!is_enabled(payload, index)) {
            return false;
        }
    }
    return true;
}

std::uint8_t* AddressMap::reset_byte(const Payload& payload) const {
    if (!reset_address_ || payload.get_data_ptr() == nullptr ||
        (payload.get_byte_enable_ptr() != nullptr && payload.get_byte_enable_length() == 0)) {
        return nullptr;
    }
    for (std::size_t index = 0; index < beat_size(payload); ++index) {
        if (is_enabled(payload, index)) {
            const bool hits = payload.get_address() + index == *reset_address_;
            return hits ? payload.get_data_ptr() + index : nullptr;
        }
    }
    return nullptr;
}

std::size_t AddressMap::reset_width() const {
    const std::uint64_t reset = reset_address_.value_or(0);
    const bool precedes_data = !one_word_ && reset < data_address_;
    return precedes_data ? std::min(widest_access, data_address_ - reset) : widest_access;
}

std::optional<bool> AddressMap::access_reset(const Payload& payload, bool asserted) const {
    std::uint8_t* const level = reset_byte(payload);
    if (level == nullptr) {
        return std::nullopt;
    }
    if (payload.is_read()) {
        clear(payload);
        *level = asserted ? 0 : 1;
    }
    return payload.is_write() ? (*level & 1) == 0 : asserted;
}

void AddressMap::clear(const Payload& payload) {
    for (std::size_t index = 0; index < payload.get_data_length(); ++index) {
        if (is_enabled(payload, index)) {
            payload.get_data_ptr()[index] = 0;
        }
    }
}

Run AddressMap::run_at(const Payload& payload, std::size_t index) const {
    const std::size_t beat = beat_size(payload);
    const std::size_t place = index % beat;
    const std::size_t left = payload.get_data_length() - index;
    const Register reg = register_at(payload.get_address() + place);
    std::uint8_t* bytes = payload.get_data_ptr() + index;

    const bool is_one_stream = payload.get_byte_enable_ptr() == nullptr &&
                               (one_word_ ? beat == word_size_ : beat % word_size_ == 0) &&
                               stays_put(payload);
    if (is_one_stream && left >= word_size_) {
        return {reg, bytes, left / word_size_, word_size_};
    }
    if (!counts(payload, index)) {
        return {};
    }
    const bool has_high_half =
        word_size_ == 2 && left > 1 && place + 1 < beat && is_enabled(payload, index + 1);
    return {reg, bytes, 1, has_high_half ? 2U : 1U};
}

} // namespace lcdsim::detail
