#include "dump.hpp"
#include "support/files.hpp"
#include "word_feed.hpp"

#include "waveform/excerpts.hpp"

#include <lcdsim/waveform.hpp>

#include <catch2/catch.hpp>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <random>
#include <sstream>

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Times = std::vector<Time>;

/// A pulse on /WR that rises at `time`, with all else set up long before.
void strobe(Chip& chip, Time time, std::uint8_t command, Time width = 1us) {
    Pins pins = chip.idle_pins();
    pins.set(Pin::cs, false);
    pins.set(Pin::a0, false);
    pins.assign(0xFF, {command, 0});
    chip.drive(time - 2us, pins);
    pins.set(Pin::wr, false);
    chip.drive(time - width, pins);
    pins.set(Pin::wr, true);
    chip.drive(time, pins);
    chip.drive(time + 2us, chip.idle_pins());
}

/// An NT7538 that gets a NOP each millisecond from 1 to 9 ms, too short at the given ones.
Dump dump_nops(const std::string& path, const WaveformOptions& options,
               const std::vector<int>& too_short, Severity severity = Severity::error) {
    Chip chip = make_chip("nt7538");
    chip.set_rule(Rule::no_reset, {false});
    chip.set_rule(Rule::write_active, {true, severity});
    Waveform waveform{chip, path, options};
    for (int n = 1; n <= 9; ++n) {
        const bool bad = std::count(too_short.begin(), too_short.end(), n) != 0;
        strobe(chip, n * 1ms, 0xE3, bad ? 50ns : 1000ns);
    }
    chip.finish(10ms);
    waveform.close();
    return Dump::load(path);
}

/// What a layout has in view, by GTKWave's rule: at zoom z, 200 of its 990 pixels show 2^-z ps.
TimeSpan view_of(const std::string& layout) {
    const Time from{std::stoll(layout.substr(layout.find("[timestart] ") + 12))};
    const double zoom = std::stod(layout.substr(layout.find("\n*") + 2));
    return {from, from + Time{std::llround(std::exp2(-zoom) * 990 / 200)}};
}

} // namespace

TEST_CASE("a dump shows pins, words and findings at their times") {
    const Scratch scratch;
    const std::string path = scratch / GENERATE("out.vcd", "out.vcd.gz");
    const Dump dump = dump_nops(path, {}, {3});

    CHECK((read_file(path).front() == '\x1F') == (path.back() == 'z'));
    CHECK(dump.begin() == 0ms);
    CHECK(dump.end() == 10ms);
    CHECK(dump.bits("nt7538.bus.wr", 3ms - 50ns - Time{1}) == "1");
    CHECK(dump.bits("nt7538.bus.wr", 3ms - 50ns) == "0");
    CHECK(dump.bits("nt7538.bus.wr", 3ms) == "1");
    CHECK(dump.bits("nt7538.bus.d", 3ms) == "11100011");
    CHECK(dump.bits("nt7538.bus.d", 3ms + 2us) == "zzzzzzzz");
    CHECK_FALSE(dump.has("nt7538.bus.scl"));
    CHECK_FALSE(dump.has("nt7538.pads.com0"));

    CHECK(dump.times("nt7538.word.latched") == Times{1ms, 2ms, 3ms, 4ms, 5ms, 6ms, 7ms, 8ms, 9ms});
    CHECK(dump.number("nt7538.word.value", 1ms) == 0xE3);
    CHECK(dump.times("nt7538.findings.marker") == Times{3ms});
    CHECK(dump.times("nt7538.rules.write_active") == Times{3ms});
    CHECK(dump.times("nt7538.rules.write_idle").empty());
    CHECK(dump.text("nt7538.findings.rule", 2ms).empty());
    CHECK(dump.text("nt7538.findings.rule", 3ms) == "write-active");
    CHECK(dump.volts("nt7538.intervals.write_active_ns", 3ms) == 50);
    CHECK(dump.volts("nt7538.intervals.write_active_limit_ns", 3ms) == 90);
}

