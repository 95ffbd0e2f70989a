#include "traces/capture/replayed.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using Catch::Contains;
using Catch::StartsWith;

namespace {

const std::string spi_variables =
    "$var wire 1 ! scl $end $var wire 1 \" sda $end $var wire 1 # a0 $end ";

/// The header is line 1.
std::string spi(std::string_view changes, std::string_view timescale = "1ps") {
    return fmt::format("$timescale {} $end {}$enddefinitions $end\n{}", timescale, spi_variables,
                       changes);
}

std::string parallel(std::string_view changes) {
    return "$timescale 1ps $end $var wire 8 ! d [7:0] $end $var wire 1 w wr $end "
           "$var wire 1 a a0 $end $enddefinitions $end\n" +
           std::string{changes};
}

} // namespace

TEST_CASE("the dialect of Icarus Verilog is read") {
    const Replayed got{R"($date
	today
$end
$timescale
	10ps
$end
$scope module tb $end
$var event 1 ! done $end
$var reg 1 " \scl $end
$var real 1 $ volts $end
$var reg 1 # sda $end
$var reg 8 % \mem[0] [7:0] $end
$scope module dut $end
$var wire 1 " scl $end
$var wire 1 & a0 $end
$upscope $end
$upscope $end
$enddefinitions $end
#0
$dumpvars
z&
bx %
r1.5 $
x#
0"
1!
$end
#100
1"
0#
rNaN $
#250
)"};
    CHECK(got.wave(Pin::scl) == "0@0 1@1000");
    CHECK(got.wave(Pin::sda) == "x@0 0@1000");
    CHECK(got.wave(Pin::a0) == "z@0");
    CHECK(got.end == Time{2500});
    CHECK(got.loss().empty());
}

TEST_CASE("the dialect of SystemC is read") {
    const Replayed got{R"($timescale
     1 ps
$end

$scope module SystemC $end
$var wire    1  aaaaa  wr       $end
$var wire    8  aaaab  d [7:0]  $end
$var real    1  aaaac  v0       $end
$var wire    1  aaaad  a0       $end
$upscope $end
$enddefinitions  $end

$comment
All initial values are dumped below at time 0 sec = 0 timescale units.
$end

$dumpvars
1aaaaa
bz aaaab
r0 aaaac
0aaaad
$end

#10000
0aaaaa
b10101111 aaaab
)",
                       Bus::i8080};
    CHECK(got.wave(Pin::wr) == "1@0 0@10000");
    CHECK(got.bus_wave() == "zzzzzzzz@0 10101111@10000");
}

TEST_CASE("the dialects of analysers are read") {
    const Replayed got{"META samplerate: 10000000\n$TIMESCALE 100 NS$END\r\n"
                       "$var wire 1 0 Channel 0 $end $var wire 1 $ SDA $end\t"
                       "$var wire 1 # A0 $end $attrbegin misc 07 $end $var string 0 s note $end\n"
                       "$enddefinitions $end\n$dumpvars 00 L$ U#\n#2.0 10 H$ 1 # shello s\n#3",
                       Bus::spi4,
                       {{{"scl", "channel_0"}}}};
    CHECK(got.wave(Pin::scl) == "0@0 1@200000");
    CHECK(got.wave(Pin::sda) == "0@0 1@200000");
    CHECK(got.wave(Pin::a0) == "x@0 1@200000");
    CHECK(got.end == 300ns);
    CHECK(got.loss().empty());
}

TEST_CASE("the dialects of Migen and PyMTL are read") {
    const std::string migen = spi_variables + "\n$dumpvars\n0!\n1\"\n0#\n$end\n#0\n#5.0\n1!\n#10\n";
    const Replayed got{migen};
    CHECK(got.wave(Pin::scl) == "0@0 1@5000");
    CHECK_THAT(got.message(Rule::time_unit), Contains("Migen"));

    CHECK(Replayed{parallel("#0 b0b00001011 ! b0b1 w #1 b0b10100101 !\n"), Bus::i8080}.bus_wave() ==
          "00001011@0 10100101@1");
}

