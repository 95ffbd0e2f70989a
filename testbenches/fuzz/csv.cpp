// Fuzzes the CSV reader, to which the telling of formats sends whatever is not a VCD.
#include "capture.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    lcdsim::fuzz::replay(bytes, count, [&](lcdsim::detail::TextInput& input) {
        const lcdsim::Time sample_period{count % 3 == 0 ? 0 : 100'000};
        return lcdsim::detail::capture::read_capture(input, sample_period);
    });
    return 0;
}
