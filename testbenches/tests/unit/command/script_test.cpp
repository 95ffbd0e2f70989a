// The script reader, without the kernel.
#include "script/script.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <random>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace lcdsim::cli {
namespace {

using Catch::Contains;
using Catch::StartsWith;

class AnyTiming final : public TimingControl {
    void set_interval(Rule /*rule*/, Time /*length*/) override {}
    void clear_intervals() override {}
};

/// Spells the steps out in one line.
struct Speller {
    std::string operator()(const step::Begin& begin) const {
        return begin.reg == Register::data ? "D[" : "C[";
    }
    std::string operator()(const step::Write& write) const {
        return fmt::format("{:X}{} ", write.value, times(write.count));
    }
    std::string operator()(const step::Read& read) const {
        return fmt::format("?{}{} ", read.expected ? fmt::format("{:X}", *read.expected) : "",
                           times(read.count));
    }
    std::string operator()(const step::End& /*end*/) const { return "]"; }
    std::string operator()(const step::Reset& reset) const {
        return fmt::format("reset({},{})", time(reset.width), time(reset.recovery));
    }
    std::string operator()(const step::Wait& wait) const {
        return "wait(" + time(wait.length) + ")";
    }
    std::string operator()(const step::Timing& timing) const {
        return fmt::format("{}({})", to_string(timing.rule), time(timing.length));
    }
    std::string operator()(const step::Power& power) const { return power.on ? "on" : "off"; }
    std::string operator()(const step::DefaultTiming& /*timing*/) const { return "default"; }
    std::string operator()(const step::Temperature& change) const {
        return fmt::format("{}C", change.celsius);
    }

    std::string operator()(const step::Expect& /*expect*/) const { return "expect"; }

