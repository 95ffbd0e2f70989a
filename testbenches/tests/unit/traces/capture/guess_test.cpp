#include "traces/capture/recording.hpp"
#include "traces/capture/replayed.hpp"

#include <catch2/catch.hpp>

#include <algorithm>

using namespace lcdsim;
using namespace lcdsim::test;
using Catch::Contains;

namespace {

const PinMap by_traffic{{}, {}, "", true};

Replayed guessed(const std::string& text, Bus bus = Bus::spi4, const PinMap& pins = by_traffic) {
    return {opened(text), bus, pins};
}

} // namespace

TEST_CASE("the channels of an SPI bus are told apart in any order") {
    const Recording recording = Recording::spi4();
    std::vector<std::string> lines{"a0", "cs", "rst", "scl", "sda"};
    for (int order = 0; std::next_permutation(lines.begin(), lines.end()); ++order) {
        if (order % 7 == 0) {
            const auto at = [&](const char* line) {
                return std::find(lines.begin(), lines.end(), line) - lines.begin();
            };
            const Replayed got = guessed(recording.unnamed_csv(lines));
            CHECK(got.words == Recording::spi_words);
            CHECK_THAT(got.notes(),
                       Contains(fmt::format("--map 'rst=Channel {},cs=Channel {},a0=Channel "
                                            "{},scl=Channel {},sda=Channel {}'",
                                            at("rst"), at("cs"), at("a0"), at("scl"), at("sda"))));
        }
    }
}

TEST_CASE("other channels do not mislead the guess") {
    Recording recording = Recording::spi4();
    recording.add("clock", [](std::size_t n) { return n % 2 == 0; })
        .add("pwm", [](std::size_t n) { return n % 11 < 4; })
        .add("backlight", [](std::size_t n) { return n > 5; })
        .add("idle", [](std::size_t) { return false; });
    const Replayed got = guessed(
        recording.unnamed_csv({"clock", "pwm", "backlight", "idle", "sda", "scl", "a0", "cs"}));
    CHECK(got.words == Recording::spi_words);
    CHECK_THAT(got.notes(), Contains("'cs=Channel 7,a0=Channel 6,scl=Channel 5,sda=Channel 4'"));
}

TEST_CASE("a column of notes does not hide the traffic") {
    const std::string top = GENERATE("", "#Digilent WaveForms\n");
    const std::string note = GENERATE("", "sent", "one, two");
    const auto with_notes = [&](const std::string& csv) {
        std::string text = top;
        for (const char c : csv) {
            text += c != '\n'                        ? std::string{c}
                    : text.find("Note") == text.npos ? ",Note\n"
                                                     : "," + note + c;
        }
        return text;
    };
    CHECK(guessed(with_notes(Recording::spi4().unnamed_csv({"sda", "a0", "scl", "cs"}))).words ==
          Recording::spi_words);

    const std::string i2c =
        with_notes(Recording{}.i2c({0x78, 0x00, 0xAF}).csv({{"scl", "SCL"}, {"sda", "SDA"}}));
    CHECK(opened(i2c).likely_bus(chip_type("st7528")) == Bus::i2c);
}

TEST_CASE("a bus without a select, with nine bits or in one column is guessed") {
    CHECK(guessed(Recording::spi4().unnamed_csv({"sda", "a0", "scl"})).words ==
          Recording::spi_words);

    const std::string nine =
        Recording{}.spi(0, {0x0AF}, 9).spi(0, {0x155, 0x133}, 9).unnamed_csv({"sda", "cs", "scl"});
    CHECK(opened(nine).likely_bus(chip_type("st7573"), by_traffic) == Bus::spi3);
    Chip chip = make_chip("st7573", {Bus::spi3});
    CHECK(Replay::from_memory(chip, "in", nine, by_traffic).connections().at(1).source ==
          "Channel 1");

    std::string packed = "Time [us],Data[Hex]\n";
    int time = 0;
    for (const Recording::Levels& levels : Recording::spi4().samples) {
        packed += fmt::format("{},{:X}\n", time++,
                              levels.at("scl") << 5 | levels.at("sda") << 2 | levels.at("a0"));
    }
    CHECK_THAT(guessed(packed).notes(), Contains("'a0=Data[0],scl=Data[5],sda=Data[2]'"));
}

TEST_CASE("an inverted select is found, so that the run does not pass without it") {
    Recording recording = Recording::spi4();
    recording.add("inverted", [&](std::size_t n) { return recording.samples[n].at("cs") == 0; });
    const Replayed got = guessed(recording.unnamed_csv({"inverted", "a0", "scl", "sda"}));
    CHECK_THAT(got.notes(), Contains("cs=Channel 0"));
    CHECK(got.words.empty());
}

TEST_CASE("a select that falls once is found where it hides a stray clock") {
    Recording recording;
    recording.then({{"scl", 0}}).then({{"scl", 1}}).then({{"cs", 0}}, 5);
    const std::size_t selected = recording.samples.size() - 5;
    recording.spi(0, {0x2F, 0xAF}).spi(1, {0x11, 0xC5}).add("select", [&](std::size_t n) {
        return n < selected;
    });
    CHECK(guessed(recording.unnamed_csv({"select", "a0", "scl", "sda"})).words ==
          "c2F cAF d11 dC5 ");
}

TEST_CASE("a clock that never pauses is found if a select frames its words") {
    const std::string text =
        Recording{}.spi(0, {0x2F, 0x26, 0xA6, 0xAF}).unnamed_csv({"sda", "cs", "scl"});
    CHECK(guessed(text, Bus::spi4, {{}, {{"a0", "0"}}, "", true}).words == "c2F c26 cA6 cAF ");
}

