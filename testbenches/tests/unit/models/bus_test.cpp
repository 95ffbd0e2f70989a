// The receivers and the checker, on edges made by hand. The figures are the NT7538's and ST7528's.
#include "support/pin_rig.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

constexpr Register cmd = Register::command;
constexpr Register data = Register::data;

/// Starts the chip, and leaves it selected with A0 high.
void select_for_data(PinRig& rig) {
    rig.start_up().wait(1us).set(Pin::cs, false).set(Pin::a0, true).wait(1us);
}

void strobe(PinRig& rig, std::uint16_t word, Time low = 200ns) {
    rig.put(word).set(Pin::wr, false).wait(low).set(Pin::wr, true).wait(300ns);
}

void shift(PinRig& rig, unsigned bits, int count) {
    while (count-- > 0) {
        rig.set(Pin::sda, (bits >> count & 1) != 0)
            .wait(200ns)
            .set(Pin::scl, true)
            .wait(200ns)
            .set(Pin::scl, false);
    }
}

std::string data_levels(const PinRig& rig) {
    std::string text;
    for (int bit = 7; bit >= 0; --bit) {
        text += "01ZX"[static_cast<int>(rig.sense()[data_pin(bit)])];
    }
    return text;
}

struct I2c {
    PinRig& rig;
    Time hold = 500ns;

    void start() const {
        rig.set(Pin::sda, true)
            .wait(2us)
            .set(Pin::scl, true)
            .wait(2us)
            .set(Pin::sda, false)
            .wait(2us)
            .set(Pin::scl, false)
            .wait(1us);
    }
    void stop() const {
        rig.set(Pin::sda, false)
            .wait(2us)
            .set(Pin::scl, true)
            .wait(2us)
            .set(Pin::sda, true)
            .wait(2us);
    }

    bool clock(bool level) const {
        rig.set(Pin::sda, level).wait(1500ns).set(Pin::scl, true).wait(1us);
        const bool seen = rig.sense()[Pin::sda] == Level::high;
        rig.set(Pin::scl, false).wait(hold);
        return seen;
    }

    /// Returns how many of the bytes were acknowledged.
    int send(std::initializer_list<unsigned> bytes) const {
        int acknowledged = 0;
        for (const unsigned byte : bytes) {
            for (int bit = 7; bit >= 0; --bit) {
                clock((byte >> bit & 1) != 0);
            }
            acknowledged += clock(true) ? 0 : 1;
        }
        return acknowledged;
    }

    unsigned receive(bool acknowledge, unsigned pulled = 0xFF) const {
        unsigned byte = 0;
        for (int bit = 7; bit >= 0; --bit) {
            byte = byte << 1 | (clock((pulled >> bit & 1) != 0) ? 1 : 0);
        }
        clock(!acknowledge);
        return byte;
    }
};

} // namespace

TEST_CASE("A timing finding gives the time, pins, measure, limit and symbol, and counts repeats") {
    PinRig rig{"nt7538", on(Bus::i8080)};
    select_for_data(rig);
    const Time start = rig.now();
    strobe(rig, 0x11, 89ns);
    strobe(rig, 0x22, 90ns);
    strobe(rig, 0x33, 70ns);

    REQUIRE(rig.chip.findings().size() == 1);
    const Finding& finding = rig.chip.findings()[0];
    CHECK(finding.rule == Rule::write_active);
    CHECK(finding.severity == Severity::error);
    CHECK(finding.count == 2);
    CHECK(finding.first == start + 89ns);
    CHECK(finding.pins == "/CS1, /WR");
    CHECK(finding.symbol == "tCCLW");
    CHECK(finding.limit == 90ns);
    CHECK(finding.worst == 70ns);
    CHECK_THAT(finding.message,
               Catch::Contains("89 ns") && Catch::Contains("tCCLW is at least 90 ns"));
    CHECK(rig.chip.ram()[2] == 0x33);
    CHECK(rig.chip.margins().front().slack() == -20ns);
}

