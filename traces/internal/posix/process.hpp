// This process, its libraries and its children.
#pragma once

#include "posix/file.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace lcdsim::detail::posix {

/// Empty if the variable is not set.
std::string_view environment(const char* name);

void set_environment(const char* name, const char* value);

/// Tells the process that made it from a forked child, which has a copy of it.
class Origin {
public:
    Origin();

    [[nodiscard]] bool is_this_process() const { return id_ == Origin{}.id_; }

private:
    int id_;
};

/// As std::atexit(), but `action` is given the exit status.
void at_exit(void (*action)(int status));

/// Has the process exit with `status`, whatever it gives to exit(), once all else is cleaned up.
void fail_at_exit(int status);

/// Loads the library for good. Null if it or the function cannot be found.
void* find_function(const char* library, const char* name);

/// A shell script whose standard output is a pipe. In a process group of its own, it outlives a
/// Ctrl-C, which can then stop its reader in order.
class ChildProcess {
public:
    /// `argument` is the script's $0. Throws std::system_error.
    ChildProcess(std::string script, std::string argument);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// Kills it, unless it was waited for.
    ~ChildProcess();

    [[nodiscard]] const File& output() const { return *output_; }

    /// Returns its exit status, or nothing if a signal ended it.
    std::optional<int> wait();

private:
    std::optional<File> output_;
    int id_ = 0;
};

} // namespace lcdsim::detail::posix
