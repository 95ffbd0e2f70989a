#include "traces/capture/recording.hpp"
#include "traces/capture/replayed.hpp"

#include "input/time_text.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using Catch::Contains;

namespace {

const std::string sigrok_header =
    "$comment Acquisition with 5/8 channels at 24 MHz $end $timescale 100 ps $end";
const std::string ila_header = "$version Vivado v2023.1 (64-bit) $end $timescale 1ps $end";

} // namespace

TEST_CASE("a period may be written as a time or as a rate") {
    CHECK(detail::parse_period("10ns") == 10ns);
    CHECK(detail::parse_period("100 fs").count() == 0.1);
    CHECK(detail::parse_period("0") == 0ns);
    CHECK(detail::parse_period("2ms") == 2ms);
    CHECK(detail::parse_period("2MS/s") == 500ns);
    CHECK(detail::parse_period("12,5 kHz") == 80us);
    CHECK(detail::parse_period("24MHz").count() == Approx(41666.66667).epsilon(1e-9));
    for (const char* text : {"24", "24M", "0Hz", "-1MHz", "1,000Hz", "fast"}) {
        CHECK_THROWS_WITH(detail::parse_period(text), Contains("24MHz"));
    }
}

TEST_CASE("a rate that the file states is the resolution, unless one is given") {
    const std::string text =
        GENERATE(as<std::string>{}, Recording{}.vcd(sigrok_header),
                 Recording{}.vcd("META samplerate: 24000000\n$timescale 1ns $end"),
                 "; Samplerate: 24 MHz\nscl,sda\n0,0\n",
                 "#Sample rate: 2.4e+07Hz\nTime (s),scl,sda\n0,0,0\n");
    CHECK(opened(text).resolution() == Time{41667});
    CHECK(opened(text, {5ns}).resolution() == 5ns);
    CHECK(opened(text, {0ns}).resolution() == 0ns);
    CHECK_THROWS_WITH(opened(text, {2s}), Contains("between 0 and 1 s"));
}

TEST_CASE("a rate that times the rows adds up to no error") {
    const std::string text = "scl,sda,a0\n" + repeated("0,0,0\n", 2400) + "1,0,0\n";
    CHECK(Replayed{opened(text, {detail::parse_period("24MHz")}), Bus::spi4}.end == 100us);
}

TEST_CASE("a timescale replaces the unit of any file") {
    const std::string text =
        GENERATE(as<std::string>{},
                 "$var wire 1 ! scl $end $var wire 1 ? sda $end $var wire 1 # a0 $end "
                 "$enddefinitions $end #0 0! #6 1!\n",
                 "Time [s],scl,sda,a0\n0,0,0,0\n6.0,1,0,0\n", "Time,scl,sda,a0\n0,0,0,0\n6,1,0,0\n",
                 "; Samplerate: 1 MHz\nSample,scl,sda,a0\n0,0,0,0\n6,1,0,0\n");
    CHECK(Replayed{opened(text, with_timescale(25ns)), Bus::spi4}.wave(Pin::scl) == "0@0 1@150000");
    CHECK_THROWS_WITH(opened(text, with_timescale(0ns)), Contains("between 1 fs and 1000 s"));
}

TEST_CASE("a placeholder for the time unit is warned of until the real one is given") {
    const Recording recording = Recording::spi4();
    std::string signaltap = recording.csv(Recording::own_names);
    signaltap.replace(0, signaltap.find(','), GENERATE("time unit: s", "time unit: ns"));
    for (const std::string& text :
         {recording.vcd("$timescale 1s $end"), recording.vcd(ila_header), signaltap,
          recording.vcd("$version PyMTL 3 $end $timescale 10ps $end"),
          recording.vcd("$timescale 1ps $end")}) {
        CAPTURE(text.substr(0, 50));
        CHECK_THAT((Replayed{opened(text), Bus::spi4}.message(Rule::time_unit)),
                   Contains("--timescale"));

        const Replayed mended{opened(text, with_timescale(1us)), Bus::spi4};
        CHECK(mended.words == Recording::spi_words);
        CHECK(mended.chip.findings().empty());
    }
}

