#include "posix/process.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace lcdsim::detail::posix {
namespace {

int failure_status = 0;
int failing_process = 0;

/// Runs after the destructors of all static objects.
[[gnu::destructor]] void exit_with_failure() {
    if (failure_status != 0 && failing_process == ::getpid()) {
        std::fflush(nullptr);
        std::_Exit(failure_status);
    }
}

} // namespace

std::string_view environment(const char* name) {
    const char* const value = std::getenv(name);
    return value != nullptr ? value : "";
}

void set_environment(const char* name, const char* value) { ::setenv(name, value, 1); }

Origin::Origin() : id_{::getpid()} {}

void at_exit(void (*action)(int status)) {
    // The call cannot be taken back, so a plug-in that holds it must never be unloaded.
    if (Dl_info self{}; ::dladdr(&failure_status, &self) != 0) {
        ::dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    }
    ::on_exit([](int status, void* function) { reinterpret_cast<void (*)(int)>(function)(status); },
              reinterpret_cast<void*>(action));
}

void fail_at_exit(int status) {
    failure_status = status;
    failing_process = ::getpid();
}

void* find_function(const char* library, const char* name) {
    void* const loaded = ::dlopen(library, RTLD_LAZY | RTLD_LOCAL);
    return loaded != nullptr ? ::dlsym(loaded, name) : nullptr;
}

ChildProcess::ChildProcess(std::string script, std::string argument) {
    std::array<int, 2> ends{};
    output_.emplace(::pipe2(ends.data(), O_CLOEXEC) == 0 ? ends[0] : -1);
    const File childs_end{ends[1]};

    std::string shell = "/bin/sh";
    std::string option = "-c";
    const std::array<char*, 5> arguments{shell.data(), option.data(), script.data(),
                                         argument.data(), nullptr};
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends[1], standard_output);
    posix_spawn_file_actions_addopen(&files, standard_error, "/dev/null", O_WRONLY, 0);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int error =
        posix_spawn(&id_, shell.c_str(), &files, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) {
        throw std::system_error{error, std::generic_category()};
    }
}

ChildProcess::~ChildProcess() {
    if (id_ != 0) {
        ::kill(id_, SIGKILL);
        wait();
    }
}

std::optional<int> ChildProcess::wait() {
    int status = 0;
    while (::waitpid(id_, &status, 0) < 0 && errno == EINTR) {
    }
    id_ = 0;
    return WIFEXITED(status) ? std::optional<int>{WEXITSTATUS(status)} : std::nullopt;
}

} // namespace lcdsim::detail::posix
