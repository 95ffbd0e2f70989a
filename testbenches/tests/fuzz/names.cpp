// Fuzzes the finding of pins: the input is the headings of a CSV whose rows are always good.
#include "capture.hpp"

#include <algorithm>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    const std::string headings = lcdsim::fuzz::as_text(bytes, count);
    const auto commas = std::count(headings.begin(), headings.end(), ',');
    std::string text = "Time [us]," + headings;
    for (int row = 0; row < 20; ++row) {
        text += "\n" + std::to_string(row);
        for (int column = 0; column <= commas; ++column) {
            text += (row >> column % 5 & 1) != 0 ? ",1" : ",0";
        }
    }
    lcdsim::fuzz::replay(text);
    return 0;
}