TEST_CASE("a variable that no pin uses is never refused") {
    const std::string others =
        "$var port 2 <0 p $end $var wire 9999999 w wide $end "
        "$var wire [3:0] o odd $end $var wire 1 n $end $var wire 1 u u $end ";
    const Replayed got{others + spi("$dumpports pDU 66 06 <0 $end #0 0! b1 w 7u #5 b-3 o 1! ?u\n")};
    CHECK(got.wave(Pin::scl) == "0@0 1@5");
    CHECK(got.loss().empty());
}

TEST_CASE("every timescale gives the exact time") {
    const auto end = [](const char* timescale, const char* stamp) {
        return Replayed{spi(stamp, timescale)}.end;
    };
    CHECK(end("100 s", "#3\n") == 300s);
    CHECK(end("10ms", "#3\n") == 30ms);
    CHECK(end("1 µs", "#3\n") == 3us);
    CHECK(end("41.667 ns", "#1000\n") == 41667ns);
    CHECK(end("100fs", "#26\n") == Time{3});
    CHECK(end("1 fs", "#3600000000000000000\n") == 1h);
    CHECK(end("1 s", "#2592000\n") == max_time);
}

TEST_CASE("time stamps of every length are read") {
    std::string digits;
    for (const char digit : std::string_view{"1928374650918273645"}) {
        digits += digit;
        CHECK(Replayed{spi("#" + digits + " 1!\n")}.wave(Pin::scl) == "1@" + digits);
    }
}

TEST_CASE("a short vector value is extended as Verilog does") {
    const Replayed got{
        parallel("#0 b1 ! #1 bx0 ! #2 bZ1 ! #3 B0x ! #4 1! #5 z! #6 b0010000000 !\n"), Bus::i8080};
    CHECK(got.bus_wave() ==
          "00000001@0 xxxxxxx0@1 zzzzzzz1@2 0000000x@3 00000001@4 zzzzzzzz@5 10000000@6");
}

TEST_CASE("of several changes at one time stamp, the last counts") {
    CHECK(Replayed{spi("#0 0! #5 1! #5 0! #7 0! 1!\n")}.wave(Pin::scl) == "0@0 1@7");
}

TEST_CASE("pins keep their levels through $dumpoff, and the gap is reported") {
    const Replayed gap{spi("#0 0! #1 1! #2 $dumpoff x! $end #9 $dumpon 0! $end\n", "1ns")};
    CHECK(gap.wave(Pin::scl) == "0@0 1@1000 0@9000");
    CHECK_THAT(gap.loss(), Contains("from 2 ns to 9 ns"));

    const Replayed late{spi("#0 $dumpvars 0! $end $dumpoff x! $end #9 $dumpon 1! $end\n")};
    CHECK(late.wave(Pin::scl) == "1@9");
    CHECK(late.loss().empty());
}

TEST_CASE("a VCD that is cut off gives its results up to the cut") {
    const std::string tail =
        GENERATE("#", "#1", "0", "b1", "b1 ", "r1.", "$dump", "$comment and\n", "$dumpall 1!\n",
                 "$comment Dump file limit (900 bytes) exceeded. $end\n");
    CAPTURE(tail);
    const Replayed got{spi("#0 0!\n#20 1!\n" + tail, "1ns")};
    CHECK(got.wave(Pin::scl) == "0@0 1@20000");
    CHECK_THAT(got.loss(), Contains("cut off") && Contains("20 ns"));
}

TEST_CASE("a last code that may be the start of a longer one is not trusted") {
    const std::string longer = GENERATE("!a", "!~~", "!long");
    const Replayed got{"$var wire 1 " + longer + " other $end " + spi("#0 0! #5 1!")};
    CHECK(got.wave(Pin::scl) == "0@0");
    CHECK_FALSE(got.loss().empty());

    const Replayed whole{"$var wire 1 a" + longer + " other $end " + spi("#0 0! #5 1!")};
    CHECK(whole.wave(Pin::scl) == "0@0 1@5");
    CHECK(whole.loss().empty());
}

