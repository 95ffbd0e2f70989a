// Numbers and lists as the reports say them.
#pragma once

#include <lcdsim/types.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

/// "61,440".
std::string grouped(std::uint64_t number);

/// "1 error" or "2 errors".
std::string counted(std::uint64_t number, std::string_view noun);

/// "a, b and c".
std::string all_of(const std::vector<std::string>& items);

/// With a full stop, and a capital unless it begins with a name such as "init.lcd" or "tSHW".
std::string sentence(std::string_view phrase);

/// The codes of a row of commands: "E2", or "AE-AF".
std::string code_range(std::uint8_t first, std::uint8_t last);

/// "+20 ns", "0 ns" or "-5 ns".
std::string with_sign(Time time);

/// To four significant digits, such as "75.52 ms".
std::string roughly(Time time);

/// Three significant digits, rounded down so that a highest rate can be used as it is printed.
double three_digits_down(double value);

/// "8.33 MHz", rounded down.
std::string frequency(double hz);

} // namespace lcdsim::detail
