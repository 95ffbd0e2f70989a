// What the HDL modules drive and print, and the examples.
#include "workshop.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;

Run icarus(const Workshop& shop, const std::string& top, const std::string& sources) {
    shop.compile(Simulator::icarus, top, sources);
    return shop.simulate(Simulator::icarus, top);
}

Run verilog_reads(const std::string& flags, const Workshop& shop = {}) {
    return icarus(shop, "reads", "-DUNIT=1ns " + flags + " $here/reads.v");
}

Run vhdl_reads(const std::string& flags) {
    const Workshop shop;
    shop.compile(Simulator::ghdl, "reads", "$here/reads.vhd");
    return shop.simulate(Simulator::ghdl, "reads", flags);
}

/// The code at a crossing in a file from --dots.
int dot(const std::string& pgm, std::size_t width, std::size_t height, std::size_t x,
        std::size_t y) {
    return pgm.at(pgm.size() - width * height + y * width + x);
}

// The NT7538 at 3.3 V: data is valid after 140 ns, holds for 5 ns, and is gone after 50 ns.
TEST_CASE("a Verilog read keeps the datasheet's times at any time scale and order of events") {
    const std::string flags = GENERATE("", "-Preads.DATA_FIRST=1", "-DUNIT=1fs -Preads.PER_NS=1e6",
                                       "-DUNIT=100ns -Preads.PER_NS=0.01");
    const Run run = verilog_reads(flags);
    CHECK_THAT(run.log, StartsWith("xx@0 5a@140 xx@305 zz@350 errors 0\n"));
    CHECK(run.status == 0);
}

TEST_CASE("a VHDL read keeps the datasheet's times") {
    const Run run = vhdl_reads("");
    CHECK_THAT(run.log,
               Catch::Matches("XXXXXXXX@0 [01]{8}@140 XXXXXXXX@305 ZZZZZZZZ@350 errors 0[^]*"));
    CHECK(run.status == 0);
}

TEST_CASE("a pull-up on the data bus is no contention, but a driver is") {
    const Run pulled = verilog_reads("-Preads.PULLED_UP=1");
    CHECK_THAT(pulled.log, StartsWith("xx@0 5a@140 xx@305 ff@350 errors 0\n"));
    CHECK(vhdl_reads("-grest=\\'H\\'").status == 0);

    for (const Run& fought :
         {verilog_reads("-Preads.KEEPS_DRIVING=1"), vhdl_reads("-grest=\\'1\\'")}) {
        CHECK_THAT(fought.log, Contains("reads.lcd: error bus-contention at "));
        CHECK(fought.status == 1);
    }
}

TEST_CASE("a finding is printed when it happens, and counted if it fails the run") {
    const auto [options, heading, count] = GENERATE(table<const char*, const char*, int>({
        {"", "error", 2},
        {"--allow write-active", "waived", 0},
        {"--severity write-active=warning", "warning", 0},
        {"--severity write-active=warning --strict", "warning", 2},
    }));
    const Run run = verilog_reads(
        fmt::format(R"('-Preads.OPTIONS="--chip nt7538 --limit write-active=201ns {}"')", options));
    CHECK_THAT(run.log,
               StartsWith(fmt::format("reads.lcd: {} write-active at 22.2 us: ", heading)));
    CHECK_THAT(run.log, Contains(fmt::format("errors {}\n", count)));
    CHECK(run.status == (count > 0 ? 1 : 0));
}

TEST_CASE("the count of errors rises a picosecond after the edge") {
    const Workshop shop;
    shop.write("hold.v", R"(`timescale 1ns/1ps
        module hold;
            reg rst_n = 0, wr_n = 1;
            reg [7:0] out = 0;
            wire [7:0] d = out;
            wire [31:0] errors;
            lcdsim_8080 #("--chip st7586s -q") lcd (rst_n, 1'b0, 1'b0, wr_n, 1'b1, d, errors);
            always @(errors) if (errors) $display("count %0d at %0.3f", errors, $realtime);
            initial begin
                #100 rst_n = 1;
                #200_000_000 wr_n = 0;
                #500 wr_n = 1;
                #5 out = 1;
            end
        endmodule)");
    CHECK_THAT(icarus(shop, "hold", "hold.v").log,
               Contains("count 1 at 100.001\nhold.lcd: error data-hold") &&
                   Contains("count 2 at 200000605.001"));
}