TEST_CASE("A rule can be switched off, or given another limit or severity") {
    PinRig rig{"nt7538", on(Bus::i8080)};
    select_for_data(rig);
    SECTION("off") {
        rig.chip.set_rule(Rule::write_active, {false});
        strobe(rig, 0, 50ns);
        CHECK(rig.broken().empty());
    }
    SECTION("a longer limit") {
        rig.chip.set_rule(Rule::write_active, {true, {}, 201ns});
        strobe(rig, 0, 200ns);
        CHECK(rig.broken() == Names{"write-active"});
    }
    SECTION("waived afterwards") {
        strobe(rig, 0, 50ns);
        CHECK(rig.chip.has_findings(Severity::error));
        rig.chip.set_rule(Rule::write_active, {true, Severity::waived});
        CHECK(rig.chip.count(Rule::write_active) == 1);
        CHECK_FALSE(rig.chip.has_findings(Severity::warning));
    }
    SECTION("a limit that makes no sense") {
        CHECK_THROWS_WITH(rig.chip.set_rule(Rule::clock_high, {true, {}, 1ns}),
                          Catch::Contains("8080"));
        CHECK_THROWS_AS(rig.chip.set_rule(Rule::write_active, {true, {}, -1ns}), Error);
    }
}

TEST_CASE("An option inverts only the word that had a timing error") {
    Config config = on(Bus::i8080);
    config.checks.corrupt_words = true;
    PinRig rig{"nt7538", config};
    select_for_data(rig);
    strobe(rig, 0x0F, 80ns);
    strobe(rig, 0x0F);
    CHECK(rig.chip.ram()[0] == 0xF0);
    CHECK(rig.chip.ram()[1] == 0x0F);
}

TEST_CASE("A violation within the resolution is only a warning") {
    Config config = on(Bus::i8080);
    config.checks.resolution = 10ns;
    PinRig rig{"nt7538", config};
    select_for_data(rig);
    strobe(rig, 0, 81ns);
    CHECK_FALSE(rig.chip.has_findings(Severity::error));
    CHECK_FALSE(rig.chip.findings().at(0).certain);
    strobe(rig, 0, 80ns);
    CHECK(rig.chip.has_findings(Severity::error));
}

TEST_CASE("Changes at one time stamp are simultaneous, whatever their order") {
    PinRig rig{"st7528", on(Bus::i8080)};
    select_for_data(rig);
    rig.put(0x12).set(Pin::wr, false).wait(200ns);
    if (GENERATE(false, true)) {
        rig.put(0x34).set(Pin::wr, true);
    } else {
        rig.set(Pin::wr, true).put(0x34);
    }
    rig.wait(1us);
    CHECK(rig.chip.ram()[0] == 0x12);
    CHECK(rig.broken() == Names{"data-hold"});
    CHECK(rig.chip.findings().at(0).worst == 0ns);
}

TEST_CASE("A0 moving inside an access breaks the nearer of set-up and hold") {
    PinRig rig{"nt7538", on(Bus::i8080)};
    select_for_data(rig);
    const bool early = GENERATE(false, true);
    rig.put(0xE3).set(Pin::wr, false).wait(early ? 30ns : 170ns).set(Pin::a0, false);
    rig.wait(early ? 170ns : 30ns).set(Pin::wr, true).wait(1us);
    CHECK(rig.broken() == Names{early ? "address-setup" : "address-hold"});
    CHECK(rig.chip.findings().at(0).worst == -30ns);
}

TEST_CASE("An unknown level matters only when it is latched") {
    PinRig rig{"nt7538", on(Bus::i8080)};
    select_for_data(rig);
    rig.set(Pin::a0, Level::x).wait(1us).set(Pin::a0, true).wait(1us);
    strobe(rig, 0x55);
    CHECK(rig.broken().empty());
    rig.set(data_pin(3), Level::z).set(Pin::wr, false).wait(200ns).set(Pin::wr, true).wait(1us);
    CHECK(rig.broken() == Names{"unknown-level"});
}

TEST_CASE("The chip select strobes a 6800 access while E stays high") {
    PinRig rig{GENERATE("st7573", "st7528"), on(Bus::m6800)};
    rig.start_up().wait(1us).set(Pin::e, true).set(Pin::a0, true).put(0x5A).wait(1us);
    rig.set(Pin::cs, false).wait(300ns).set(Pin::cs, true).wait(1us);
    CHECK(rig.chip.ram()[0] == 0x5A);
    CHECK(rig.broken().empty());
}

