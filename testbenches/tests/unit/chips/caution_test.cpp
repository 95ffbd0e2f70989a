// What the datasheets forbid, each beside the nearest thing that they allow.
#include "support/rig.hpp"

#include <catch2/catch.hpp>

#include <sstream>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

/// In the settings and the steps, "[a|b]" is a for the legal run and b for the other.
struct Caution {
    const char* settings;
    const char* steps;
    Rule rule;
    const char* says;
};

std::string variant(std::string text, bool legal) {
    for (std::size_t open = 0; (open = text.find('[')) != std::string::npos;) {
        const std::size_t bar = text.find('|', open);
        const std::size_t close = text.find(']', open);
        const std::size_t first = (legal ? open : bar) + 1;
        text.replace(open, close + 1 - open, text.substr(first, (legal ? bar : close) - first));
    }
    return text;
}

Rig run(const char* chip, const Caution& caution, bool legal) {
    Settings settings;
    Config config;
    std::istringstream stream{variant(caution.settings, legal)};
    for (std::string item; stream >> item;) {
        const std::size_t equals = item.find('=');
        if (equals == std::string::npos) {
            config.bus = parse_bus(item);
        } else {
            settings.push_back({item.substr(0, equals), item.substr(equals + 1)});
        }
    }
    Rig rig{chip, settings, config};
    rig.play(variant(caution.steps, legal)).finish();
    return rig;
}

void check(const char* chip, const std::vector<Caution>& cautions) {
    for (const Caution& caution : cautions) {
        CAPTURE(caution.settings, caution.steps);
        CHECK(run(chip, caution, true).broken().empty());
        const Rig rig = run(chip, caution, false);
        CHECK(rig.broken() == Names{std::string{to_string(caution.rule)}});
        std::string messages;
        for (const Finding& finding : rig.chip.findings()) {
            messages += finding.message + "\n";
            CHECK((finding.rule != Rule::sequence || !finding.advice.empty()));
        }
        CHECK_THAT(messages, Catch::Contains(caution.says));
    }
}

constexpr Rule range = Rule::out_of_range;
constexpr Rule supply = Rule::supply;
constexpr Rule sequence = Rule::sequence;
constexpr Rule unwritten = Rule::unwritten_ram;

} // namespace

// clang-format off
TEST_CASE("nt7538: what the datasheet forbids") {
    check("nt7538", {
        {"temperature=[85|86]", "", range, "-40 to 85"},
        {"temperature=[-40|-41]", "start", range, "temperature"},
        {"vdd2=[3.6|3.7]", "", supply, "VDD2"},
        {"booster=4 vdd2=[3.3|3.4]", "cmd 2C", supply, "x4"},
        {"vdd2=[2.8|3.3]", "cmd 27 81 3F 2F AF", supply, "x5"},
        {"vdd2=3.6", "cmd 2F 27 [81 09|81 20] AF", supply, "x4"},
        {"external-vout=[14.2|14.3]", "", supply, "VOUT"},
        {"external-v0=[14.2|14.3]", "", supply, "V0"},
        {"external-vout=12", "cmd [2B|2F] AF", supply, "booster is on"},
        {"external-v0=11", "cmd [29|2B] AF", supply, "regulator is on"},
        {"external-v0=11 external-bias=9", "cmd [28|29] AF", supply, "followers are on"},
        {"external-v0=11", "cmd 29 AE A5 [99ms|101ms] cmd A4 AF", supply, "power save"},
        {"external-v0=11", "cmd 29 AF [AE|] reset", supply, "/RES"},
        {"external-bias=9 [external-v0=9|]", "cmd [28|2E] AF", supply, "without the followers"},
        {"", "cmd 81 [|read] 20", Rule::missing_parameter, "was read"},
        {"", "cmd 18 [03|04] read", range, "was read"},
        {"glass-seg=0-127 glass-com=0-7", "start data 00*[128|127]", unwritten, "8 dots, the first at seg127"},
        {"glass-seg=0-127 glass-com=0-7", "start cmd [40|41] data 00*128", unwritten, "com7"},
        {"glass-seg=0-127 glass-com=0-7", "start cmd [A0|A1] data 00*128", unwritten, "32 dots"},
        {"glass-com=0-7", "start cmd [A5|A7]", unwritten, "noise"},
        {"glass-com=0-7", "start cmd [AE|AF]", unwritten, "noise"},
        {"glass-com=0-7[|,coms]", "start data 00*132", unwritten, "coms"},
    });
}

