#include "traces/capture/recording.hpp"
#include "traces/capture/replayed.hpp"

#include "capture/signal_table.hpp"
#include "support/rig.hpp"

#include <catch2/catch.hpp>

#include <optional>
#include <random>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using namespace std::string_literals;
using Catch::Contains;
using Catch::StartsWith;

namespace {

/// Bytes on a 4-line SPI bus with the given half period, as a sigrok VCD.
std::string spi_traffic(std::string_view bytes, int half_ns = 500) {
    std::string text = "$timescale 1 ns $end $var wire 1 ! scl $end $var wire 1 \" sda $end "
                       "$var wire 1 # a0 $end $enddefinitions $end\n";
    long now = 0;
    for (const char byte : bytes) {
        for (int bit = 7; bit >= 0; --bit, now += 2L * half_ns) {
            text += fmt::format("#{} 0! {}\" 0#\n#{} 1!\n", now, byte >> bit & 1, now + half_ns);
        }
    }
    return text + fmt::format("#{}\n", now);
}

const PinMap strobes_tied{{}, {{"wr", "1"}, {"a0", "0"}}};

PinMap data_from(const std::string& signal) { return {{{"d", signal}}, strobes_tied.ties}; }

} // namespace

TEST_CASE("replayed edges become words, and are checked") {
    const Replayed legal{spi_traffic("\xAF\xA6")};
    CHECK(legal.words == "cAF cA6 ");
    CHECK_FALSE(legal.chip.has_findings(Severity::error));

    const Replayed fast{spi_traffic("\xAF", 5)};
    CHECK(fast.words == "cAF ");
    CHECK(fast.chip.count(Rule::clock_period) == 7);
}

TEST_CASE("pins find their own names, and absent ones let traffic through") {
    const std::string text = vcd({"{tb", "1 ! SCL", "1 \" sda", "1 # a0", "1 $ my_cs", "}"});
    CHECK(connections(text, Bus::spi4) == "rst=(1) cs=(0) a0=tb.a0 scl=tb.SCL sda=tb.sda ");
    CHECK_THAT(connections(vcd({"8 ! d", "1 w wr", "1 a a0"}), Bus::i8080), Contains("rd=(1)"));
    CHECK_THAT(connections(vcd({"8 ! d", "1 w e", "1 a a0"}), Bus::m6800), Contains("rw=(0)"));
}

TEST_CASE("a map or a tie goes before a pin's own name") {
    const std::string text =
        vcd({"1 ! scl", "1 \" sda", "1 # a0", "1 $ sel", "1 % !RES"}, "#0 1$ 1% 0# #1 0$ #2 z$");
    const PinMap pins{{{"CS", "sda"}, {"cs", "!sel"}, {"rst", "!RES"}}, {{"a0", "1"}}};
    CHECK(connections(text, Bus::spi4, pins) == "rst=!RES cs=!sel a0=<1> scl=scl sda=sda ");
    const Replayed got{text, Bus::spi4, pins};
    CHECK(got.wave(Pin::cs) == "0@0 1@1 z@2");
    CHECK(got.wave(Pin::rst) == "1@0");
    CHECK(got.wave(Pin::a0) == "1@0");
}

TEST_CASE("a mapped name in several scopes must be told apart, unless all are one signal") {
    const std::string text = vcd({"{tb", "1 ! scl", "1 \" sda", "{dut", "1 ! scl", "1 # sda", "}",
                                  "{odut", "1 $ sda", "}", "}"});
    CHECK_THAT(refusal(text, Bus::i2c, {{{"sda", "sda"}}}),
               Contains("'sda' is ambiguous") && Contains("tb.sda, tb.dut.sda and tb.odut.sda"));
    const std::string expected = "sda=tb.dut.sda ";
    CHECK_THAT(connections(text, Bus::i2c, {{{"sda", "tb.dut.sda"}}}), Contains(expected));
    CHECK_THAT(connections(text, Bus::i2c, {{{"sda", "dut.sda"}}}), Contains(expected));
    CHECK_THAT(connections(text, Bus::i2c, {{}, {}, "dut"}), Contains(expected));
}

