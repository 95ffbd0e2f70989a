#include "support/manual_page.hpp"

#include <fmt/core.h>

#include <fstream>
#include <sstream>
#include <stdexcept>

namespace lcdsim::test {
namespace {

bool is_console_command(const std::string& line) { return line.rfind("$ ", 0) == 0; }

} // namespace

ManualPage::ManualPage(std::string project, const std::string& name)
    : project_{std::move(project)} {
    std::ifstream page{project_ + "/docs/" + name};
    bool is_inside = false;
    for (std::string line; std::getline(page, line);) {
        if (line.rfind("```", 0) == 0) {
            is_inside = line == "```console";
        } else if (is_inside) {
            lines_.push_back(line);
        }
    }
    if (lines_.empty()) {
        throw std::runtime_error{name + " has no console block"};
    }
}

std::string ManualPage::script(const std::string& binary) const {
    std::string script = fmt::format(
        "exec 2>&1; mkdir scripts; ln -s '{0}' scripts/lcdsim; PATH=$PWD/scripts:$PATH\n"
        "ln -s '{1}/traces' '{1}/testbenches' .\n",
        binary, project_);
    for (const std::string& line : lines_) {
        if (is_console_command(line)) {
            script += fmt::format("last=$?; cat <<'END'\n{}\nEND\n(exit $last); {}\n", line,
                                  line.substr(2));
        }
    }
    return script;
}

std::string ManualPage::first_difference(const std::string& printed) const {
    std::vector<std::string> lines;
    std::istringstream stream{printed};
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line);
    }
    auto next = lines.begin();
    bool may_skip = false;
    for (const std::string& shown : lines_) {
        if (shown == "...") {
            may_skip = true;
            continue;
        }
        while (may_skip && next != lines.end() && *next != shown && !is_console_command(*next)) {
            ++next;
        }
        may_skip = false;
        if (next == lines.end() || *next++ != shown) {
            return "the page shows a line that was not printed there: " + shown;
        }
    }
    return may_skip || next == lines.end() ? "" : "the page lacks the line: " + *next;
}

} // namespace lcdsim::test
