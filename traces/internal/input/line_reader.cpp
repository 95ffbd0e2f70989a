#include "input/line_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim::detail {

std::optional<std::string_view> LineReader::next() {
    std::size_t length = 0;
    for (;;) {
        const std::string_view rest = input_.window().substr(position_);
        length = std::min(rest.find('\n', length), rest.size());
        if (length > max_line_length) {
            input_.fail(line_ + 1, fmt::format("the line is longer than the limit of {} MiB",
                                               max_line_length >> 20));
        }
        if (length < rest.size()) {
            ++line_;
            position_ += length + 1;
            return rest.substr(0, length);
        }
        if (!input_.slide(std::exchange(position_, 0))) {
            break;
        }
    }
    if (length == 0) {
        return std::nullopt;
    }
    ++line_;
    position_ = length;
    unterminated_ = true;
    return input_.window();
}

} // namespace lcdsim::detail
