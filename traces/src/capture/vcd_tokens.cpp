#include "capture/vcd_tokens.hpp"

#include <fmt/core.h>

namespace lcdsim::detail::capture {

// The window ends in the first `length` characters of a word.
std::string_view VcdTokens::next_across_blocks(std::size_t length) {
    for (;;) {
        const bool more = input_.slide(input_.window().size() - length);
        position_ = input_.window().data();
        const std::string_view token = scan();
        length = token.size();
        if (length > max_token_length) {
            fail(fmt::format("a word is longer than the limit of {} MiB", max_token_length >> 20));
        }
        if (*position_ != '\0' || !more) {
            at_end_ = !more;
            return token;
        }
    }
}

} // namespace lcdsim::detail::capture
