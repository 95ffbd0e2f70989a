#include "traces/capture/replayed.hpp"

#include "input/line_reader.hpp"
#include "input/time_text.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::detail;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using namespace std::string_literals;
using Catch::Contains;

namespace {

/// The lines with a '|' after each, and "cut" if the text is known to be incomplete.
std::string lines_of(std::string_view bytes) {
    TextInput input = TextInput::from_memory("in", bytes);
    LineReader lines{input};
    std::string text;
    while (const auto line = lines.next()) {
        text.append(*line) += '|';
    }
    return input.cut_off() ? text + "cut" : text;
}

template <typename Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool big_endian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (std::size_t n = 0; n < sizeof unit; ++n) {
            bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - n : n));
        }
    }
    return bytes;
}

} // namespace

TEST_CASE("text reads the same in every encoding") {
    const std::string expected = "wait 10 µs|# €|";
    CHECK(lines_of("wait 10 µs\n# €\n") == expected);
    CHECK(lines_of("\xEF\xBB\xBFwait 10\u00A0µs\n# €") == expected);
    CHECK(lines_of("wait 10 \xB5s\n# \x80\n") == expected);
    for (const bool big_endian : {false, true}) {
        CHECK(lines_of(bytes_of<char16_t>(u"\uFEFFwait 10 µs\r\n# €\r\n", big_endian)) == expected);
        CHECK(lines_of(bytes_of<char16_t>(u"wait 10 µs\n# €\n", big_endian)) == expected);
        CHECK(lines_of(bytes_of<char32_t>(U"\uFEFFwait 10 µs\n# €\n", big_endian)) == expected);
        CHECK(lines_of(bytes_of<char16_t>(u"\uFEFF\U0001F600", big_endian)) == "\U0001F600|");
    }
}

TEST_CASE("every kind of line end ends one line") {
    CHECK(lines_of("a\r\nb\rc\n\nd\r\n\x1A") == "a|b|c||d|");
}

TEST_CASE("a character or line end may straddle two blocks") {
    const std::string filler(ByteSource::block_size - 1, 'a');
    CHECK(lines_of(filler + "µb\n") == filler + "µb|");
    CHECK(lines_of(filler + "\r\nb\n") == filler + "|b|");
}

TEST_CASE("gzip is unpacked, and its damage is named") {
    const std::string packed = gzipped("a\nb\n");
    CHECK(lines_of(packed) == "a|b|");
    CHECK(lines_of(packed + gzipped("c\n") + "\0\0"s) == "a|b|c|");
    CHECK(lines_of(packed.substr(0, packed.size() - 3)) == "a|b|cut");

    std::string damaged = packed;
    damaged[damaged.size() - 6] ^= 1; // In the checksum.
    CHECK_THROWS_WITH(lines_of(damaged), Contains("in: the gzip data is damaged"));
}

TEST_CASE("binary data is refused, but the padding that a crash leaves is a cut") {
    CHECK_THROWS_WITH(lines_of("some text\0more text\n"s), Contains("binary"));
    CHECK(lines_of("some text\n\0\0\0"s) == "some text|cut");
}

TEST_CASE("a line may be as long as the limit and no longer") {
    const std::string longest(max_line_length, 'a');
    CHECK(lines_of(longest + "\n").size() == max_line_length + 1);
    CHECK_THROWS_WITH(lines_of("\n" + longest + "a\n"), Contains("in:2: ") && Contains("4 MiB"));
}

TEST_CASE("a file that cannot be read is named with the cause") {
    CHECK_THROWS_WITH(TextInput::open("no-such.vcd"), Contains("no-such.vcd: cannot be read"));
    CHECK_THROWS_WITH(TextInput::open("."), Contains("directory"));
}

TEST_CASE("times are read as people write them") {
    CHECK(parse_time("10ms") == 10ms);
    CHECK(parse_time(" 10 µs ") == 10us);
    CHECK(parse_time("1,5 US") == 1500ns);
    CHECK(parse_time("2.5e-3 seconds") == 2500us);
    CHECK(parse_time("0.0005ns") == Time{1});
    CHECK(parse_time("2592000s") == max_time);

    CHECK_THROWS_WITH(parse_time("10"), Contains("no unit"));
    CHECK_THROWS_WITH(parse_time("10 weeks"), Contains("unknown unit"));
    CHECK_THROWS_WITH(parse_time("soon"), Contains("not a time"));
    CHECK_THROWS_WITH(parse_time("-1ns"), Contains("negative"));
    CHECK_THROWS_WITH(parse_time("1,500ns"), Contains("ambiguous"));
    CHECK_THROWS_WITH(parse_time("2592001s"), Contains("limit"));
    CHECK_THROWS_WITH(parse_time("18446744073709551617ps"), Contains("limit"));
    CHECK_THROWS_WITH(parse_time("1e99999999999999999999s"), Contains("limit"));
}
