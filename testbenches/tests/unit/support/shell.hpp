// Runs the lcdsim binary as a user does, in a folder of its own.
#pragma once

#include "support/files.hpp"
#include "support/rig.hpp"

#include <sys/types.h>

#include <string>
#include <vector>

namespace lcdsim::test {

struct Outcome {
    int status = -1; ///< -1 if a signal ended it.
    int signal = 0;
    std::string out;
    std::string err;
    long peak_kib = 0;
};

/// What the tests need of a JSON report.
struct Report {
    std::string chip;
    std::string bus;
    double vdd = 0;
    Names errors;
    Names warnings;
    Names waived;
    Names blank_because;
};

class Shell {
public:
    [[nodiscard]] std::string path(const std::string& name) const { return work_ / name; }
    void write(const std::string& name, const std::string& bytes) const;
    [[nodiscard]] std::string read(const std::string& name) const;
    [[nodiscard]] Report report(const std::string& name = "report.json") const;

    /// The names in the folder, hidden ones too.
    [[nodiscard]] Names files() const { return work_.files(); }

    /// `arguments` may hold redirections, and `before` shell commands that end in ';' or '|'.
    Outcome lcdsim(const std::string& arguments, const std::string& before = "") const;

    // The same in two steps, for tests that send a signal in between.
    pid_t start(const std::string& arguments, const std::string& before = "") const;
    Outcome finish(pid_t process) const;

private:
    Scratch work_;
    Scratch streams_; ///< Standard output and standard error.
};

} // namespace lcdsim::test