TEST_CASE("the data bus is a vector, a part of one, or single bits") {
    const auto bus = [](const std::string& text, const PinMap& pins) {
        return Replayed{text, Bus::i8080, pins}.bus_wave();
    };
    const std::string expected = "11000101@0";
    CHECK(bus(vcd({"8 ! d [0:7]"}, "b11000101 !"), strobes_tied) == expected);
    CHECK(bus(vcd({"16 ! d[15:0]"}, "b111000101 !"), strobes_tied) == expected);
    CHECK(bus(vcd({"12 ! p [13:2]"}, "b1100010111 !"), data_from("p[11:4]")) == expected);
    CHECK(bus(vcd({"8 ! p [7:0]"}, "b10100011 !"), data_from("p[0:7]")) == expected);
    CHECK(bus(vcd({"8 ! mem[2]"}, "b11000101 !"), data_from("mem[2]")) == expected);
    CHECK(bus(vcd({"80 ! p"}, "b11000101" + std::string(70, '1') + " !"), data_from("p[77:70]")) ==
          expected);
    CHECK(bus(vcd({"4 ! d [3:0]", "3 ? d [7:5]", "1 % d [4]"}, "b101 ! b110 ? 0%"), strobes_tied) ==
          expected);

    const std::string singles = vcd(
        {"1 0 DB0", "1 1 DB1", "1 2 DB2", "1 3 DB3", "1 4 DB4", "1 5 DB5", "1 6 DB6", "1 7 DB7"},
        "10 01 12 03 04 05 16 17");
    CHECK(bus(singles, data_from("db")) == expected);
    CHECK(bus(singles, {{{"d", "DB"}, {"d1", "DB0"}}, strobes_tied.ties}) == "11000111@0");
    CHECK(bus(singles, {{}, {{"d", "C5"}, {"wr", "1"}, {"a0", "0"}}}) == expected);
}

TEST_CASE("a pin that cannot be connected is refused with what would do") {
    const std::string text =
        "$var real 1 r volts $end " + vcd({"{la", "1 ! clk", "4 \" port [3:0]", "1 # mosi_n", "}"});
    const auto mapped = [&](const char* pin, const char* signal) {
        return refusal(text, Bus::i2c, {{{pin, signal}}});
    };
    CHECK(refusal(text, Bus::i2c) ==
          "in: there is no signal for pin scl or sda of the i2c bus; use --map scl=SIGNAL or --tie "
          "scl=0, or let --guess-pins find it by its traffic; the capture has la.clk, la.port[3:0] "
          "and la.mosi_n");
    CHECK_THAT(mapped("sda", "MOSI"), Contains("no signal 'MOSI'") && Contains("has la.mosi_n, "));
    CHECK_THAT(mapped("sda", "port[4]"), Contains("no signal 'port[4]'"));
    CHECK_THAT(mapped("sda", "port"), Contains("--map 'sda=port[0]'"));
    CHECK_THAT(mapped("sda", "volts"), Contains("not logic levels"));
    CHECK_THAT(mapped("wr", "clk"),
               Contains("no pin 'wr' on the i2c bus; use rst, cs, scl or sda"));
    CHECK_THAT(refusal(text, Bus::i8080, data_from("port")), Contains("4 of the 8 bits"));
    CHECK_THAT(refusal(text, Bus::i2c, {{}, {{"scl", "2"}}}), Contains("use 0, 1, x or z"));
    CHECK_THAT(refusal(text, Bus::i8080, {{}, {{"d", "100"}}}), Contains("8 bits in hex"));
    CHECK_THAT(refusal(text, Bus::i2c, {{{"scl", "clk"}}, {{"scl", "0"}}}), Contains("both"));
}

