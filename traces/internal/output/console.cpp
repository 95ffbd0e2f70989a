#include "output/console.hpp"

#include "output/output_file.hpp"
#include "output/output_path.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

namespace lcdsim::detail {
namespace {

std::string_view environment(const char* name) {
    const char* const value = std::getenv(name);
    return value != nullptr ? value : "";
}

} // namespace

bool is_standard_output(const std::string& path) {
    return !path.empty() && examine_output(path).descriptor == STDOUT_FILENO;
}

Console Console::beside(const std::vector<std::string>& outputs) {
    const bool taken = std::any_of(outputs.begin(), outputs.end(), is_standard_output);
    return Console{taken ? STDERR_FILENO : STDOUT_FILENO};
}

bool Console::is_terminal() const { return isatty(descriptor_) != 0; }

bool Console::has_colour() const {
    return is_terminal() && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
}

int Console::columns() const {
    constexpr int without_terminal = 132;
    winsize size{};
    const bool known = ioctl(descriptor_, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return known ? size.ws_col : without_terminal;
}

void Console::print(std::string_view text) const {
    write_file(descriptor_ == STDOUT_FILENO ? "-" : "/dev/stderr", text);
}

} // namespace lcdsim::detail
