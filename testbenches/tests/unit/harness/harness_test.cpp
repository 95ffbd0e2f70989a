#include "support/files.hpp"
#include "support/rig.hpp"

#include <lcdsim/harness.hpp>
#include <lcdsim/master.hpp>
#include <lcdsim/nt7538.hpp>

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using Catch::Contains;

TEST_CASE("a Harness makes its chip, lets the glass settle and writes its files") {
    const Scratch folder;
    Harness harness{"-q --chip nt7538 --bus spi4 --set duty=33 --dots '" + folder / "my dots.pgm" +
                    "' --report " + folder / "report.json"};
    Chip& chip = harness.chip();
    CHECK(chip.config().bus == Bus::spi4);
    chip.set_reset(1us, true);
    chip.set_reset(1ms, false);
    chip.write(2ms, Register::command, 0xAF);
    chip.write(3ms, Register::data, 0x01);
    CHECK(folder.files().count("report.json") == 0);

    CHECK(harness.finish() == 0);
    CHECK(harness.finish() == 0);
    CHECK_THAT(read_file(folder / "my dots.pgm"), Catch::StartsWith("P5\n132 65\n1\n\x01"));
    CHECK_THAT(read_file(folder / "report.json"), Contains("\"duty\": 33"));
}

TEST_CASE("a Harness that joins a chip gives the command's verdict") {
    const auto [options, status] = GENERATE(table<std::string, int>({
        {"", 0},
        {"--strict", 1},
        {"--strict --allow unknown-command", 0},
        {"--chip ST7586S --vdd 3.3 --severity unknown-command=error", 1},
    }));
    Rig rig{"st7586s"};
    Harness harness{rig.chip, "--quiet " + options};
    rig.start_up().cmd({0x77});
    CHECK(harness.finish() == status);
}

TEST_CASE("a Harness refuses options that it cannot honour") {
    Rig rig{"nt7538"};
    CHECK_THROWS_WITH(Harness{"--png a.png"}, Contains("no chip is named"));
    CHECK_THROWS_WITH(Harness{"--chip nt7538 --colour"}, Contains("--colour"));
    CHECK_THROWS_WITH(Harness(rig.chip, "--bus spi4"), Contains("was made with 8080"));
    CHECK_THROWS_WITH(Harness(rig.chip, "--limit clock-high=1us"), Contains("has no interval"));
    CHECK_THROWS_WITH(Harness(rig.start_up().chip, "--set duty=33"),
                      Contains("--set") && Contains("has had words"));
}

TEST_CASE("a Harness that is not finished leaves no file, and may outlive its chip") {
    const Scratch folder;
    {
        auto rig = std::make_unique<Rig>("nt7538");
        Harness harness{rig->chip, "--vcd " + folder / "a.vcd" + " --html " + folder / "a.html" +
                                       " --animation " + folder / "a.png"};
        rig.reset();
        CHECK(harness.finish() == 2);
    }
    CHECK(folder.files().empty());
}

TEST_CASE("a Harness watches a module under the kernel") {
    const Scratch folder;
    BusSignals bus{"bus"};
    Nt7538 lcd{"lcd", on(Bus::spi4)};
    Master mpu{"mpu", lcd.chip().bus_spec()};
    lcd.bind(bus);
    mpu.bind(bus);
    lcd.set_reporting(false);
    Harness harness{lcd, "-q --report " + folder / "report.json"};
    sc_core::sc_spawn([&] {
        mpu.reset();
        mpu.set_interval(Rule::clock_high, 59ns);
        mpu.command({0x2F, 0xAF});
    });
    sc_core::sc_start();

    CHECK(harness.finish() == 1);
    CHECK_THAT(read_file(folder / "report.json"),
               Contains("tSHW") && Contains("\"source\": \"lcd\""));
}

TEST_CASE("a Harness follows a chip that is moved") {
    const Scratch folder;
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --expect-visible --vcd " + folder / "a.vcd" + " --html " +
                                  folder / "a.html" + " --listing " + folder / "a.txt" +
                                  " --animation " + folder / "a.png"};
    auto moved = std::make_unique<Rig>(std::move(rig));
    moved->start_up().data({0x55});
    CHECK(&harness.chip() == &moved->chip);
    CHECK(harness.finish() == 0);
    CHECK_THAT(read_file(folder / "a.txt"), Contains("display"));
}

TEST_CASE("two Harnesses on one chip both find the cause") {
    Rig rig{"nt7538", {}, on(Bus::spi4)};
    Harness first{rig.chip, "-q"};
    auto gone = std::make_unique<Harness>(rig.chip, "-q");
    Harness second{rig.chip, "-q"};
    gone.reset();
    // A3h, A6h, A4h, C8h, 24h, 2Fh, 81h 20h, 40h, AFh and an address, with the low bit first.
    rig.cmd({0xC5, 0x65, 0x25, 0x13, 0x24, 0xF4, 0x81, 0x04, 0x02, 0xF5, 0x0D, 0x08, 0x00})
        .fill(0x7E, 100);
    for (Harness* harness : {&first, &second}) {
        CHECK(harness->finish() == 1);
        REQUIRE(harness->causes().size() == 1);
        CHECK(harness->causes().front().mistake == Mistake::bit_order);
    }
}

TEST_CASE("a Harness checks and saves screens in mid-run, without moving the time") {
    const Scratch folder;
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q"};
    const Time drawn = rig.start_up().data({0x01}).chip.now();
    harness.save_picture(folder / "menu.pgm");
    harness.save_picture(folder / "menu.png");
    CHECK_THAT(read_file(folder / "menu.pgm"), Catch::StartsWith("P5\n132 65\n1\n\x01"));
    CHECK(harness.expect(folder / "menu.png"));
    CHECK(rig.chip.now() == drawn);
    rig.cmd({0xAE, 0xA5});
    CHECK(harness.finish() == 0);
}

TEST_CASE("a Harness waives a rule for a while, and tells why") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --strict"};
    CHECK_THROWS_WITH(harness.waive(Rule::reserved_command, " "), Contains("no reason"));
    harness.waive(Rule::reserved_command, "the boot ROM");
    rig.start_up().cmd({0xF1, 0xF1});
    harness.enforce(Rule::reserved_command);
    const bool again = GENERATE(false, true);
    if (again) {
        rig.cmd({0xF1});
    }
    CHECK(harness.finish() == (again ? 1 : 0));
    CHECK_THAT(text_report(rig.chip, harness.run_info()), Contains("(the boot ROM)"));
}

TEST_CASE("the environment's supply reaches a module, and the first error stops the kernel") {
    setenv("LCDSIM_OPTIONS", "--vdd 1.8 --set temperature=40 --stop-on-error", 1);
    BusSignals bus{"bus"};
    Nt7538 lcd{"lcd", on(Bus::spi4)};
    Master mpu{"mpu", lcd.chip().bus_spec()}; // It keeps to the limits at 3.3 V.
    lcd.bind(bus);
    mpu.bind(bus);
    lcd.set_reporting(false);
    Harness harness{lcd, "-q --vdd 3.3"};
    sc_core::sc_spawn([&] {
        mpu.reset();
        for (;;) {
            mpu.command({0xE3});
        }
    });
    sc_core::sc_start(1, sc_core::SC_SEC);
    unsetenv("LCDSIM_OPTIONS");

    CHECK(harness.stopped());
    CHECK(lcd.chip().now() < 10ms);
    CHECK(lcd.chip().bus_spec().table_vdd == 1.8);
    CHECK(lcd.chip().config().temperature == 40);
    CHECK(harness.finish() == 1);
}
