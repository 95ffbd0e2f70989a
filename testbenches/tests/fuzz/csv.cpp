// Fuzzes the CSV reader, to which the telling of formats sends whatever is no other.
#include "capture.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    lcdsim::fuzz::replay(lcdsim::fuzz::as_text(bytes, count));
    return 0;
}