TEST_CASE("a malformed VCD is refused with its line and the cause") {
    CHECK_THAT(refusal(spi("#10\n1!\n#5\n")), StartsWith("in:4: time runs back from #10 to #5"));
    CHECK_THAT(refusal(spi("\n1?\n")), StartsWith("in:3: no $var declares the code '?'"));
    CHECK_THAT(refusal(spi("#1x\n")), StartsWith("in:2: '#1x' is not a time"));
    CHECK_THAT(refusal(spi("#-1\n")), StartsWith("in:2: '#-1' is not a time"));
    CHECK_THAT(refusal(spi("#1.5\n")), StartsWith("in:2: '#1.5' is not a time"));
    CHECK_THAT(refusal(spi("2!\n")), StartsWith("in:2: unexpected '2!'"));
    CHECK_THAT(refusal(spi("r1.5 !\n")), Contains("a real or a string"));
    CHECK_THAT(refusal(spi("$scope module again $end\n")), Contains("unexpected '$scope'"));
    CHECK_THAT(refusal(parallel("b12 !\n"), Bus::i8080), StartsWith("in:2: 'b12' is not a value"));
    CHECK_THAT(refusal(parallel("b100000000 !\n"), Bus::i8080), Contains("more bits than the 8"));

    CHECK_THAT(refusal(spi("", "1 furlong")), StartsWith("in:1: '1 furlong' is not a timescale"));
    CHECK_THAT(refusal(spi("", "0ns")), Contains("not a timescale"));
    CHECK_THAT(refusal(spi_variables + "$enddefinitions $end\n"), Contains("no $timescale"));
    CHECK_THAT(refusal(spi_variables), Contains("ends before $enddefinitions"));
    CHECK_THAT(refusal(spi_variables + "\n#0\n"), StartsWith("in:2: unexpected '#0'"));
    CHECK_THAT(refusal("$var wire 1 ? cs\n" + spi_variables), Contains("lacks its $end"));
    CHECK_THAT(refusal("$var wire 1 $end\n"), Contains("malformed"));
    CHECK_THAT(refusal("$var port 1 <0 cs $end $enddefinitions $end\n"), Contains("evcd2vcd"));
}

TEST_CASE("line numbers stay right across blocks") {
    CHECK_THAT(refusal(spi(repeated("#7 1!\r\n\r\n0!\r\n", 20'000) + "#6\r\n")),
               StartsWith("in:60002: time runs back"));
}

TEST_CASE("a VCD past a limit is refused") {
    CHECK_THAT(refusal(spi("#2592001\n", "1s")), Contains("later than the limit"));
    CHECK_THAT(refusal(spi("#18446744073709551617\n")), Contains("later than the limit"));
    CHECK_THAT(refusal(spi("#18446744073709551617\n", "1fs")), Contains("later than the limit"));

    const std::string deepest = repeated("$scope module a $end\n", 256);
    CHECK(Replayed{deepest + spi("#0 1!\n")}.wave(Pin::scl) == "1@0");
    CHECK_THAT(refusal(deepest + "$scope module a $end\n"), StartsWith("in:257: scopes"));

    CHECK_THAT(
        refusal("$var wire 1048577 w wide $end " + spi(""), Bus::spi4, {{{"cs", "wide[0]"}}}),
        Contains("no signal 'wide[0]'"));
    CHECK_THAT(refusal("$var wire 1 ! " + std::string(5000, 'n')), Contains("4096 bytes"));
    CHECK_THAT(refusal(gzipped(spi("b" + std::string(3 << 20, '0')))), Contains("limit of 2 MiB"));
}

TEST_CASE("an ILA's gaps and further windows are reported, and the pins keep their levels") {
    const auto replayed = [](const std::string& changes) {
        return Replayed{vcd({"1 c scl", "1 d sda", "1 a a0", "1 w _WINDOW", "1 g _GAP"},
                            "#0 0c 0d 0a 0w 0g " + changes)};
    };
    const Replayed got =
        replayed(GENERATE("#1 xc xd xa 1g #5 1c 0d 0a 0g #6", "#1 1g xc xd xa #5 0g 1c 0d 0a",
                          "#1 xc xd xa #5 1c 0d 0a", "#1 b1 g 1c #5 b0 g", "#5 1c 1w #6 #7"));
    CHECK(got.wave(Pin::scl) == "0@0 1@5");
    CHECK_THAT(got.loss(), Contains("did not record") && Contains("before 0.005 ns"));
    CHECK(got.chip.count(Rule::unknown_level) == 0);

    CHECK(replayed("#1 1d #2 xc xd xa 1g #9").wave(Pin::sda) == "0@0 1@1");
    CHECK(replayed("#1 1d #2 0w 0g #9").loss().empty());
}
