// Fuzzes the VCD reader. The first line keeps the bytes from being taken for another format.
#include "capture.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    lcdsim::fuzz::replay("$date $end\n" + lcdsim::fuzz::as_text(bytes, count));
    return 0;
}