TEST_CASE("Read data is unknown until the access time, and released by the disable time") {
    PinRig rig{"nt7538", on(Bus::i8080)};
    rig.start_up().wait(1us).set(Pin::cs, false).wait(1us);
    CHECK(data_levels(rig) == "ZZZZZZZZ");
    CHECK(data_levels(rig.set(Pin::rd, false).wait(139ns)) == "XXXXXXXX");
    CHECK(data_levels(rig.wait(1ns)) == "01000000");
    CHECK(data_levels(rig.wait(60ns).set(Pin::rd, true).wait(4ns)) == "01000000");
    CHECK(data_levels(rig.wait(45ns)) == "XXXXXXXX");
    CHECK(data_levels(rig.wait(1ns)) == "ZZZZZZZZ");
    rig.put(0).wait(1us);
    CHECK(rig.broken().empty());
}

TEST_CASE("Driving against the chip is contention") {
    PinRig rig{"nt7538", on(Bus::i8080)};
    rig.start_up().wait(1us).set(Pin::cs, false).wait(1us);
    SECTION("as a read begins") { rig.put(0x40).set(Pin::rd, false).wait(200ns).release_data(); }
    SECTION("during it") {
        rig.set(Pin::rd, false).wait(150ns).put(0xFF).wait(50ns).set(Pin::rd, true).release_data();
    }
    SECTION("before the chip has let go") {
        rig.set(Pin::rd, false).wait(200ns).set(Pin::rd, true).wait(49ns).put(0);
    }
    SECTION("with both strobes") { rig.put(0xE3).set(Pin::rd, false).set(Pin::wr, false); }
    CHECK(rig.wait(1us).broken() == Names{"bus-contention"});
}

TEST_CASE("Read data in a recording is compared with the model's") {
    Config config = on(Bus::i8080);
    config.checks.recorded = true;
    Chip chip = make_chip("nt7538", config);
    const std::uint32_t recorded = GENERATE(0x60U, 0x61U);
    Pins pins = chip.idle_pins();
    chip.drive(0us, pins);
    pins.set(Pin::cs, false);
    pins.set(Pin::rd, false);
    chip.drive(1us, pins);
    pins.assign(Pins::data_mask, {recorded, 0});
    chip.drive(2us, pins);
    pins.set(Pin::rd, true);
    chip.drive(3us, pins);
    chip.finish(4us);
    CHECK(chip.count(Rule::read_mismatch) == (recorded == 0x60 ? 0 : 1));
    CHECK(chip.count(Rule::no_reset) == 1);
}

TEST_CASE("Words are lost in reset and its recovery, while the status shows it") {
    PinRig rig{"nt7538", on(Bus::i8080)};
    rig.wait(1us).set(Pin::rst, false).wait(10us);
    CHECK(rig.master->read(cmd) == 0xF0);
    CHECK(rig.broken().empty());
    rig.send(cmd, {0xAF});
    rig.set(Pin::rst, true);
    rig.send(cmd, {0xAF});
    CHECK(rig.chip.count(Rule::reset_recovery) == 2);
    CHECK(rig.wait(1us).master->read(cmd) == 0x60);
}

TEST_CASE("Deselection drops the bits of an unfinished serial word") {
    PinRig rig{"nt7538", on(Bus::spi4)};
    select_for_data(rig);
    shift(rig, 0x7, 3);
    rig.set(Pin::cs, true).wait(1us);
    shift(rig, 0xFF, 8);
    rig.set(Pin::cs, false);
    shift(rig, 0xA5, 8);
    CHECK(rig.chip.ram()[0] == 0xA5);
    CHECK(rig.broken() == Names{"partial-word"});
}

TEST_CASE("A 9-bit word begins with the level of A0") {
    PinRig rig{"st7573", on(Bus::spi3)};
    rig.start_up().wait(1us).set(Pin::cs, false);
    shift(rig, 0x085, 9);
    shift(rig, 0x1C3, 9);
    CHECK(rig.chip.ram()[5] == 0xC3);
    CHECK(rig.broken().empty());
}