TEST_CASE("another format is refused with the way to convert it") {
    const auto refusal_of = [](const std::string& name, const std::string& bytes) {
        Chip chip = recorded_chip(Bus::spi4);
        Replay::from_memory(chip, name, bytes);
    };
    CHECK_THROWS_WITH(refusal_of("my board.lxt", "\x13\x80\0"s),
                      Contains("lxt2vcd 'my board.lxt' > 'my board.vcd'"));
    CHECK_THROWS_WITH(refusal_of("a.vcd", "VZ\0"s), Contains("a.vcd > a.converted.vcd"));
    CHECK_THROWS_WITH(refusal_of("a.sal", "PK\3\4\n\0"s), Contains("export its raw data as CSV"));
    CHECK_THROWS_WITH(refusal_of("a.lcd", "cmd AF\n"), Contains("lcdsim run"));
    CHECK_THROWS_WITH(refusal_of("a.vcd", "cmd AF\n"), Contains("neither a VCD"));
    CHECK_THROWS_WITH(refusal_of("a.vcd", ""), Contains("is empty"));
}

TEST_CASE("a capture without values does not pass in silence") {
    CHECK_THAT(Replayed{vcd({"1 ! scl", "1 ? sda", "1 # a0"}, "#5")}.loss(), Contains("no level"));
    CHECK_THAT(Replayed{"Time [s],scl,sda,a0\n"}.loss(), Contains("no level"));
}

TEST_CASE("a capture cut at any byte gives the words before the cut") {
    const std::string text = spi_traffic("\xAF\xA6\xE3");
    const std::size_t body = text.find('\n') + 1;
    std::size_t most = 0;
    for (std::size_t size = body; size <= text.size(); ++size) {
        const std::string words = Replayed{text.substr(0, size)}.words;
        REQUIRE(words == "cAF cA6 cE3 "s.substr(0, words.size()));
        REQUIRE(words.size() >= std::exchange(most, words.size()));
    }
    CHECK(most == 12);
}

TEST_CASE("a damaged capture is replayed or refused by name, and nothing else") {
    const std::string clean = GENERATE(
        vcd({"{tb", "8 ! d [7:0]", "1 w wr", "1 aa a0", "}"},
            "$dumpvars bx ! 1w 0aa $end #5 b101 ! 0w #9 $dumpoff xw $end #12 $dumpon 1w $end"),
        "; CSV generated by libsigrok 0.5.2\n; Channels (3/8): d [hex], wr, a0\n"
        "; Samplerate: 24 MHz\nnanoseconds,logic,logic,logic\n41,AF,0,0\n82,AF,1,0\n"s,
        "\"Time [s]\";d[7:0];wr;a0\n2024-03-01T00:00:00,5+01:00;0xAF;0;0\n1e0;zz;1;0\n"s);
    REQUIRE(refusal(clean, Bus::i8080) == "it was accepted");
    std::mt19937 random{1};
    for (unsigned round = 0; round < 500 / thinning; ++round) {
        std::string text = clean;
        for (int edit = 0; edit < 3; ++edit) {
            const std::string piece = clean.substr(random() % clean.size(), random() % 4);
            const std::size_t place = random() % text.size();
            text.replace(place, random() % 4, piece);
        }
        CAPTURE(text);
        REQUIRE_THAT(refusal(text, Bus::i8080), StartsWith("in:") || StartsWith("it was accepted"));
    }
}

TEST_CASE("a long gzipped capture streams, and may be cut off or stopped") {
    constexpr std::size_t count = 2000;
    const std::string packed = gzipped(spi_traffic(std::string(count, '\xE3')));
    CHECK(Replayed{packed}.words == repeated("cE3 ", count));

    const Replayed half{packed.substr(0, packed.size() / 2)};
    CHECK(half.words.size() / 4 == Approx(count / 2).epsilon(0.1));
    CHECK_THAT(half.loss(), Contains("cut off"));

    Chip chip = recorded_chip(Bus::spi4);
    Replay replay = Replay::from_memory(chip, "in", packed);
    ReplayProgress last;
    const Time end = replay.run([&](const ReplayProgress& progress) {
        CHECK(progress.bytes_read > last.bytes_read);
        last = progress;
        return progress.time < 8ms;
    });
    CHECK(end == last.time);
    CHECK((end >= 8ms && end < 12ms));
    CHECK(last.bytes_total == packed.size());
    CHECK(chip.count(Rule::truncated_capture) == 1);
    CHECK_THROWS_WITH(replay.run(), Contains("replayed already"));
}

