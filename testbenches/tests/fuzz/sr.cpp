// Fuzzes sigrok sessions. Few changes to an archive get past its checksums, so the input is the
// metadata, a "|" and the samples; what follows a second "|" is written over the archive's end.
#include "capture.hpp"

#include "traces/capture/zipped.hpp"

#include <algorithm>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    const std::string text = lcdsim::fuzz::as_text(bytes, count) + "||";
    const std::size_t first = text.find('|');
    const std::size_t second = text.find('|', first + 1);
    const std::string samples = text.substr(first + 1, second - first - 1);
    std::string archive =
        lcdsim::test::zipped({{"metadata", text.substr(0, first)},
                              {"logic-1-1", samples.substr(0, samples.size() / 2)},
                              {"logic-1-2", samples.substr(samples.size() / 2)}});
    for (std::size_t n = second + 1; n + 1 < count;
         n += 2) { // A distance from the end, and a byte.
        archive[archive.size() - 1 - std::min<std::size_t>(bytes[n], archive.size() - 1)] =
            text[n + 1];
    }
    lcdsim::fuzz::replay(archive);
    return 0;
}