TEST_CASE("findings on every clock leave a dump within twice its clean size") {
    const Scratch scratch;
    const auto size_of_dump = [&](bool checked) {
        Chip chip = make_chip("nt7538", {Bus::spi4});
        for (std::size_t rule = 0; rule < rule_count; ++rule) {
            chip.set_rule(static_cast<Rule>(rule), {checked});
        }
        Waveform waveform{chip, scratch / "out.vcd"};
        Pins pins = chip.idle_pins();
        pins.set(Pin::cs, false);
        pins.set(Pin::a0, true);
        std::minstd_rand random;
        Time time = 10ms;
        for (int edge = 0; edge < 8000; ++edge) {
            pins.set(Pin::scl, edge % 2 != 0);
            pins.set(Pin::sda, edge % 2 != 0 ? pins[Pin::sda] == Level::high : random() % 2 == 0);
            // An analyser's samples make the lengths jitter.
            chip.drive(time += random() % 2 == 0 ? 10ns : 15ns, pins);
        }
        waveform.close();
        CHECK(chip.count(Rule::clock_high) == (checked ? 3999 : 0));
        return std::filesystem::file_size(scratch / "out.vcd");
    };
    CHECK(size_of_dump(true) < 2 * size_of_dump(false));
}

TEST_CASE("a dump shows power cuts and upsets") {
    const Scratch scratch;
    Chip chip = make_chip("nt7538");
    Waveform waveform{chip, scratch / "out.vcd"};
    chip.inject(1ms, parse_upset("cmd=A1"));
    chip.inject(2ms, parse_upset("cmd=A7"));
    chip.set_power(3ms, false);
    Chip moved = std::move(chip);
    moved.set_power(4ms, true);
    moved.advance(5ms);
    waveform.close();

    const Dump dump = Dump::load(scratch / "out.vcd");
    CHECK(dump.times("nt7538.findings.injected") == Times{1ms, 2ms});
    CHECK(dump.text("nt7538.findings.upset", 1ms) == "cmd=A1");
    CHECK(dump.text("nt7538.findings.upset", 2ms) == "cmd=A7");
    CHECK(dump.bits("nt7538.supply.powered", 0ms) == "1");
    CHECK(dump.bits("nt7538.supply.powered", 3ms) == "0");
    CHECK(dump.bits("nt7538.supply.powered", 4ms) == "1");
    CHECK(dump.end() == 5ms);
}

TEST_CASE("a dump of words shows the decoder and its counters") {
    const Scratch scratch;
    WordFeed feed{make_chip("nt7538")};
    WaveformOptions options;
    options.pins = false;
    options.scope = "left panel";
    Waveform waveform{feed.chip, scratch / "out.vcd", options};
    feed.reset();
    feed.command({0x81, 0x25, 0xB3, 0x12, 0x04}); // From 160 us: volume, page 3, column 24h.
    feed.data({0x55, 0xAA});
    waveform.close();

    const Dump dump = Dump::load(scratch / "out.vcd");
    CHECK_FALSE(dump.has("left_panel.bus.cs"));
    CHECK(dump.bits("left_panel.decoder.in_reset", 10us) == "1");
    CHECK(dump.text("left_panel.decoder.state", 10us) == "reset");
    CHECK(dump.bits("left_panel.decoder.in_reset", 110us) == "0");
    CHECK(dump.text("left_panel.decoder.state", 160us) == "parameter");
    CHECK(dump.text("left_panel.word.role", 160us) == "command");
    CHECK(dump.text("left_panel.word.role", 161us) == "parameter");
    CHECK(dump.text("left_panel.word.command", 161us) == "electronic volume");
    CHECK(dump.text("left_panel.word.role", 165us) == "pixel");
    CHECK(dump.number("left_panel.word.value", 166us) == 0xAA);
    CHECK(dump.number("left_panel.decoder.row", 166us) == 3);
    CHECK(dump.number("left_panel.decoder.column", 166us) == 0x26);
    CHECK(dump.end() == 166us);
}

