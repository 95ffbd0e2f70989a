// The declarations of a VCD.
#pragma once

#include "capture/capture_clock.hpp"
#include "capture/signal_table.hpp"
#include "capture/vcd_remarks.hpp"
#include "capture/vcd_tokens.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace lcdsim::detail::capture {

/// Numbers the identifier codes in the order of their declaration.
class VcdCodes {
public:
    static constexpr Channel undeclared = ~Channel{0};

    Channel declare(std::string_view code);

    [[nodiscard]] Channel find(std::string_view code) const {
        const std::size_t slot = slot_of(code);
        return slot < short_codes_.size() ? short_codes_[slot] : find_long(code);
    }

    [[nodiscard]] std::size_t size() const { return count_; }

    /// Whether a longer code begins with this one.
    [[nodiscard]] bool is_prefix(std::string_view code) const;

private:
    static constexpr std::size_t letter_count = '~' - ' ';
    static constexpr std::size_t max_short_length = 3;
    static constexpr std::size_t no_slot = ~std::size_t{0};

    /// Nearly all codes are up to three ASCII letters, which index a table.
    static constexpr std::size_t slot_of(std::string_view code) {
        if (code.size() > max_short_length) {
            return no_slot;
        }
        std::size_t slot = 0;
        for (const char letter : code) {
            const std::size_t digit = static_cast<unsigned char>(letter) - std::size_t{' '};
            if (digit > letter_count) {
                return no_slot;
            }
            slot = slot * letter_count + digit;
        }
        return slot;
    }

    [[nodiscard]] Channel find_long(std::string_view code) const;

    std::vector<Channel> short_codes_;
    std::unordered_map<std::string, Channel> long_codes_;
    Channel count_ = 0;
};

struct VcdHeader {
    SignalTable signals;
    VcdCodes codes;
    CaptureClock clock;
    TimeBase time_base;
    std::optional<IlaMarks> ila;
};

/// Reads up to the end of $enddefinitions, or of $dumpvars where that is missing. Throws Error.
VcdHeader read_vcd_header(VcdTokens& tokens, const CaptureTimes& given);

/// Whether the word is the keyword, in any letter case.
bool is_keyword(std::string_view token, std::string_view keyword);

} // namespace lcdsim::detail::capture