    static std::string times(std::uint32_t count) {
        return count == 1 ? "" : fmt::format("*{}", count);
    }
    static std::string time(std::optional<Time> value) { return value ? to_string(*value) : ""; }
};

std::string spell(const std::string& text, const lcdsim::detail::GivenBoard& options = {}) {
    Script script{detail::TextInput::from_memory("a.lcd", text), options};
    const Chip chip = make_chip(script.board());
    AnyTiming timing;
    Program program = script.read_traffic(chip, timing);
    std::string spelled;
    while (const std::optional<Step> next = program.steps.pop()) {
        spelled += std::visit(Speller{}, *next);
    }
    return spelled;
}

std::string traffic(const std::string& lines) { return spell("chip nt7538\n" + lines); }

TEST_CASE("each kind of script line gives its steps") {
    CHECK(traffic("cmd AF 81 20") == "C[AF 81 20 ]");
    CHECK(traffic("data FF*128 E0") == "D[FF*128 E0 ]");
    CHECK(traffic("status 40\nread xx*2 12") == "C[?40 ]D[?*2 ?12 ]");
    CHECK(traffic("reset\nreset 1ms\nreset 1ms 6ms") == "reset(,)reset(1 ms,)reset(1 ms,6 ms)");
    CHECK(traffic("wait 1.5us") == "wait(1.5 us)");
    CHECK(traffic("timing write-active=59ns data-hold=0ns\ntiming default") ==
          "write-active(59 ns)data-hold(0 ns)default");
    CHECK(traffic("reset\nset temperature=-10") == "reset(,)-10C");
    CHECK(spell("chip st7530\nbus 8080-16\ndata F800*3 0B10") == "D[F800*3 B10 ]");
    CHECK(traffic("").empty());
}

TEST_CASE("words are read as people type and paste them") {
    const std::string line =
        GENERATE("data AF 1C*2", "DATA af 1c*2", "data 0xAF, 0X1C*2,", "data AFh 1CH * 2",
                 "\tdata:\taf;1c*2;", "data 0AFh 0b00011100*2", "data = {0xAFu, 0x1C*2};",
                 "data AF /* one */ 1C*2 // two", "data {\n  0xAF, // one\n\n  0x1C*2\n}",
                 "/* a\nb */ data AF 1C*2 # three",
                 "data\xC2\xA0"
                 "AF 1C*2");
    CAPTURE(line);
    CHECK(traffic(line) == "D[AF 1C*2 ]");
}

TEST_CASE("times are read as people type them") {
    const std::string time = GENERATE("10us", "10 us", "10 \xC2\xB5s", "10\xB5s", "10 US", "0,01ms",
                                      "10000 ns", "1e-5 s");
    CAPTURE(time);
    CHECK(traffic("wait " + time) == "wait(10 us)");
    CHECK(traffic("reset " + time + " " + time) == "reset(10 us,10 us)");
}

TEST_CASE("a script may have any encoding and line ending") {
    std::string utf16 = "\xFF\xFE";
    for (const char c : std::string{"chip nt7538\r\ncmd AF\r\n"}) {
        utf16 += {c, '\0'};
    }
    CHECK(spell(utf16) == "C[AF ]");
    CHECK(spell("\xEF\xBB\xBF"
                "chip nt7538\r\n\r\ncmd AF") == "C[AF ]");
    CHECK(spell("chip nt7538\rcmd AF\r") == "C[AF ]");
}

TEST_CASE("a bad line is refused with its place and what would be accepted") {
    const auto [line, cause] = GENERATE(table<std::string, std::string>({
        {"data 1G", "'1G' is not a hexadecimal word"},
        {"data 100", "at most FF"},
        {"data 123456789ABCDEF01", "at most FF"},
        {"data {16, 32}", "ambiguous"},
        {"data xx", "can only be read"},
        {"data", "at least one"},
        {"data *3", "FF*128"},
        {"data 00*0", "from 1 to 10000000"},
        {"data 00*10000001", "from 1 to 10000000"},
        {"data 00*99999999999999999999", "from 1 to 10000000"},
        {"data { 0x01,\n0x02", "never closed"},
        {"data 01 }", "no '{'"},
        {"/* cmd AF\ncmd AE", "never closed"},
        {"comand AF", "cmd"},
        {"$timescale 1ns $end", "lcdsim replay"},
        {"0x01, 0x02,", "inside braces"},
        {"wait 10", "ms"},
        {"wait -1ms", "negative"},
        {"wait 1ms 2ms", "one time"},
        {"wait 86401s", "24 hours"},
        {"wait 1e30s", ""},
        {"reset 0ns", "above 0"},
        {"reset 1ms 1ms 1ms", "at most"},
        {"timing clock-high=1ns", "write-active"},
        {"timing write-active", "RULE=TIME"},
        {"timing write-active=2s", "limit of 1 s"},
        {"bus spi4", "begins on line 2"},
        {"set duty=33", "only temperature"},
    }));
    CAPTURE(line);
    CHECK_THROWS_WITH(traffic("reset\n" + line), StartsWith("a.lcd:3: ") && Contains(cause));
}

TEST_CASE("the sums of a script are limited too") {
    CHECK_THROWS_WITH(traffic("wait 80000s\nwait 80000s"), StartsWith("a.lcd:3: "));
    CHECK_THROWS_WITH(traffic("timing write-active=1s\ndata 00*100000"), Contains("24 hours"));
    std::string huge = "data";
    for (int n = 0; n <= 100; ++n) {
        huge += " 00*10000000";
    }
    CHECK_THROWS_WITH(traffic(huge), Contains("1000000000 words"));
}

TEST_CASE("a read is refused on a bus that cannot make it") {
    CHECK_THROWS_WITH(spell("chip nt7538\nbus spi4\nread xx"),
                      StartsWith("a.lcd:3: ") && Contains("use 8080 or 6800"));
    CHECK_THROWS_WITH(spell("chip st7586s\nstatus xx"), Contains("on any bus"));
}

TEST_CASE("a bad header is blamed on its own line") {
    CHECK_THROWS_WITH(spell("# none\ncmd AF"), StartsWith("a.lcd:2: ") && Contains("st7530"));
    CHECK_THROWS_WITH(spell("\nchip nt7534"), StartsWith("a.lcd:2: ") && Contains("nt7538"));
    CHECK_THROWS_WITH(spell("bus i2c\nchip nt7538"), StartsWith("a.lcd:1: ") && Contains("spi4"));
    CHECK_THROWS_WITH(traffic("vdd 5 V"), StartsWith("a.lcd:2: ") && Contains("3.6"));
    CHECK_THROWS_WITH(traffic("set ram=noise\nset duty=34\nset temperature=30"),
                      StartsWith("a.lcd:3: ") && Contains("33"));
}

TEST_CASE("options replace header lines, even bad ones") {
    lcdsim::detail::GivenBoard options;
    options.chip = {"st7530", "--chip"};
    options.bus = {"8080-16", "--bus"};
    options.set({{"FILTER", "sprd"}, "--set"});
    CHECK(spell("chip none\nbus spi4\nset filter=none\ndata 1234", options) == "D[1234 ]");
}

TEST_CASE("steps that overflow into a file come back in order") {
    StepQueue queue{64};
    constexpr std::uint32_t total = 1000;
    for (std::uint32_t n = 0; n < total; ++n) {
        queue.push(step::Write{n, 7});
        queue.push(step::End{});
    }
    queue.seal();
    for (std::uint32_t n = 0; n < total; ++n) {
        REQUIRE(std::get<step::Write>(queue.pop().value_or(step::End{})).count == n);
        REQUIRE(std::holds_alternative<step::End>(queue.pop().value_or(step::Wait{})));
    }
    CHECK_FALSE(queue.pop());
}

TEST_CASE("damaged scripts are refused or give well-formed steps") {
    const std::string header = "chip st7528\nbus 6800\n";
    const std::string lines =
        "set mode=1, sa=2\nreset 1ms 2 ms\ncmd { 0xAF, /* x */ 1Ch*3 }\n"
        "timing data-hold=9ns\nread xx 12\nwait 1,5 us // y\nstatus 0b00000001\n";
    const std::string marks = "{}*/#=,; \n\r0xh9-.e\xC2\xA0\xFF";
    std::mt19937 random{1};
    for (int round = 0; round < 500; ++round) {
        std::string text = lines;
        for (int edit = 0; edit < 2; ++edit) {
            text.replace(random() % text.size(), random() % 3, random() % 2,
                         marks[random() % marks.size()]);
        }
        text.insert(0, header);
        CAPTURE(text);
        // It aborts on a malformed program, and lets any exception but Error through.
        REQUIRE_NOTHROW(LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(text.data()),
                                               text.size()));
    }
}

} // namespace
} // namespace lcdsim::cli