TEST_CASE("the pads of a dump carry the datasheet's RMS voltage") {
    const Scratch scratch;
    Config config;
    config.supply.external_v0 = 9.0;
    WordFeed feed{make_chip("nt7538", config)};
    WaveformOptions options;
    options.pads = parse_pads(GENERATE("com0,seg0-1,com0,coms", "all"), feed.chip.geometry());
    Waveform waveform{feed.chip, scratch / "out.vcd", options};
    feed.reset();
    feed.command({0xA2, 0x29, 0xAF}); // 1/9 bias, followers only, display on.
    feed.data({0x01});
    feed.chip.finish(50ms);
    waveform.close();

    const Dump dump = Dump::load(scratch / "out.vcd");
    const Times frames = dump.times("nt7538.scan.frame");
    REQUIRE(frames.size() >= 4);
    const Time start = frames[frames.size() - 2];
    const Time line = (frames.back() - start) / 65;
    CHECK(1e12 / 65 / static_cast<double>(line.count()) == Approx(80.5).epsilon(0.002));
    CHECK(dump.bits("nt7538.scan.polarity", start) !=
          dump.bits("nt7538.scan.polarity", frames.back()));
    CHECK(dump.number("nt7538.scan.line", start + line * 21 / 2) == 10);
    CHECK(dump.volts("nt7538.supply.v0", start) == 9.0);
    CHECK(dump.has("nt7538.pads.coms"));

    const auto rms = [&](const std::string& seg) {
        double sum = 0;
        for (Time time = start + line / 2; time < frames.back(); time += line) {
            sum += std::pow(dump.volts("nt7538.pads.com0", time) - dump.volts(seg, time), 2);
        }
        return std::sqrt(sum / 65);
    };
    // V0 / 9 is 1 V. One line of 65 has 9 V across a driven dot, and 7 V across another.
    CHECK(rms("nt7538.pads.seg0") == Approx(std::sqrt((81 + 64) / 65.0)));
    CHECK(rms("nt7538.pads.seg1") == Approx(std::sqrt((49 + 64) / 65.0)));
}

TEST_CASE("a window keeps only its own time, and starts with the levels that it finds") {
    const Scratch scratch;
    WaveformOptions options;
    SECTION("both of its ends count") {
        options.from = 3ms;
        options.to = 5ms;
        const Dump dump = dump_nops(scratch / "out.vcd", options, {1, 5});
        CHECK(dump.begin() == 3ms);
        CHECK(dump.end() == 5ms);
        CHECK(dump.bits("nt7538.bus.d", 3ms) == "11100011");
        CHECK(dump.times("nt7538.word.latched") == Times{3ms, 4ms, 5ms});
        CHECK(dump.times("nt7538.findings.marker") == Times{5ms});
    }
    SECTION("nothing happens in it") {
        options.from = 3ms - 900ns;
        options.to = 3ms - 800ns;
        const Dump dump = dump_nops(scratch / "out.vcd", options, {});
        CHECK(dump.begin() == options.from);
        CHECK(dump.end() == options.to);
        CHECK(dump.bits("nt7538.bus.wr", options.from) == "0");
    }
    SECTION("the run ends before it") {
        options.from = 1s;
        const Dump dump = dump_nops(scratch / "out.vcd", options, {});
        CHECK(dump.begin() == 10ms);
        CHECK(dump.end() == 10ms);
    }
}

TEST_CASE("a dump can keep only the time around findings") {
    const Scratch scratch;
    WaveformOptions options;
    options.around_findings = 1200us;
    SECTION("near ones join, and far ones leave a gap") {
        const Dump dump = dump_nops(scratch / "out.vcd", options, {2, 3, 8});
        CHECK(dump.begin() == 800us);
        CHECK(dump.end() == 9200us);
        CHECK(dump.times("nt7538.word.latched") == Times{1ms, 2ms, 3ms, 4ms, 7ms, 8ms, 9ms});
        CHECK(dump.bits("nt7538.bus.cs", 4200us) == "1");
        CHECK(dump.bits("nt7538.bus.cs", 4201us) == "x");
        CHECK(dump.bits("nt7538.bus.cs", 6799us) == "x");
        CHECK(dump.bits("nt7538.bus.cs", 6800us) == "1");
    }
    SECTION("waived ones do not count") {
        const Dump dump = dump_nops(scratch / "out.vcd", options, {2}, Severity::waived);
        CHECK(dump.times("nt7538.word.latched").empty());
        CHECK(dump.begin() == dump.end());
    }
}