TEST_CASE("A length prefix opens a run of data, which deselection ends") {
    PinRig rig{"st7528", on(Bus::spi3)};
    rig.start_up().wait(1us).set(Pin::cs, false);
    for (const unsigned byte : {0xE8U, 0x01U, 0xAEU, 0xE8U, 0x81U, 0xE8U, 0xE8U, 0x02U, 0x33U}) {
        shift(rig, byte, 8);
    }
    CHECK(rig.chip.explain().find("electronic volume 40") == 0);
    rig.set(Pin::cs, true).wait(1us).set(Pin::cs, false);
    shift(rig, 0xE3, 8);
    CHECK(std::vector(rig.chip.ram().begin(), rig.chip.ram().begin() + 4) ==
          std::vector<std::uint8_t>{0xAE, 0xE8, 0x33, 0});
    CHECK(rig.broken() == Names{"missing-parameter"});
}

TEST_CASE("The I2C slave answers only its own address") {
    const unsigned sa = GENERATE(0U, 1U, 2U, 3U);
    PinRig rig{GENERATE("st7528", "st7530"), on(Bus::i2c), {{"sa", std::to_string(sa)}}};
    rig.start_up();
    const I2c bus{rig};
    for (unsigned address = 0x3B; address <= 0x40; ++address) {
        bus.start();
        CHECK(bus.send({address << 1, 0x00, 0xAE}) == (address == 0x3C + sa ? 3 : 0));
        bus.stop();
    }
    CHECK(rig.broken() == (rig.chip.type().name() == "st7528" ? Names{"shared-bus"} : Names{}));
}

