// Running out of memory, in words for users.
#pragma once

#include <new>

namespace lcdsim::detail {

struct OutOfMemory : std::bad_alloc {
    [[nodiscard]] const char* what() const noexcept override {
        return "lcdsim ran out of memory; raise the limit (ulimit -v, or the container's), or ask "
               "for less, such as a smaller --scale or fewer --trace-pads";
    }
};

} // namespace lcdsim::detail
