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
    CHECK_THROWS_WITH(Harness(rig.chip, "--set duty=33"), Contains("--set"));
    CHECK_THROWS_WITH(Harness(rig.chip, "--limit clock-high=1us"), Contains("has no interval"));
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