TEST_CASE("st7573: what the datasheet forbids") {
    check("st7573", {
        {"temperature=[-30|-31]", "", range, "-30 to 85"},
        {"", "cmd 29 [99ms|101ms] cmd 0A FF 28 0C", supply, "VG"},
        {"pm=1", "cmd 29 0A [C6|FF] 16 28", supply, "VG is 3.32"},
        {"external-v0=[9|9.1]", "", supply, "V0"},
        {"", "cmd 85 [41|] 91 80", sequence, "low nibble first"},
        {"", "start data 01 cmd 20 [data 01|]", sequence, "XD"},
        {"glass-seg=0-3 glass-com=0-7", "start cmd [28|20] data 00*4", unwritten, "32 dots"},
    });
}

TEST_CASE("st7586s: what the datasheet forbids") {
    check("st7586s", {
        {"temperature=[80|81]", "", range, "-30 to 80"},
        {"", "start cmd B3 data [02|03]", range, "18.75 to 170"},
        {"", "cmd 11 C0 data 80 00 [|200ms] cmd C0 data 42 01", supply, "VG"},
        {"", "start cmd 33 data 10 90 00 [cmd 37 data 10|]", range, "scroll area"},
        {"", "start cmd 37 data 10 cmd 33 data [10 90 00|00 10 90]", range, "scroll area"},
        {"", "start cmd 33 data 00 10 90 cmd 37 data 20 [|21ms] cmd 33 data 20 80 00", range, "scroll area"},
        {"", "cmd 33 data 10 90 00 500ms [cmd 37 data 10|]", range, "scroll area"},
        {"", "start cmd 39 2C data [DB|9B] cmd 2C data 00", range, "monochrome"},
        {"", "start data 01 cmd 39 [2C data 03|]", range, "monochrome"},
        {"", "start data 01 cmd [38|39] 28", range, "monochrome"},
        {"glass-seg=[0-1|0-2] glass-com=0", "start data 01 cmd 39", range, "monochrome"},
        {"", "start cmd C4 data [07|00]", supply, "at most 0.00 V"},
        {"extb=0", "cmd [11|] E4 data 59 cmd E5 data 0F cmd E0 data 20 100ms cmd E2 100ms cmd E1", sequence, "sleep"},
        {"extb=0", "cmd 11 E4 data 59 cmd E5 data 0F cmd E0 data 20 100ms cmd E2 [|E4 data 19] 100ms cmd E1", sequence, "OTP open"},
        {"", "cmd F2 data [1E 28 32|28 1E 32]", range, "F2h"},
        {"", "cmd E0 data 00 10ms cmd E3 20ms cmd [E1|] 11", sequence, "another command"},
        {"", "cmd E0 data 00 10ms cmd E3 20ms cmd [E1|]", sequence, "input ended"},
        {"", "cmd E0 data 00 10ms cmd E3 20ms cmd [E1|] reset", sequence, "reset came"},
        {"[8080|spi4]", "start cmd 2E", Rule::unexpected_data, "no data read"},
        {"", "start cmd 3A data 03 cmd 2C data FF*[3|1]", Rule::missing_parameter, "input ended"},
        {"", "cmd [00|B7]", Rule::unknown_command, "picture may differ"},
        {"glass-seg=0-5 glass-com=0", "start data 00*[2|1]", unwritten, "3 dots"},
    });
}

TEST_CASE("st7528: what the datasheet forbids") {
    check("st7528", {
        {"temperature=[85|86]", "", range, "-30 to 85"},
        {"clock=[630630|631000]", "start", range, "external clock"},
        {"clock=[570570|570000]", "", range, "external clock"},
        {"external-vout=[18|18.1]", "cmd A9", supply, "VOUT"},
        {"external-vref=[2|1.9]", "", supply, "VEXT"},
        {"external-v0=11", "cmd AB [29|2B]", supply, "regulator is on"},
        {"external-v0=12 external-vout=[12|11]", "cmd AB 29", supply, "lies above"},
        {"", "start cmd 44 10 [|21ms] 48 40", range, "do not fit"},
        {"", "cmd 44 20 48 [60|61]", range, "do not fit"},
        {"", "cmd 48 60 44 [20|21]", range, "do not fit"},
        {"mode=[1|0]", "cmd 19", range, "beyond 131"},
        {"", "cmd 18 [03|04] read read", range, "was read"},
        {"", "start data 01*4 cmd A1 [data 01*4|]", sequence, "ADC"},
        {"", "start data 00 00 01 [01|00]", Rule::invisible_level, "level 2 "},
        {"", "start cmd [92|90] 38 05 BC 3C BD 3C BE 3C BF 3C 38 04 data 01*4", Rule::invisible_level, "level 15"},
        {"glass-seg=0 glass-com=0-7", "start data 00*[4|3]", unwritten, "8 dots"},
    });
}