TEST_CASE("the signals of a capture take bounded memory") {
    if (thinning == 1) {
        detail::capture::SignalTable many;
        for (std::size_t n = 0; n < detail::capture::max_signals; ++n) {
            many.add({});
        }
        CHECK_THROWS_WITH(many.add({}), Contains("limit of 2000000"));
    }

    detail::capture::SignalTable wordy;
    const std::string name(4096, 'n');
    for (int n = 0; n < 128 * 256; ++n) {
        wordy.count_name(name);
    }
    CHECK_THROWS_WITH(wordy.count_name("n"), Contains("limit of 128 MiB"));
}

TEST_CASE("a capture that ends inside a word says so, on every bus") {
    const auto loss = [](Recording recording, std::size_t cut, Bus bus) {
        recording.samples.resize(recording.samples.size() - cut);
        return Replayed{recording.csv(Recording::own_names), bus}.loss();
    };
    // A bit takes three samples, the end of a selection one, and a STOP five.
    CHECK(loss(Recording::spi4(), 1, Bus::spi4).empty());
    CHECK_THAT(loss(Recording::spi4(), 2, Bus::spi4), Contains("inside a word"));
    CHECK_THAT(loss(Recording{}.spi(0, {1}, 1), 1, Bus::spi4), Contains("inside a word"));
    CHECK(loss(Recording{}.spi(0, {0x15}, 5), 0, Bus::spi4).empty()); // That is a partial word.
    CHECK(loss(Recording{}.spi(0, {0x15}, 5).then({{"rst", 0}, {"cs", 0}}), 0, Bus::spi4).empty());
    CHECK(loss(Recording{}.i2c({0x78, 0x00, 0xAF}), 2, Bus::i2c).empty());
    CHECK_THAT(loss(Recording{}.i2c({0x78, 0x00, 0xAF}), 14, Bus::i2c), Contains("inside a word"));
    CHECK(loss(Recording{}.i2c({0xA0, 0x00, 0xAF}), 14, Bus::i2c).empty()); // Another device's.

    const std::string bus = "t [us],d[7:0],a0,wr,e\n0,0xAF,0,1,0\n1,0xAF,0,0,1\n";
    for (const Bus kind : {Bus::i8080, Bus::m6800}) {
        CHECK_THAT((Replayed{bus, kind}.loss()), Contains("inside a word"));
        CHECK(Replayed{bus + "2,0xAF,0,1,0\n", kind}.loss().empty());
    }
}

TEST_CASE("the chip of a replay may be moved, and its end is no crash") {
    const std::string text = spi_traffic("\xAF\xA6");
    std::optional<Chip> first = recorded_chip(Bus::spi4);
    Replay replay = Replay::from_memory(*first, "in", text);
    Replay orphan = Replay::from_memory(*first, "in", text);
    std::optional<Chip> second = std::move(*first);
    first.reset();
    second->finish(replay.run());
    CHECK(second->word_count() == 2);
    second.reset();
    CHECK_THROWS_WITH(orphan.run(), Contains("destroyed"));
}

TEST_CASE("every chip finds its pins on each of its buses") {
    const std::string text = "t "
                             "[s],lcd_d[15:0],lcd_rs,lcd_wr_n,lcd_rd_n,lcd_e,lcd_rw,lcd_scl,lcd_"
                             "sda,lcd_cs_n,lcd_rst_n\n";
    for (const ChipType* type : chip_types()) {
        for (const Bus bus : type->buses()) {
            CAPTURE(type->name(), to_string(bus));
            Chip chip = make_chip(type->name(), {bus});
            const Replay replay = Replay::from_memory(chip, "in", text);
            for (const Connection& pin : replay.connections()) {
                CHECK((pin.kind == Connection::Kind::signal) == (pin.pin <= Pin::sda));
            }
        }
    }
}