TEST_CASE("I2C control bytes, repeated START, spikes and the status read") {
    PinRig rig{"st7528", on(Bus::i2c)};
    rig.start_up();
    const I2c bus{rig};
    bus.start();
    SECTION("Co announces another control byte") {
        CHECK(bus.send({0x78, 0x80, 0x01, 0xC0, 0x11, 0x40, 0x80, 0x22}) == 8);
        CHECK(std::vector(rig.chip.ram().begin() + 4, rig.chip.ram().begin() + 7) ==
              std::vector<std::uint8_t>{0x11, 0x80, 0x22});
    }
    SECTION("a pulse of 50 ns is no clock, and a longer one is") {
        bus.send({0x78, 0x40});
        rig.set(Pin::scl, true).wait(50ns).set(Pin::scl, false).wait(1us);
        CHECK(bus.send({0x99}) == 1);
        CHECK(rig.chip.ram()[0] == 0x99);
        CHECK(rig.broken().empty());
        rig.set(Pin::scl, true).wait(51ns).set(Pin::scl, false).wait(1us);
        CHECK(rig.chip.count(Rule::clock_high) == 1);
    }
    SECTION("the status repeats until the master stops acknowledging") {
        bus.send({0x78, 0x00});
        bus.start();
        CHECK(bus.send({0x79}) == 1);
        CHECK(bus.receive(true) == 0x42);
        CHECK(bus.receive(false) == 0x42);
        CHECK(bus.receive(false) == 0xFF);
        CHECK(rig.broken().empty());
    }
    SECTION("a read must not end after an acknowledge") {
        bus.send({0x79});
        bus.receive(true);
        rig.set(Pin::cs, true).wait(1us);
        CHECK(rig.broken() == Names{"sequence"});
    }
    SECTION("pulling SDA low against the status is contention") {
        bus.send({0x79});
        bus.receive(false, 0x0F);
        CHECK(rig.broken() == Names{"bus-contention"});
    }
    SECTION("display data cannot be read") {
        bus.send({0x78, 0x40});
        bus.start();
        CHECK(bus.send({0x79}) == 0);
        CHECK(rig.broken() == Names{"missing-parameter", "unexpected-data"});
    }
    SECTION("STOP inside a byte loses it") {
        bus.send({0x78, 0x40, 0x00});
        bus.clock(true);
        bus.stop();
        CHECK(rig.broken() == Names{"partial-word"});
    }
    SECTION("another device's traffic is not timed") {
        bus.send({0x50});
        shift(rig, 0x5555, 16);
        bus.stop();
        CHECK(rig.broken() == Names{"shared-bus"});
    }
    SECTION("a control byte has no bits but Co and A0") {
        bus.send({0x78, 0x41, 0x99});
        CHECK(rig.chip.ram()[0] == 0x99);
        CHECK(rig.broken() == Names{"out-of-range"});
    }
    SECTION("a control byte for commands may stand alone only before a read") {
        const unsigned next = GENERATE(0x78U, 0x79U);
        bus.send({0x78, 0x00});
        bus.stop();
        bus.start();
        bus.send({next});
        rig.chip.finish(rig.now());
        CHECK(rig.broken() == (next == 0x79 ? Names{} : Names{"missing-parameter"}));
    }
    SECTION("SDA must change within 0.9 us, or 3.45 us of a Standard-mode clock") {
        const auto [hold, legal] = GENERATE(
            table<Time, bool>({{900ns, true}, {901ns, false}, {3450ns, true}, {3451ns, false}}));
        I2c{rig, hold}.send({0x78, 0x40, 0x55});
        CHECK(rig.broken().empty());
        CHECK((rig.chip.count(Rule::late_data) == 0) == legal);
    }
    SECTION("reserved addresses, as in a bus clear, are no other device") {
        const unsigned address = GENERATE(0x00U, 0x07U, 0x08U, 0x77U, 0x78U, 0x7FU);
        bus.send({address << 1 | 1});
        bus.stop();
        CHECK((rig.chip.count(Rule::shared_bus) > 0) == (address == 0x08 || address == 0x77));
    }
    SECTION("SDA that is driven high against the acknowledge is contention") {
        const unsigned control = GENERATE(0x78U, 0x79U);
        for (int bit = 7; bit >= 0; --bit) {
            bus.clock((control >> bit & 1) != 0);
        }
        // The rig's high is a pull-up, so X stands for the two drivers.
        const bool lets_go_in_time = GENERATE(false, true);
        rig.set(Pin::sda, Level::x).wait(500ns);
        rig.set(Pin::sda, lets_go_in_time ? Level::high : Level::x).wait(1us);
        rig.set(Pin::scl, true).wait(1us).set(Pin::scl, false).wait(51ns).set(Pin::sda, true);
        CHECK(rig.wait(1us).broken() == (lets_go_in_time ? Names{} : Names{"bus-contention"}));
    }
    SECTION("the chip's own changes of SDA are not the master's hold time") {
        const Time limit = GENERATE(Time{500ns}, Time{1001ns});
        rig.chip.set_rule(Rule::data_hold, {true, {}, limit});
        bus.send({0x78, 0x40, 0xFF, 0xFF, 0x01, 0xFE});
        bus.start();
        bus.send({0x78, 0x00});
        bus.start();
        bus.send({0x79});
        bus.receive(true);
        bus.receive(false);
        CHECK(rig.broken() == (limit == 500ns ? Names{} : Names{"data-hold"}));
    }
    SECTION("the bytes that follow a reset inside a transfer are reported as lost") {
        bus.send({0x78, 0x40});
        const int bits = GENERATE(0, 3);
        for (int n = 0; n < bits; ++n) {
            bus.clock(true);
        }
        rig.set(Pin::rst, false).wait(1ms).set(Pin::rst, true).wait(1ms);
        for (int n = bits; n < 9; ++n) {
            bus.clock(true);
        }
        CHECK(bus.send({0x55, 0x55}) == 0);
        bus.stop();
        CHECK(rig.chip.count(Rule::reset_recovery) == 3);
        bus.start();
        CHECK(bus.send({0x78, 0x00, 0xE3}) == 3);
        CHECK(rig.broken() == Names{"reset-recovery"});
    }
    SECTION("a master that is reset with the chip may clear the bus afterwards") {
        bus.send({0x78, 0x40});
        rig.set(Pin::rst, false).set(Pin::sda, true).set(Pin::scl, true).wait(1ms);
        rig.set(Pin::rst, true).wait(1ms).set(Pin::scl, false);
        bus.send({0xFF});
        bus.stop();
        CHECK(rig.broken().empty());
    }
    SECTION("CSB high ends the transfer, and hides the next") {
        bus.send({0x78, 0x40, 0x11});
        rig.set(Pin::cs, true).wait(1us);
        CHECK(bus.send({0x22}) == 0);
        bus.start();
        CHECK(bus.send({0x78, 0x40, 0x33}) == 0);
        rig.set(Pin::cs, false).wait(1us);
        bus.start();
        CHECK(bus.send({0x78, 0x40, 0x44}) == 3);
        CHECK(rig.chip.ram()[1] == 0x44);
    }
}