TEST_CASE("a real time unit is not doubted") {
    const Recording recording = Recording::spi4();
    CHECK(Replayed{recording.vcd("$timescale 1ns $end")}.chip.count(Rule::time_unit) == 0);
    CHECK(Replayed{recording.vcd(ila_header) + "#2000000\n"}.chip.count(Rule::time_unit) == 0);
}

TEST_CASE("where times count samples, the unit and the resolution give each other") {
    const std::string text = Recording::spi4().vcd(ila_header);
    CHECK(opened(text, with_timescale(1us)).resolution() == 1us);
    CHECK(Replayed{opened(text, {1us}), Bus::spi4}.chip.findings().empty());
}

TEST_CASE("a resolution does not stretch a dump that is too long to be an ILA's") {
    const std::string text = Recording::spi4().vcd(ila_header) + "#2000000\n";
    CHECK_THROWS_WITH((Replayed{opened(text, {10ns}), Bus::spi4}), Contains("--timescale 1ps"));
    CHECK(Replayed{opened(text, {10ns, Time{1}}), Bus::spi4}.end == 2us);
}

TEST_CASE("empty rows do not hide SignalTap's sample period") {
    const std::string text = "time unit: ns,scl,sda,a0\n\n0,0,0,0\n,,,\n\n20,1,0,0\n";
    CHECK(opened(text).resolution() == 20ns);
    CHECK(Replayed{opened(text, {20ns}), Bus::spi4}.end == 20ns);
}

TEST_CASE("the capture's own origin and length are reported") {
    Recording recording;
    recording.then({{"cs", 0}}, 30);
    for (const std::string& text : {recording.csv(Recording::own_names, -10),
                                    recording.vcd("$timezero -10 $end $timescale 1us $end")}) {
        const Replayed got{opened(text), Bus::spi4};
        CHECK(got.run.origin == -10us);
        CHECK_THAT(got.notes(), Contains("lasts 30 us, from -10 us to 20 us"));
    }
    const Replayed late{opened(recording.csv(Recording::own_names, 100)), Bus::spi4};
    CHECK(late.run.origin == 0us);
    CHECK_THAT(late.notes(), Contains("lasts 30 us, from 100 us to 130 us"));
}

TEST_CASE("data that changes in the sample of its latching edge is undersampled") {
    const auto count = [](const std::string& text, Bus bus, Time resolution = 1us) {
        return Replayed{text, bus, {}, resolution}.chip.count(Rule::undersampled);
    };
    Recording spi = Recording::spi4();
    spi.then({{"scl", 0}}).then({{"scl", 1}, {"sda", 0}}); // Not selected.
    CHECK(count(spi.csv(Recording::own_names), Bus::spi4) == 0);
    spi.then({{"cs", 0}}).then({{"scl", 0}, {"sda", 1}}).then({{"scl", 1}, {"sda", 0}});
    CHECK(count(spi.csv(Recording::own_names), Bus::spi4) == 1);
    CHECK(count(spi.csv(Recording::own_names), Bus::spi4, {}) == 0);

    const std::string powers_up = "Time [us],scl,sda\n0,0,0\n1,1,1\n";
    CHECK(count(powers_up, Bus::i2c) == 0);
    CHECK(count(powers_up + "2,1,0\n3,0,0\n4,1,1\n", Bus::i2c) == 1);

    const std::string rows = "\n0,0,0,0x00\n1,0,1,0xAF\n2,0,0,0xA6\n3,0,1,0xA6\n";
    CHECK(count("Time [us],a0,wr,d" + rows, Bus::i8080) == 1);
    CHECK(count("Time [us],a0,e,d" + rows, Bus::m6800) == 1);
}

TEST_CASE("a margin that may be negative gives no advice on speed") {
    Recording recording = Recording::spi4();
    const auto summary = [&] {
        const Replayed got{recording.csv(Recording::own_names), Bus::spi4, {}, 1us};
        return text_report(got.chip);
    };
    CHECK_THAT(summary(), Contains("could go"));
    recording.then({{"cs", 0}}).then({{"scl", 0}}).then({{"scl", 1}, {"sda", 0}});
    CHECK_THAT(summary(), Contains("cannot show whether the bus keeps data-hold") &&
                              !Contains("could go") && !Contains("would still pass"));
}
