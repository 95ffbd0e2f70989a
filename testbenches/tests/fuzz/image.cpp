// Fuzzes the pictures that --expect reads.
#include "causes/image_file.hpp"

#include <lcdsim/types.hpp>

#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    try {
        const lcdsim::Picture picture =
            lcdsim::detail::decode_image({reinterpret_cast<const char*>(bytes), count}).picture;
        if (picture.rgb.size() != 3 * static_cast<std::size_t>(picture.width) *
                                      static_cast<std::size_t>(picture.height)) {
            std::abort();
        }
    } catch (const lcdsim::Error&) {
        // A refusal is a right answer.
    }
    return 0;
}
