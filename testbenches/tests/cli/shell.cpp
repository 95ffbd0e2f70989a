#include "shell.hpp"

#include <nlohmann/json.hpp>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

namespace lcdsim::test {

Shell::Shell() : root_(std::filesystem::temp_directory_path() / "lcdsim-XXXXXX") {
    if (mkdtemp(root_.data()) == nullptr) {
        throw std::runtime_error{"cannot make " + root_};
    }
    work_ = root_ + "/work";
    std::filesystem::create_directory(work_);
}

Shell::~Shell() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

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

Names Shell::files() const {
    Names names;
    for (const auto& entry : std::filesystem::directory_iterator{work_}) {
        names.insert(entry.path().filename());
    }
    return names;
}

Outcome Shell::lcdsim(const std::string& arguments, const std::string& before) const {
    return finish(start(arguments, before));
}

pid_t Shell::start(const std::string& arguments, const std::string& before) const {
    const std::string command = "cd '" + work_ + "'; exec >../out 2>../err; " + before +
                                " exec '" LCDSIM_BINARY "' " + arguments;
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
            WIFSIGNALED(status) ? WTERMSIG(status) : 0, read("../out"), read("../err"),
            usage.ru_maxrss};
}

std::string read_file(const std::string& path) {
    const std::ifstream file{path, std::ios::binary};
    if (!file) {
        throw std::runtime_error{"cannot read " + path};
    }
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

int occurrences(const std::string& text, const std::string& part) {
    int count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

} // namespace lcdsim::test
