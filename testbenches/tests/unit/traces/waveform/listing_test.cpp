#include "support/files.hpp"
#include "support/rig.hpp"
#include "word_feed.hpp"

#include <lcdsim/listing.hpp>

#include <catch2/catch.hpp>

#include <functional>
#include <sstream>

namespace lcdsim::test {
namespace {

using Catch::StartsWith;
using Kind = ListingEntry::Kind;
using Traffic = std::function<void(WordFeed&)>;

std::vector<ListingEntry> list(Chip chip, const Traffic& traffic) {
    WordFeed feed{std::move(chip)};
    std::vector<ListingEntry> entries;
    const Listing listing{feed.chip, [&](const ListingEntry& entry) { entries.push_back(entry); }};
    traffic(feed);
    feed.chip.finish(feed.time);
    return entries;
}

/// The script, without its header and without the comments behind its lines.
std::string record(Chip chip, const Traffic& traffic) {
    const Scratch scratch;
    WordFeed feed{std::move(chip)};
    Recorder recorder{feed.chip, scratch / "out.lcd"};
    traffic(feed);
    recorder.close();
    std::istringstream lines{read_file(scratch / "out.lcd")};
    std::string script;
    bool in_header = true;
    for (std::string line; std::getline(lines, line); in_header = in_header && !line.empty()) {
        script += in_header ? "" : line.substr(0, line.find("  ")) + "\n";
    }
    return script;
}

} // namespace

TEST_CASE("a listing has a line for each command, and one for a run of pixels") {
    const auto entries = list(make_chip("nt7538"), [](WordFeed& feed) {
        feed.reset();
        feed.command({0x81, 0x25, 0xB3, 0x04});
        feed.data({0x01, 0x02}, 50);
    });
    REQUIRE(entries.size() == 5);
    CHECK(to_string(entries[0]) ==
          "    0.010000 ms                         reset: a pulse of 100 us");
    CHECK_THAT(to_string(entries[1]),
               StartsWith("    0.160000 ms  81 25                  electronic volume 37"));
    CHECK(entries[1].end == 161us);
    CHECK(to_string(entries[4]) ==
          "    0.164000 ms  01 02 01 02 01 02 ...  pixel data: 100 bytes from column 4, row 3");
    CHECK(entries[4].kind == Kind::pixel_write);
    CHECK(entries[4].count == 100);
    CHECK(entries[4].end == 263us);
}

TEST_CASE("a listing folds polls and reads") {
    const auto entries = list(make_chip("nt7538"), [](WordFeed& feed) {
        feed.reset();
        for (int n = 0; n < 10; ++n) {
            feed.data({0xFF});
            feed.read(Register::command);
            feed.read(Register::command);
        }
        feed.command({0x00});
        for (int n = 0; n < 3; ++n) {
            feed.read(Register::data);
        }
    });
    REQUIRE(entries.size() == 5);
    CHECK(entries[1].description() == "pixel data: 10 bytes, between them 18 status reads");
    CHECK(entries[2].description() == "status read: 2 times");
    CHECK(entries[4].description() ==
          "pixel read: 3 bytes from column 0, row 0, with 1 dummy read");
}

TEST_CASE("a listing tells which words came to nothing") {
    const auto entries = list(make_chip("st7530", {Bus::i8080_16}), [](WordFeed& feed) {
        feed.chip.set_reset(feed.time, true);
        feed.command({0xAF, 0xAF});
        feed.chip.set_reset(feed.time += 1ms, false);
        feed.time += 1s;
        feed.command({0x75}); // The line window, which takes two parameters.
        feed.data({0x0001});
        feed.command({0x25}); // NOP.
        feed.data({0x1234});
        feed.command({0x01});
    });
    REQUIRE(entries.size() == 7);
    CHECK(entries[1].description() == "lost in reset: 2 words");
    CHECK(entries[2].description() == "end of reset");
    CHECK(entries[3].bytes() == "0075 0001");
    CHECK(entries[3].meaning == "parameters missing");
    CHECK(entries[5].description() == "ignored: 1 word");
    CHECK(entries[6].description() == "unknown command");
}

TEST_CASE("a listing goes to a file") {
    const Scratch scratch;
    WordFeed feed{make_chip("nt7538")};
    Listing listing{feed.chip, scratch / "out.txt"};
    feed.data({0x7E});
    listing.close();
    CHECK(read_file(scratch / "out.txt") ==
          "    0.001000 ms  7E                     pixel data: 1 byte\n");
}

TEST_CASE("a recording begins with the chip and its board") {
    const Scratch scratch;
    Config config{Bus::spi4, 2.8, 40};
    const Settings settings{{"duty", "33"}};
    WordFeed feed{make_chip("nt7538", config, settings)};
    Recorder recorder{feed.chip, scratch / "out.lcd", settings};
    feed.command({0x81, 0x25});
    recorder.close();
    CHECK(read_file(scratch / "out.lcd") ==
          "chip nt7538\nbus spi4\nvdd 2.8\nset duty=33\nset temperature=40\n\n"
          "cmd 81 25               # electronic volume\n");
}

TEST_CASE("a recording keeps resets, pauses, reads and temperature") {
    CHECK(record(make_chip("nt7538"),
                 [](WordFeed& feed) {
                     feed.reset();
                     feed.data({0xFF}, 100);
                     feed.time += 500us; // Too short to break a run.
                     feed.data({0x01, 0x02});
                     feed.time += 20ms;
                     feed.command({0x10, 0x00});
                     feed.read(Register::data);
                     feed.read(Register::data);
                     feed.chip.set_temperature(feed.time, -5.5);
                     feed.chip.finish(feed.time + 2s);
                 }) == "reset 100us\ndata FF*100 01 02\nwait 20.1ms\ncmd 10\ncmd 00\nread xx FF\n"
                       "set temperature=-5.5\nwait 2s\n");
}

TEST_CASE("a recording leaves out what would not be lost a second time") {
    CHECK(record(make_chip("nt7538"), [](WordFeed& feed) {
              feed.chip.set_reset(0us, true);
              feed.command({0xAF});
              feed.chip.set_reset(50us, false);
              feed.chip.write(50us + 1ns, Register::command, 0xA7);
              feed.chip.write(60us, Register::command, 0xA5);
              feed.chip.set_reset(70us, true);
          }) == "# cmd AF\nreset 50us\n# cmd A7\ncmd A5\nreset\n");
}

TEST_CASE("power cuts and upsets show in a listing and in a recording") {
    const Traffic traffic = [](WordFeed& feed) {
        feed.reset();
        feed.chip.inject(200us, parse_upset("cmd=A1"));
        feed.chip.set_power(1ms, false);
        feed.chip.write(1010us, Register::data, 0x55);
        feed.chip.set_reset(1020us, true);
        feed.chip.set_power(3020us, true);
        feed.chip.set_reset(3050us, false);
    };
    std::string listed;
    for (const ListingEntry& entry : list(make_chip("nt7538"), traffic)) {
        listed += to_string(entry.time) + " " + entry.description() + "\n";
    }
    CHECK(listed == "10 us reset: a pulse of 100 us\n200 us injected upset: cmd=A1\n"
                    "1 ms power off\n1.01 ms lost without power: 1 byte\n"
                    "1.02 ms reset: the pin is held low\n3.02 ms power on\n3.05 ms end of reset\n");
    CHECK(record(make_chip("nt7538"), traffic) ==
          "reset 100us\n# --inject cmd=A1@200us\nwait 889us\npower off\ndata 55\nwait 2ms\n"
          "power on\nreset 30us\n");
}

TEST_CASE("a recording keeps its lines and repeats within the limits of a script") {
    const std::string run = thinning == 1 ? "0001*1000000 0001*2" : "0001*100000";
    CHECK(record(make_chip("st7530", {Bus::i8080_16}),
                 [](WordFeed& feed) {
                     feed.data({0x000A, 0xB000}, 9);
                     feed.data({0x0001}, 1'000'002 / thinning);
                 }) ==
          "data 000A B000 000A B000 000A B000 000A B000 000A B000 000A B000 000A B000 000A "
          "B000\ndata 000A B000 " +
              run + "\n");
}

} // namespace lcdsim::test
