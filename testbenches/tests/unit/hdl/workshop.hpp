// Runs the simulators with the manual's commands, in a folder of its own.
#pragma once

#include "support/files.hpp"

#include <cstdint>
#include <string>

namespace lcdsim::test {

enum class Simulator : std::uint8_t { icarus, verilator, ghdl };

struct Run {
    int status = -1;
    std::string log; ///< Standard output and standard error.
};

class Workshop {
public:
    /// In `command`, $here is the folder of these tests, and $lcdsim the command.
    [[nodiscard]] Run shell(const std::string& command) const;

    /// Compiles `sources`, which may hold flags too. Throws if that fails.
    void compile(Simulator simulator, const std::string& top, const std::string& sources) const;

    [[nodiscard]] Run simulate(Simulator simulator, const std::string& top,
                               const std::string& flags = "") const;

    void write(const std::string& name, const std::string& text) const;
    [[nodiscard]] std::string read(const std::string& name) const {
        return read_file(folder / name);
    }

    Scratch folder;
};

} // namespace lcdsim::test
