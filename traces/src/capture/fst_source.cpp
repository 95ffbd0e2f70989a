#include "capture/fst_source.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <string>

extern char** environ; // NOLINT(readability-redundant-declaration): POSIX has no header for it.

namespace lcdsim::detail::capture {
namespace {

/// The seconds for which fst2vcd may send nothing. Some damage makes it loop for ever.
int patience_for(std::uint64_t file_size) {
    constexpr int least = 5;
    constexpr std::uint64_t most_added = 55;
    return least + static_cast<int>(std::min(file_size >> 20, most_added));
}

class FstSource final : public ByteSource {
public:
    explicit FstSource(const CaptureFile& file)
        : path_{file.name()}, patience_{patience_for(file.size())} {
        std::array<int, 2> ends{};
        if (pipe(ends.data()) != 0) {
            fail_to_start(errno);
        }
        for (const int end : ends) {
            fcntl(end, F_SETFD, FD_CLOEXEC);
        }
        output_ = ends[0];
        const int error = spawn(ends[1]);
        close(ends[1]);
        if (error != 0) {
            close(output_);
            fail_to_start(error);
        }
    }

    ~FstSource() override {
        close(output_);
        if (child_ != 0) {
            kill(child_, SIGKILL);
            reap();
        }
    }

    std::string_view next_block() override {
        std::size_t count = 0;
        while (count < block_.size() && child_ != 0) {
            pollfd wanted{output_, POLLIN, 0};
            const int ready = poll(&wanted, 1, patience_ * 1000);
            if (ready == 0) {
                fail(fmt::format(
                    "fst2vcd sent nothing for {} s, so the FST dump is damaged or too large",
                    patience_));
            }
            const ssize_t got =
                ready < 0 ? -1 : read(output_, block_.data() + count, block_.size() - count);
            if (got > 0) {
                count += static_cast<std::size_t>(got);
            } else if (got == 0) {
                check_exit();
            } else if (errno != EINTR) {
                fail(fmt::format("cannot be read through fst2vcd: {}", std::strerror(errno)));
            }
        }
        consumed_ += count;
        return {block_.data(), count};
    }

    [[nodiscard]] InputProgress progress() const override { return {consumed_, 0}; }

private:
    /// The shell sets the limits. In a group of its own, the child outlives a Ctrl-C, which then
    /// stops the replay in order.
    int spawn(int output) {
        std::string shell = "/bin/sh";
        std::string option = "-c";
        std::string script =
            fmt::format("ulimit -c 0; ulimit -v {}; ulimit -f {}; exec fst2vcd -f \"$0\"",
                        max_fst_memory / 1024, max_fst_memory / 512);
        const std::array<char*, 5> arguments{shell.data(), option.data(), script.data(),
                                             path_.data(), nullptr};

        posix_spawn_file_actions_t files;
        posix_spawn_file_actions_init(&files);
        posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
        posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        const int error =
            posix_spawn(&child_, shell.c_str(), &files, &attributes, arguments.data(), environ);
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&files);
        return error;
    }

    int reap() {
        int status = 0;
        while (waitpid(child_, &status, 0) < 0 && errno == EINTR) {
        }
        child_ = 0;
        return status;
    }

    void check_exit() {
        constexpr int command_not_found = 127;
        const int status = reap();
        if (WIFEXITED(status) && WEXITSTATUS(status) == command_not_found) {
            fail("is an FST dump, which is read with fst2vcd; install GTKWave, or dump a VCD");
        }
        if (status != 0) {
            fail(
                fmt::format("fst2vcd failed, so the FST dump is damaged, or needs more memory than "
                            "the limit of {} GiB",
                            max_fst_memory >> 30));
        }
    }

    [[noreturn]] void fail_to_start(int error) const {
        fail(fmt::format("fst2vcd cannot be started: {}", std::strerror(error)));
    }

    [[noreturn]] void fail(std::string_view cause) const {
        throw Error{fmt::format("{}: {}", path_, cause)};
    }

    std::string path_;
    int patience_;
    int output_ = -1;
    pid_t child_ = 0;
    std::uint64_t consumed_ = 0;
    std::array<char, block_size> block_{};
};

} // namespace

std::unique_ptr<ByteSource> fst_as_vcd(const CaptureFile& file) {
    check_fst_blocks(file);
    if (file.memory()) {
        throw Error{
            fmt::format("{}: is an FST dump, which can be read from a file only", file.name())};
    }
    return std::make_unique<FstSource>(file);
}

} // namespace lcdsim::detail::capture