TEST_CASE("the time before a finding is cut short when it holds too many changes") {
    using namespace detail;
    const SignalTable table{{{Signal::Scope::bus, "count", Signal::Kind::number, 32}}};
    std::string text;
    VcdWriter writer{table, [&](std::string_view block) { text += block; }};
    Excerpts excerpts{table, {Time{}, never, 1s}, writer};
    const std::uint32_t last = Excerpts::history_size + 5;
    for (std::uint32_t n = 1; n <= last; ++n) {
        excerpts.change(Time{n}, 0, Value::bits(n));
    }
    excerpts.keep_around(Time{last});
    excerpts.end(Time{last});
    CHECK_THAT(text.substr(0, 60), Catch::StartsWith("#5\n$dumpvars\nb00000101 %\n$end\n#6\n"));
    CHECK(std::count(text.begin(), text.end(), '#') == Excerpts::history_size + 1);
}

TEST_CASE("the layout names signals of the dump, and marks the first findings") {
    const Scratch scratch;
    WaveformOptions options;
    options.pads = {{Pad::Kind::com, 0}};
    const Dump dump = dump_nops(scratch / "out.vcd.gz", options, {3, 4});
    const std::string layout = read_file(scratch / "out.gtkw");

    CHECK_THAT(layout, Contains("[dumpfile] \"out.vcd.gz\"\n"));
    CHECK_THAT(layout, Contains(" 3000000000 3000000000 -1 ")); // The cursor, then A and B.
    CHECK_THAT(layout, Contains("[markername] Awrite-active 50 ns < 90 ns\n"));
    CHECK_THAT(layout, Contains("@800200\n-bus\n") && Contains("@1000200\n-bus\n"));
    CHECK_THAT(layout, Contains("@820\nnt7538.findings.rule["));
    CHECK_THAT(layout, Contains("@88024\nnt7538.pads.com0\n"));
    CHECK_THAT(layout, Contains("rules.write_active") && !Contains("rules.write_idle"));
    std::istringstream lines{layout};
    for (std::string line; std::getline(lines, line);) {
        if (line.rfind("nt7538.", 0) == 0) {
            CHECK(dump.has(line.substr(0, line.find('['))));
        }
    }
    CHECK(Waveform::layout_path("-").empty());
}

TEST_CASE("the layout opens where it is told, or else close enough to see the first violation") {
    const Scratch scratch;
    Chip chip = make_chip("nt7538");
    Waveform waveform{chip, scratch / "out.vcd"};
    strobe(chip, 1ms, 0xE3);
    strobe(chip, 2ms, 0xE3, 50ns);
    chip.finish(10ms);
    TimeSpan wanted{2ms - 50ns, 2ms};
    SECTION("a stretch of the dump") {
        wanted = {1ms - 2us, 1ms + 2us};
        waveform.open_at(wanted.from, wanted.to);
    }
    SECTION("one outside it") { waveform.open_at(1s, 2s); }
    SECTION("one that runs backwards") { CHECK_THROWS_AS(waveform.open_at(2ms, 1ms), Error); }
    waveform.close();
    const TimeSpan view = view_of(read_file(scratch / "out.gtkw"));
    CHECK(view.contains(wanted.from));
    CHECK(view.contains(wanted.to));
    CHECK(view.to - view.from < 20 * (wanted.to - wanted.from));
}

TEST_CASE("a line end in a dump's name does not get into its layout") {
    const Scratch scratch;
    Chip chip = make_chip("nt7538");
    Waveform{chip, scratch / "two\nlines.vcd"}.close();
    CHECK_THAT(read_file(scratch / "two\nlines.gtkw"),
               Contains("[timestart]") && !Contains("lines"));
}

