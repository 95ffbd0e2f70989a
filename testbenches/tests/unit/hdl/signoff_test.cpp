// The modules' tasks, and the verdict of a simulation however it ends.
#include "workshop.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace lcdsim::test {
namespace {

using Catch::Contains;

bool passed(const Workshop& shop, const std::string& report) {
    return nlohmann::json::parse(shop.read(report)).at("passed");
}

/// Sends SIGTERM once the simulation says that it hangs.
std::string killed(const std::string& command) {
    return command + " >hung & for n in $(seq 600); do grep -q hanging hung && break; sleep 0.1; "
                     "done; kill $!; wait $!";
}

/// `command` runs calls.v or calls.vhd, so many `times`.
void check_calls(const Workshop& shop, const std::string& command, int times = 1) {
    shop.write("dot.pbm", "P1 2 2 1 0 0 0\n");
    const Run run = shop.shell(command);
    INFO(run.log);
    for (const char* line : {"clock-high 8 errors 0\n", "clock-high 16 errors 8\n",
                             "(upset): ", "wrong-picture 1 errors 9\n", "unpowered 1 errors 9\n"}) {
        CHECK(occurrences(run.log, line) >= times);
    }
    CHECK(run.status == 1);
    CHECK_THAT(shop.read("r.json"), Contains("a known fault") && Contains("\"negative\""));

    const std::string negative = "LCDSIM_OPTIONS='--must-find clock-high --must-find wrong-picture";
    CHECK(shop.shell(negative + "=1' " + command).status == 0);
    CHECK(shop.shell(negative + "=2' " + command).status == 1);

    const Run stopped = shop.shell("LCDSIM_OPTIONS=--stop-on-error " + command);
    CHECK_THAT(stopped.log, Contains("clock-high 8") && !Contains("clock-high 16"));
    CHECK(stopped.status == 1);

    const Run refused = shop.shell("rm dot.pbm r.json; " + command);
    CHECK_THAT(refused.log, Contains(": expect_picture: ") && !Contains("unpowered"));
    CHECK(refused.status == 2);
    CHECK_FALSE(passed(shop, "r.json"));
}

TEST_CASE("a Verilog testbench steers its chip, and vvp logs the findings") {
    const Workshop shop;
    shop.compile(Simulator::icarus, "calls", "$here/calls.v");
    check_calls(shop, "vvp -l vvp.log -M $lib/lcdsim -m lcdsim calls");
    CHECK_THAT(shop.read("vvp.log"), Contains("calls.lcd: error clock-high") && Contains("nt7538"));
}

TEST_CASE("a VHDL testbench steers its chip, and one that ends badly never passes") {
    const std::string ghdl = GENERATE("ghdl-mcode", "ghdl-llvm");
    const Workshop shop;
    if (shop.shell("command -v " + ghdl).status != 0) {
        WARN(ghdl << " is not installed");
        return;
    }
    const Run built = shop.shell(ghdl + " -a --std=08 $hdl/lcdsim.vhd $here/calls.vhd && " + ghdl +
                                 " -e --std=08 calls");
    INFO(built.log);
    REQUIRE(built.status == 0);
    const std::string run = ghdl == "ghdl-llvm" ? "./calls" : ghdl + " -r --std=08 calls";
    check_calls(shop, run);
    for (const std::string& command : {run + " -gending=failure", killed(run + " -gending=hang")}) {
        CHECK(shop.shell("rm r.json; " + command).status != 0);
        CHECK_FALSE(passed(shop, "r.json"));
    }
}

TEST_CASE("each Verilator model of a process has its chip, also at another time scale") {
    const Workshop shop;
    shop.write("main.cpp", R"(#include "Vcalls.h"
        int main() {
            for (int run = 0; run < 2; ++run) {
                VerilatedContext context;
                Vcalls top{&context};
                for (top.eval(); !context.gotFinish() && top.eventsPending(); top.eval()) {
                    context.time(top.nextTimeSlot());
                }
                top.final();
            }
        })");
    const Run built = shop.shell(
        "verilator --cc --exe --build --timing --timescale-override 1ns/1ns --top-module calls "
        "--prefix Vcalls $here/calls.v $hdl/lcdsim.v main.cpp --output-split 0 -LDFLAGS "
        "\"$(pkg-config --libs lcdsim)\" -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0'");
    INFO(built.log);
    REQUIRE(built.status == 0);
    check_calls(shop, "obj_dir/Vcalls", 2);
}

TEST_CASE("a display is idle if all traffic is for its neighbour, and not if some is for none") {
    const Workshop shop;
    shop.compile(Simulator::icarus, "pair", "$here/pair.v");
    const Run idle = shop.simulate(Simulator::icarus, "pair");
    CHECK_THAT(idle.log, !Contains("not-selected") && !Contains("i2c-address"));
    CHECK(idle.status == 0);

    CHECK(shop.simulate(Simulator::icarus, "pair", "+stray").status == 1);
    CHECK_THAT(shop.read("second.json"), Contains("not-selected"));
    CHECK_FALSE(passed(shop, "fourth.json"));
}

TEST_CASE("an Icarus run that is killed, or ends in $fatal, never passes") {
    const Workshop shop;
    shop.compile(Simulator::icarus, "pair", "$here/pair.v");
    const std::string run = "vvp -M $lib/lcdsim -m lcdsim pair ";
    const std::string command = GENERATE_COPY(run + "+fatal", killed(run + "+hang"));
    CHECK(shop.shell(command).status != 0);
    CHECK_FALSE(passed(shop, "first.json"));
}

} // namespace
} // namespace lcdsim::test
