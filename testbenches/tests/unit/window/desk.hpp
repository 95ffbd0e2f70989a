// A private X server and a folder, in which a test acts as a user does.
#pragma once

#include "support/files.hpp"

#include <lcdsim/display.hpp>

#include <sys/types.h>

#include <functional>
#include <string>

namespace lcdsim::test {

/// Whether the condition comes to hold, within a time that is ample on a loaded machine.
bool eventually(const std::function<bool()>& condition);

/// A shell command in the background. It is killed if it is still there at the end.
class Job {
public:
    explicit Job(const std::string& command);
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    ~Job();

    bool is_running();
    void signal(int number) const;

    /// Waits for the exit status, which is 128 and the number if a signal ended it. Throws.
    int status();

private:
    pid_t process_;
    int status_ = -1;
};

class Desk {
public:
    Desk();

    [[nodiscard]] Job start(const std::string& program_and_arguments) const;

    /// Waits for a shell command, and gives its standard output without the last line end.
    std::string run(const std::string& command) const;

    void write(const std::string& name, const std::string& bytes) const;
    [[nodiscard]] std::string read(const std::string& name) const;

    /// Waits until a window's title matches the extended regular expression, and gives its id.
    std::string await(const std::string& pattern) const;

    [[nodiscard]] std::string title(const std::string& window) const;
    void press(const std::string& window, const std::string& keys) const;

    [[nodiscard]] Picture screenshot(const std::string& window) const;
    [[nodiscard]] Picture load(const std::string& png) const;

private:
    [[nodiscard]] std::string prelude() const;

    Scratch folder_;
    Job server_;
    std::string display_;
};

/// Whether `part`, with `scale` by `scale` pixels for each of its own, is somewhere in `whole`.
bool contains(const Picture& whole, const Picture& part, int scale);

} // namespace lcdsim::test
