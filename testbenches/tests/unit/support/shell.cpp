#include "support/shell.hpp"

#include <nlohmann/json.hpp>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <stdexcept>

namespace lcdsim::test {

void Shell::write(const std::string& name, const std::string& bytes) const {
    std::ofstream{path(name), std::ios::binary} << bytes;
}

std::string Shell::read(const std::string& name) const { return read_file(path(name)); }

Report Shell::report(const std::string& name) const {
    const auto json = nlohmann::json::parse(read(name));
    Report report{json.at("chip"), json.at("bus"), json.at("vdd")};
    report.blank_because = json.at("blank_because").get<Names>();
    for (const auto& finding : json.at("findings")) {
        const std::string severity = finding.at("severity");
        Names& rules = severity == "error"     ? report.errors
                       : severity == "warning" ? report.warnings
                                               : report.waived;
        rules.insert(finding.at("rule").get<std::string>());
    }
    return report;
}

Outcome Shell::lcdsim(const std::string& arguments, const std::string& before) const {
    return finish(start(arguments, before));
}

pid_t Shell::start(const std::string& arguments, const std::string& before) const {
    const std::string command = "cd '" + path(".") + "'; exec >'" + streams_ / "out" + "' 2>'" +
                                streams_ / "err" + "'; " + before + " exec '" LCDSIM_BINARY "' " +
                                arguments;
    const pid_t process = fork();
    if (process < 0) {
        throw std::runtime_error{"cannot start a shell"};
    }
    if (process == 0) {
        execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
        _exit(127);
    }
    return process;
}

Outcome Shell::finish(pid_t process) const {
    int status = 0;
    rusage usage{};
    wait4(process, &status, 0, &usage);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1,
            WIFSIGNALED(status) ? WTERMSIG(status) : 0, read_file(streams_ / "out"),
            read_file(streams_ / "err"), usage.ru_maxrss};
}

} // namespace lcdsim::test
