#include "capture/leading_number.hpp"

#include <catch2/catch.hpp>

#include <string>

using lcdsim::detail::capture::leading_number;
using lcdsim::detail::capture::LeadingNumber;

TEST_CASE("a leading number of any length ends at any byte that is no digit") {
    const std::string digits = GENERATE("9999999999999999999", "1029384756473829105");
    int wrong = 0;
    for (std::size_t length = 0; length <= digits.size(); ++length) {
        const std::string number = digits.substr(0, length);
        for (int next = 0; next < 256; ++next) {
            if (next < '0' || next > '9') {
                std::string text = number + static_cast<char>(next);
                text += digits;
                const LeadingNumber read = leading_number(text.c_str());
                wrong += read.digits != length || read.value != std::stoull("0" + number) ? 1 : 0;
            }
        }
    }
    CHECK(wrong == 0);
    CHECK(leading_number((digits + "12").c_str()).value == std::stoull(digits));
}