TEST_CASE("what cannot be used stops the simulator with one message") {
    const auto [flags, message] = GENERATE(table<const char*, const char*>({
        {R"('-Preads.OPTIONS=""')", "no chip is named"},
        {R"('-Preads.OPTIONS="--chip nt7538 --bus spi4"')", "--bus: this module is for the 8080"},
        {"-Preads.WIDTH=16", "--bus: "},
        {"-Preads.WIDTH=12", "WIDTH is 12"},
        {"-DUNIT=1s -Preads.PER_NS=200", "the simulation has passed 30 days"},
    }));
    const Run run = verilog_reads(flags);
    CHECK_THAT(run.log, StartsWith(std::string{"reads.lcd: "} + message));
    CHECK(occurrences(run.log, "\n") == 1);
    CHECK(run.status == 2);
}

TEST_CASE("a finding that arises at the end is printed, and fails the simulator") {
    const Run run = vhdl_reads("'-goptions=--chip nt7538 --expect-visible'");
    CHECK_THAT(run.log, Contains("errors 0\n") && Contains("reads.lcd: error wrong-picture at "));
    CHECK(run.status == 1);
}

TEST_CASE("a design that counts in seconds is told so") {
    const Run lenient = verilog_reads("-DUNIT=1s");
    CHECK_THAT(lenient.log, Contains("warning time-unit") && Contains("only on whole seconds"));
    CHECK(lenient.status == 0);
    CHECK(verilog_reads("-DUNIT=1s '-Preads.OPTIONS=\"--chip nt7538 --strict\"'").status == 1);
    CHECK_THAT(verilog_reads("").log, !Contains("only on whole seconds"));
}

TEST_CASE("two instances may not write one file") {
    const Workshop shop;
    shop.write("two.v", R"(`timescale 1ns/1ns
        module two;
            lcdsim_spi3 #("--chip st7586s --report a.json") left (1'b1, 1'b1, 1'b0, 1'b0,);
            lcdsim_spi3 #("--chip st7586s --report ./a.json") right (1'b1, 1'b1, 1'b0, 1'b0,);
        endmodule)");
    const Run run = icarus(shop, "two", "two.v");
    CHECK_THAT(run.log, Contains("a.json is written by two."));
    CHECK(run.status == 2);
    CHECK(shop.folder.files().count("a.json") == 0);
}

TEST_CASE("the modules that a design does not use are idle when Icarus makes them top modules") {
    const Run run = Workshop{}.shell("iverilog -g2012 -DUNIT=1ns $here/reads.v $hdl/lcdsim.v && "
                                     "vvp -M $lib/lcdsim -m lcdsim a.out");
    CHECK(occurrences(run.log, "Passed") == 1);
    CHECK(run.status == 0);
}

TEST_CASE("the example's 8080 master draws rings and reads them back") {
    const bool too_fast = GENERATE(false, true);
    const Workshop shop;
    const Run run = icarus(
        shop, "rings_bench",
        fmt::format(
            "-Prings_bench.WRITE_CYCLES={} $here/../../../frontends/hdl/examples/rings_bench.v "
            "$here/../../../platforms/verilog/*.v",
            too_fast ? 4 : 5));
    // Six start-up commands, two address sweeps of three commands a page, and the pixels.
    const int errors = too_fast ? 6 + 2 * 8 * 3 + 8 * 128 : 0;
    CHECK_THAT(run.log, Contains(fmt::format("1024 bytes read back, {} errors", errors)));
    CHECK(run.status == (too_fast ? 1 : 0));
    const std::string dots = shop.read("rings.pgm");
    CHECK(dot(dots, 132, 65, 40 + 19, 24) == 1); // The first ring ends at the root of 384.
    CHECK(dot(dots, 132, 65, 40 + 20, 24) == 0);
}

TEST_CASE("the example's I2C master finds the chip by its acknowledge") {
    const int strap = GENERATE(0, 3);
    const Workshop shop;
    const Run run = icarus(
        shop, "i2c_bench",
        fmt::format("-Pi2c_bench.SA={} $here/../../../frontends/hdl/examples/i2c_*.v", strap));
    CHECK_THAT(run.log, Contains(fmt::format("found it at {:x}", 0x3C + strap)));
    CHECK(run.status == 0);
    const std::string dots = shop.read("ramp.pgm");
    for (std::size_t gray = 0; gray < 16; ++gray) {
        CHECK(dot(dots, 132, 129, 8 * gray, 7) == static_cast<int>(gray));
    }
}

} // namespace
} // namespace lcdsim::test
