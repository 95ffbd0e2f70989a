#include "workshop.hpp"

#include <fmt/core.h>

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <stdexcept>

namespace lcdsim::test {

Run Workshop::shell(const std::string& command) const {
    const std::string script = fmt::format(
        "cd '{}'; export PKG_CONFIG_PATH='{}'; lcdsim='{}' here='{}/testbenches/tests/unit/hdl'; "
        "hdl=$(pkg-config --variable=hdldir lcdsim) lib=$(pkg-config --variable=libdir lcdsim); "
        "({}) >log 2>&1 </dev/null",
        folder / ".", LCDSIM_PKG_CONFIG_DIR, LCDSIM_BINARY, LCDSIM_SOURCE_DIR, command);
    const int status = std::system(script.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("log")};
}

void Workshop::compile(Simulator simulator, const std::string& top,
                       const std::string& sources) const {
    const Run run = shell(
        simulator == Simulator::icarus
            ? fmt::format("iverilog -g2012 -s {0} -o {0} {1} $hdl/lcdsim.v", top, sources)
        : simulator == Simulator::ghdl
            ? "ghdl -a --std=08 $hdl/lcdsim.vhd " + sources
            : fmt::format("verilator --binary --timing --top-module {} {} $hdl/lcdsim.v -LDFLAGS "
                          "\"$(pkg-config --libs lcdsim)\" --output-split 0 "
                          "-MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0'",
                          top, sources));
    if (run.status != 0) {
        throw std::runtime_error{run.log};
    }
}

Run Workshop::simulate(Simulator simulator, const std::string& top,
                       const std::string& flags) const {
    const char* const program = simulator == Simulator::icarus ? "vvp -M $lib/lcdsim -m lcdsim "
                                : simulator == Simulator::ghdl ? "ghdl -r --std=08 "
                                                               : "obj_dir/V";
    return shell(fmt::format("timeout 100 {}{} {}", program, top, flags));
}

void Workshop::write(const std::string& name, const std::string& text) const {
    std::ofstream{folder / name} << text;
}

} // namespace lcdsim::test
