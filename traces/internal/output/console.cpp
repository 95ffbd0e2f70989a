#include "output/console.hpp"

#include "output/output_file.hpp"
#include "output/output_path.hpp"
#include "posix/process.hpp"

#include <algorithm>

namespace lcdsim::detail {

bool is_standard_output(const std::string& path) {
    return !path.empty() && examine_output(path).descriptor == posix::standard_output;
}

Console Console::beside(const std::vector<std::string>& outputs) {
    const bool taken = std::any_of(outputs.begin(), outputs.end(), is_standard_output);
    return Console{taken ? posix::standard_error : posix::standard_output};
}

bool Console::is_terminal() const { return posix::is_terminal(descriptor_); }

bool Console::has_colour() const {
    return is_terminal() && posix::environment("NO_COLOR").empty() &&
           posix::environment("TERM") != "dumb";
}

int Console::columns() const {
    constexpr int without_terminal = 132;
    return posix::terminal_columns(descriptor_).value_or(without_terminal);
}

void Console::print(std::string_view text) const {
    write_file(descriptor_ == posix::standard_output ? "-" : "/dev/stderr", text);
}

} // namespace lcdsim::detail
