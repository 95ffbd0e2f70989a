// Letters for the status bar, since SDL2 has none.
#pragma once

#include <string>
#include <string_view>

namespace lcdsim::detail {

inline constexpr int glyph_pitch = 6;
inline constexpr int glyph_height = 8;

/// One glyph for each UTF-8 character, with a question mark for those that the font lacks.
std::string to_glyphs(std::string_view text);

/// `glyph` is one that to_glyphs() gave.
bool glyph_has_dot(char glyph, int x, int y);

} // namespace lcdsim::detail