TEST_CASE("a select that cuts words short is found, so that the run shows it") {
    Recording recording;
    recording.spi(0, {0x57}, 7).spi(0, {0x53}, 7).spi(0, {0x17}, 7);
    const Replayed got = guessed(recording.unnamed_csv({"cs", "scl", "sda"}), Bus::spi4,
                                 {{}, {{"a0", "0"}}, "", true});
    CHECK(got.chip.count(Rule::partial_word) == 3);
}

TEST_CASE("the channels of an I2C bus are told apart") {
    Recording recording;
    recording.reset().i2c({0x78, 0x00, 0xAF}).i2c({0x78, 0x40, 0x12, 0x34});
    recording.add("pwm", [](std::size_t n) { return n % 5 < 2; });
    const std::string text = recording.unnamed_csv({"pwm", "sda", "cs", "scl", "rst"});
    CHECK(opened(text).likely_bus(chip_type("st7528"), by_traffic) == Bus::i2c);
    const Replayed got = guessed(text, Bus::i2c);
    CHECK(got.words == "cAF d12 d34 ");
    CHECK_THAT(got.notes(), Contains("--map 'rst=Channel 4,scl=Channel 3,sda=Channel 1'"));
}

TEST_CASE("what the traffic does not show is refused, and a map or a tie fills it in") {
    const std::string twice = Recording::spi4().unnamed_csv({"cs", "a0", "a0", "scl", "sda"});
    CHECK_THAT(refusal(twice, Bus::spi4, by_traffic),
               Contains("a0 may as well be Channel 1 or Channel 2"));
    CHECK(guessed(twice, Bus::spi4, {{{"a0", "#3"}}, {}, "", true}).words == Recording::spi_words);

    const std::string commands =
        Recording{}.spi(0, {0xA6, 0xAF}).unnamed_csv({"cs", "a0", "scl", "sda"});
    CHECK_THAT(refusal(commands, Bus::spi4, by_traffic), Contains("--tie a0=0"));
    CHECK(guessed(commands, Bus::spi4, {{}, {{"a0", "0"}}, "", true}).words == "cA6 cAF ");

    CHECK_THAT(refusal(twice, Bus::i8080, by_traffic), Contains("SPI and I2C"));
    CHECK_THAT(refusal(twice, Bus::spi4), Contains("--guess-pins"));
}

TEST_CASE("a system clock is not taken for that of a bus without a select") {
    Recording fine;
    fine.samples.clear();
    for (const Recording::Levels& levels : Recording::spi4().samples) {
        fine.samples.insert(fine.samples.end(), 2, levels);
    }
    fine.add("clock", [](std::size_t n) { return n % 2 == 1; });
    CHECK(guessed(fine.unnamed_csv({"clock", "scl", "sda", "a0"})).words == Recording::spi_words);
}

TEST_CASE("a select is found although the clock bounces in most of its frames") {
    Recording recording;
    recording.spi(0, {0x5F}, 9).spi(0, {0xA6}).spi(0, {0x2BC}, 10).spi(0, {0x578}, 11);
    const Replayed got = guessed(recording.unnamed_csv({"cs", "scl", "sda"}), Bus::spi4,
                                 {{}, {{"a0", "0"}}, "", true});
    CHECK(got.chip.count(Rule::partial_word) == 3);
}

TEST_CASE("an A0 that is low for nine commands is no select of 9-bit words") {
    Recording recording;
    recording.then({{"a0", 1}})
        .spi(0, {0x2F, 0x26, 0xA6, 0xA2, 0xA0, 0xC8, 0x81, 0x20, 0xAF})
        .spi(1, {0x55});
    const std::string text = recording.spi(0, {0xB1}).unnamed_csv({"a0", "scl", "sda"});
    CHECK(opened(text).likely_bus(chip_type("st7530"), by_traffic) == Bus::spi4);
}

TEST_CASE("a slow line with one edge more than A0 is not taken for it") {
    Recording recording;
    recording.add("lamp", [](std::size_t) { return false; }).spi(0, {0x2F}).then({{"lamp", 1}});
    recording.spi(0, {0xAF}).then({{"lamp", 0}}).spi(1, {0x11, 0xC5});
    CHECK_THAT(
        refusal(recording.unnamed_csv({"cs", "a0", "lamp", "scl", "sda"}), Bus::spi4, by_traffic),
        Contains("a0 may as well be"));
}

TEST_CASE("a select that keeps an even pace is found") {
    Recording recording;
    for (int n = 0; n < 10; ++n) {
        recording.spi(n / 5, {0xA6}).then({}, 5);
    }
    CHECK_THAT(guessed(recording.unnamed_csv({"cs", "a0", "scl", "sda"})).notes(),
               Contains("cs=Channel 0"));
}

TEST_CASE("data is found although coarse samples put its edges on both of the clock's") {
    Recording recording = Recording::spi4().spi(1, {0x55, 0x33, 0x96});
    const auto level = [&](std::size_t n, const char* line) {
        return recording.samples[n].at(line) == 1;
    };
    bool data = true;
    int bits = 0;
    recording.add("coarse", [&](std::size_t n) {
        if (n > 0 && level(n - 1, "scl") != level(n, "scl")) {
            bits += level(n, "scl") ? 0 : 1;
            data = level(n, "scl") || bits % 2 == 0 ? level(n + 1, "sda") : data;
        }
        return data;
    });
    CHECK_THAT(guessed(recording.unnamed_csv({"cs", "a0", "scl", "coarse"})).notes(),
               Contains("sda=Channel 3"));
}
