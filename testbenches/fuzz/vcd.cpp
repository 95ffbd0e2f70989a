// Fuzzes the VCD reader, and the decoding of text and gzip beneath it.
#include "capture.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    lcdsim::fuzz::replay(bytes, count, lcdsim::detail::capture::read_vcd);
    return 0;
}