TEST_CASE("st7530: what the datasheet forbids") {
    check("st7530", {
        {"temperature=[-40|-41]", "", range, "-40 to 85"},
        {"clock=[26000|26100]", "", range, "external clock"},
        {"", "start cmd AE CA data 00 [13|12] 00 cmd AF", range, "frame rate"},
        {"", "start cmd AE CA data [04|00] 07 00 cmd AF", range, "frame rate"},
        {"", "start cmd AE 95 20 data 08 cmd 20 data [00|0B]", sequence, "before 94h"},
        {"external-vout=[18|18.1]", "", supply, "VLCDIN"},
        {"booster=6 vdd2=[3|3.1]", "start", supply, "VLCDOUT"},
        {"[|external-vout=16]", "start", supply, "booster is on"},
        {"", "start cmd AE 95 200ms cmd 94 [100ms|99ms] cmd AF", sequence, "supply started"},
        {"", "start cmd AE D2 200ms cmd D1 [100ms|99ms] cmd AF", sequence, "supply started"},
        {"", "start cmd [|95] 94 D1", sequence, "display is on"},
        {"", "cmd AA data 00 [27 27|1F 1F] 03", range, "mode 3"},
        {"", "cmd AA data [00|01] 20 20 01", range, "mode 1"},
        {"", "cmd AA data 02 27 [27|26] 02", range, "mode 2"},
        {"", "cmd AA data 02 [03 03|02 02] 00", range, "top block"},
        {"", "cmd AA data 02 10 [10|11] 00", range, "repeats"},
        {"", "start cmd AB data 01 cmd AA data 02 20 20 00 [cmd AB data 02|]", range, "start block"},
        {"", "start cmd AB data 05 cmd AA data 02 20 20 00 [cmd AB data 05|]", sequence, "before AAh"},
        {"", "cmd AA data 00 27 27 03 cmd AB data 01 [|cmd AA data 00 27 27 03] cmd AB data 02", sequence, "repeated"},
        {"", "cmd CA data 00 1F 00 cmd A8 data 10 [1F|20]", range, "partial area"},
        {"", "cmd A8 data 00 03 cmd CA data 00 1F 00 cmd AB data [00|01]", range, "partial area"},
        {"", "cmd 7C [status|] cmd 25", sequence, "no status read"},
        {"", "cmd 7D status cmd [25|] 30", sequence, "no 25h"},
        {"i2c", "cmd [25|7C]", Rule::unexpected_data, "cannot read"},
        {"[6800|spi3]", "cmd 5D", Rule::unexpected_data, "no data read"},
        {"", "cmd 31 CD data 00 cmd FD [CC|] 30", sequence, "EEPROM open"},
        {"8080-16", "cmd [FF5C|2525]", range, "D15"},
        {"", "start data FF*[2|3]", Rule::missing_parameter, "input ended"},
        {"glass-com=0", "start data 00*[170|168]", unwritten, "3 dots"},
    });
}
// clang-format on

TEST_CASE("Bad windows of two commands are two findings") {
    CHECK(Rig{"st7530"}.play("cmd 15 data 00 55 cmd 75 data 00 A0").chip.findings().size() == 2);
    CHECK(Rig{"st7586s"}
              .play("cmd 2A data 00 02 00 01 cmd 2B data 00 02 00 01")
              .chip.findings()
              .size() == 2);
}

TEST_CASE("st7530: the booster needs the oscillator") {
    Rig rig{"st7530"};
    rig.play("start data FF FF cmd D2 200ms").finish();
    CHECK(rig.display().v0 == 0);
    CHECK(rig.blank() == Names{"oscillator-off"});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7530: 7Ch and 7Dh read one value") {
    Rig rig{"st7530"};
    const int low = rig.play("cmd D7 D7 7C").status();
    const int high = rig.play("cmd 25 7D").status();
    CHECK((high << 6 | low) == 257 - 2);
}

TEST_CASE("Runs of words, and pokes, count as written") {
    const auto [name, mirror] =
        GENERATE(table<const char*, const char*>({{"nt7538", ""},
                                                  {"st7573", "cmd 20"},
                                                  {"st7586s", "cmd 36 data 40 cmd 2C"},
                                                  {"st7528", "cmd A1"},
                                                  {"st7530", "cmd BC data 02 00 01 cmd 5C"}}));
    CAPTURE(name);
    const Settings glass{{"glass-com", "0"}};
    const std::vector<std::uint8_t> zeros(100);
    Rig singly{name, glass};
    singly.start_up().play(mirror).fill(0, 100).finish();
    Rig at_once{name, glass};
    at_once.start_up().play(mirror);
    at_once.chip.write(at_once.chip.now(), 1ns, Register::data, zeros.data(), zeros.size());
    REQUIRE(at_once.finish().broken() == Names{"unwritten-ram"});
    CHECK(at_once.chip.findings().front().message == singly.chip.findings().at(0).message);

    Rig poked{name, glass};
    const std::vector<std::uint8_t> all(poked.chip.ram().size());
    poked.chip.poke_ram(0, all.data(), all.size());
    CHECK(poked.start_up().finish().broken().empty());
}
