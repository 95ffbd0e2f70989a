// Keeping names as text, whatever bytes they hold.
#pragma once

#include <string>
#include <string_view>

namespace lcdsim::detail {

/// One line of valid UTF-8 that is safe on a terminal. Each byte of a control character, of a
/// change of writing direction or of invalid UTF-8 is spelled out, as in "\x1B".
std::string printable(std::string_view text);

/// printable(), as the text or a quoted attribute of HTML or XML.
std::string markup(std::string_view text);

/// The same for text of several lines, whose line feeds are kept.
std::string markup_lines(std::string_view text);

std::string base64(std::string_view bytes);

} // namespace lcdsim::detail