// A day has 450 million lines, so this would time out if they were all gone through.
TEST_CASE("idle time outside the kept stretches is skipped, and they are as in a whole dump") {
    const Scratch scratch;
    const auto run = [&](WaveformOptions options, Time end) {
        WordFeed feed{make_chip("nt7538")};
        options.pads = parse_pads("com0,seg0", feed.chip.geometry());
        Waveform waveform{feed.chip, scratch / "out.vcd", options};
        feed.reset();
        feed.command({0x2F, 0xAF});
        feed.data({0x01});
        feed.chip.add_finding(200ms, Rule::read_mismatch, "a moment of interest");
        feed.chip.advance(end);
        waveform.close();
        return Dump::load(scratch / "out.vcd");
    };
    const Dump whole = run({}, 250ms);
    const Dump part =
        run(GENERATE(WaveformOptions{{}, 185ms, 215ms}, WaveformOptions{{}, {}, never, 15ms}),
            24h * 29);
    CHECK(part.begin() == 185ms);
    CHECK(part.end() == 215ms);
    for (Time time = 185ms; time <= 215ms; time += 150us) {
        CHECK(part.number("nt7538.scan.frame", time) == whole.number("nt7538.scan.frame", time));
        CHECK(part.number("nt7538.scan.line", time) == whole.number("nt7538.scan.line", time));
        CHECK(part.volts("nt7538.pads.seg0", time) == whole.volts("nt7538.pads.seg0", time));
    }
}

TEST_CASE("no other signal of a dump has the name of a pin") {
    const Scratch scratch;
    for (const std::string& name : dump_nops(scratch / "out.vcd", {}, {}).names()) {
        for (int pin = 0; pin < pin_count; ++pin) {
            if (name.substr(name.rfind('.') + 1) == to_string(static_cast<Pin>(pin))) {
                CHECK_THAT(name, Contains(".bus."));
            }
        }
    }
}

TEST_CASE("a dump appears whole however it ends") {
    const Scratch scratch;
    const std::string path = scratch / "out.vcd.gz";
    std::optional<WordFeed> feed{WordFeed{make_chip("nt7538")}};
    std::optional<Waveform> waveform{std::in_place, feed->chip, path};
    feed->command({0xE3, 0xE3});
    CHECK_FALSE(std::filesystem::exists(path));

    SECTION("discarded") {
        waveform->discard();
        waveform.reset();
        CHECK(scratch.files().empty());
        return;
    }
    SECTION("closed in the middle of a run") {
        waveform->close();
        feed->command({0xE3});
        waveform->close();
    }
    SECTION("destroyed before the chip") {
        waveform.reset();
        feed->command({0xE3});
    }
    SECTION("destroyed after the chip") {
        feed.reset();
        waveform.reset();
    }
    CHECK(Dump::load(path).times("nt7538.word.latched") == Times{1us, 2us});
}

TEST_CASE("a full disk fails the dump and not the chip") {
    WordFeed feed{make_chip("nt7538")};
    Waveform waveform{feed.chip, "/dev/full"};
    CHECK_NOTHROW(feed.data({0x55, 0xAA}, 10'000));
    CHECK_THROWS_WITH(waveform.close(), Contains("/dev/full: cannot write"));
}

TEST_CASE("bad options of a dump are refused before a file is made") {
    const Scratch scratch;
    Chip chip = make_chip("st7586s");
    const auto start = [&](const WaveformOptions& options, const std::string& name = "out.vcd") {
        const Waveform waveform{chip, scratch / name, options};
    };
    CHECK_THROWS_WITH(start({{{Pad::Kind::icon, 0}}}), Contains("no pad coms"));
    CHECK_THROWS_WITH(start({{{Pad::Kind::seg, 384}}}), Contains("seg0-383"));
    CHECK_THROWS_WITH(start({{}, 2ms, 1ms}), Contains("from 2 ms to 1 ms"));
    CHECK_THROWS_WITH(start({{}, 0ms, never, 0ms}), Contains("above 0"));
    CHECK_THROWS_WITH(start({}, "none/out.vcd"), Contains("no folder"));
    CHECK(scratch.files().empty());
}

} // namespace lcdsim::test
