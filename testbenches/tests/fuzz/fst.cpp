// Fuzzes the walk through the blocks of an FST dump. Their content is left to fst2vcd.
#include "capture.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    std::string header{"\0\0\0\0\0\0\0\x01\x49", 9};
    header.resize(330);
    lcdsim::fuzz::replay(header + lcdsim::fuzz::as_text(bytes, count));
    return 0;
}
