// The letters that stand for logic levels.
#pragma once

#include <lcdsim/types.hpp>

#include <optional>

namespace lcdsim::detail::capture {

/// Verilog's four values and VHDL's nine, in any letter case.
constexpr std::optional<Level> to_level(char letter) {
    switch (letter) {
    case '0':
    case 'l':
    case 'L': return Level::low;
    case '1':
    case 'h':
    case 'H': return Level::high;
    case 'z':
    case 'Z': return Level::z;
    case 'x':
    case 'X':
    case 'u':
    case 'U':
    case 'w':
    case 'W':
    case '-': return Level::x;
    default: return std::nullopt;
    }
}

} // namespace lcdsim::detail::capture
