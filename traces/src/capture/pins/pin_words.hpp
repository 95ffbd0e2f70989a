// The words that datasheets, boards, libraries and RTL use for the pins, and for their owners.
#pragma once

#include <lcdsim/types.hpp>

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

/// How surely a word means a pin; a later one is surer.
enum class Fit : std::uint8_t {
    weak, ///< Such as "clk" or "data", which a design has many of.
    usual,
    preferred,
};

/// Whether any pin on any bus goes by this word. All words are in lower case.
bool is_pin_word(std::string_view word);

/// Pin::d0 stands for the data bus. `marked_low` is whether the name says that it is active low.
std::optional<Fit> word_fit(std::string_view word, bool marked_low, Pin pin, Bus bus);

/// What an unusual name of a pin that may be absent is likely to hold, as "chipsel_gated" does.
std::vector<std::string_view> fragments_of(Pin pin);

/// Whether one pad may be labelled with both, as in "SDA/MOSI" or "WR (R/W)".
bool name_one_pad(std::string_view word, std::string_view other);

/// Whose signal a prefix or a scope says that it is.
enum class Owner : std::uint8_t { nobody, bus, display, unknown, other_device };

Owner owner_of(std::string_view word);

/// Of the name of a bus.
bool names_i2c(std::string_view word);

/// The owner's name that a word such as "lcdrst" begins with, or nothing.
std::string_view leading_owner(std::string_view word);

/// What a word beside the pin's own adds to a name.
enum class Affix : std::uint8_t {
    low_mark,
    direction, ///< Says that it is a port, a pad or an analyser's channel.
    copy,      ///< Says that it is a register or a wire behind the port.
};

std::optional<Affix> affix_of(std::string_view word);

} // namespace lcdsim::detail::capture