TEST_CASE("The master meets every limit, and makes any one interval exactly as long as asked") {
    for (const Setup& setup : every_setup()) {
        for (const double vdd : setup.type->table_vdds()) {
            Config config = on(setup.bus);
            config.vdd = vdd;
            const BusSpec spec = setup.type->bus_spec(setup.bus, vdd);
            for (std::size_t n = 0; n < timing_rule_count; ++n) {
                const auto rule = static_cast<Rule>(n);
                if (!spec.limit(rule)) {
                    continue;
                }
                // Longer than any other limit, so that nothing else can decide the interval.
                const Time length =
                    spec.limit(rule)->minimum + (rule == Rule::reset_recovery ? 100us : 3us);
                CAPTURE(setup.name(), vdd, to_string(rule));
                PinRig rig{setup.type->name(), config};
                rig.master->set_interval(rule, length);
                rig.start_up();
                rig.send(data, {0x55, 0xAA, 0xAA});
                if (spec.reads_data) {
                    rig.master->read(data);
                    rig.master->read(data);
                }
                CHECK_FALSE(rig.chip.has_findings(Severity::error));
                // Only I2C's hold time has a maximum.
                CHECK((rig.chip.count(Rule::late_data) > 0) ==
                      (setup.bus == Bus::i2c && rule == Rule::data_hold));
                const std::vector<Margin> margins = rig.chip.margins();
                const auto margin = std::find_if(margins.begin(), margins.end(),
                                                 [&](const Margin& m) { return m.rule == rule; });
                REQUIRE(margin != margins.end());
                // On I2C the slave's acknowledge moves SDA too.
                if (setup.bus != Bus::i2c || rule != Rule::data_setup) {
                    CHECK(margin->tightest == length);
                }
            }
        }
    }
}

TEST_CASE("A clock period too short for both phases shortens them in proportion") {
    PinRig rig{"st7586s", on(Bus::spi4)};
    rig.master->set_interval(Rule::clock_period, 100ns);
    rig.start_up();
    CHECK(rig.broken() == Names{"clock-high", "clock-low", "clock-period"});
    CHECK(rig.chip.margins().at(4).tightest == 70ns);
    CHECK_THROWS_WITH(rig.master->set_interval(Rule::bus_free, 1us),
                      Catch::Contains("no bus-free"));
    CHECK_THROWS_WITH(rig.master->set_interval(Rule::clock_high, 0ns), Catch::Contains("at least"));
}

TEST_CASE("The master makes a cycle of its exact parts, and refuses those that contradict it") {
    PinRig rig{"nt7538", on(Bus::spi4)};
    rig.master->set_interval(Rule::clock_period, 100ns);
    rig.master->set_interval(Rule::clock_high, 70ns);
    CHECK_THROWS_WITH(rig.master->set_interval(Rule::clock_high, 100ns), Catch::Contains("sum"));
    CHECK_THROWS_WITH(rig.master->set_interval(Rule::clock_low, 31ns), Catch::Contains("101 ns"));
    if (GENERATE(false, true)) {
        rig.master->clear_intervals();
        rig.master->set_interval(Rule::clock_high, 70ns);
        rig.master->set_interval(Rule::clock_low, 30ns);
    }
    CHECK(rig.start_up().broken() == Names{"clock-low", "clock-period"});
    CHECK(rig.chip.findings().at(0).worst == 30ns);
    CHECK(rig.chip.findings().at(1).worst == 100ns);
}

TEST_CASE("I2C traffic that never reaches the chip does not pass in silence") {
    PinRig rig{"st7528", on(Bus::i2c)};
    std::string hint;
    SECTION("another address") {
        rig.master->use_i2c_address(0x3F);
        hint = "3Ch, but the traffic went to 3Fh";
    }
    SECTION("a clock that the spike filter swallows") {
        rig.master->set_interval(Rule::clock_high, 40ns);
        hint = "50 ns";
    }
    rig.start_up().wait(1us).chip.finish(rig.now());
    CHECK(rig.broken() == Names{"never-addressed"});
    CHECK_THAT(rig.chip.findings().at(0).message, Catch::Contains(hint));
}
