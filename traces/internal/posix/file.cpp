#include "posix/file.hpp"

#include "posix/signals.hpp"

#include <fmt/core.h>

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <random>

namespace lcdsim::detail::posix {
namespace {

constexpr mode_t read_write_for_all = 0666;

[[noreturn]] void throw_errno(int number = errno) {
    throw std::system_error{number, std::generic_category()};
}

bool becomes_ready(int descriptor, short event, std::chrono::milliseconds timeout) {
    pollfd wanted{descriptor, event, 0};
    int ready = 0;
    do {
        ready = ::poll(&wanted, 1, static_cast<int>(timeout.count()));
    } while (ready < 0 && errno == EINTR);
    return ready != 0;
}

std::filesystem::path temporary_name_in(const std::filesystem::path& folder) {
    return folder / fmt::format(".lcdsim-{}-{:08x}.tmp", ::getpid(), std::random_device{}());
}

File create(const std::filesystem::path& path) {
    return File{::open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, read_write_for_all)};
}

} // namespace

File::File(int descriptor) : descriptor_{descriptor} {
    if (descriptor < 0) {
        throw_errno();
    }
}

File::~File() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
}

// Without O_NONBLOCK, a named pipe would wait for its writer here, where nothing can end the wait.
File File::open_to_read(const std::filesystem::path& path) {
    return File{::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)};
}

File File::open_to_write(const std::filesystem::path& path) {
    return File{::open(path.c_str(), O_WRONLY | O_CLOEXEC)};
}

File File::duplicate(int descriptor) { return File{::fcntl(descriptor, F_DUPFD_CLOEXEC, 0)}; }

File File::unnamed_in(const std::filesystem::path& folder) {
    const int made = ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, read_write_for_all);
    if (made >= 0) {
        return File{made};
    }
    const std::filesystem::path name = temporary_name_in(folder);
    File file = create(name);
    ::unlink(name.c_str());
    return file;
}

std::optional<std::size_t> File::read(char* bytes, std::size_t room,
                                      std::chrono::milliseconds timeout) const {
    while (becomes_ready(descriptor_, POLLIN, timeout)) {
        if (const ssize_t count = ::read(descriptor_, bytes, room); count >= 0) {
            return static_cast<std::size_t>(count);
        }
        if (errno != EINTR && errno != EAGAIN) {
            throw_errno();
        }
    }
    return std::nullopt;
}

void File::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        // A pipe that is ready takes PIPE_BUF bytes without blocking.
        const bool is_stopping = caught_signal() != 0;
        const std::string_view part = is_stopping ? bytes.substr(0, PIPE_BUF) : bytes;
        if (!becomes_ready(descriptor_, POLLOUT, std::chrono::milliseconds{500})) {
            if (is_stopping) {
                throw_errno(ETIMEDOUT);
            }
        } else if (const ssize_t count = ::write(descriptor_, part.data(), part.size());
                   count >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(count));
        } else if (errno != EINTR && errno != EAGAIN) {
            throw_errno();
        }
    }
}

void File::close() {
    if (::close(std::exchange(descriptor_, -1)) != 0) {
        throw_errno();
    }
}

void File::put_at(const std::filesystem::path& target) {
    namespace fs = std::filesystem;
    const fs::path name = temporary_name_in(target.parent_path());
    const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
    std::error_code ignored;
    try {
        // Without O_TMPFILE, as on NFS, the file has lost its name for good.
        if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) {
            File copy = create(name);
            copy_to(copy);
            copy.close();
        }
        close();
        if (const fs::file_status old = fs::status(target, ignored); fs::exists(old)) {
            fs::permissions(name, old.permissions() & fs::perms::all, ignored);
        }
        fs::rename(name, target);
    } catch (...) {
        fs::remove(name, ignored);
        throw;
    }
}

void File::copy_to(const File& other) const {
    std::array<char, 16384> block{};
    ::lseek(descriptor_, 0, SEEK_SET);
    while (const std::size_t count = read(block.data(), block.size(), {}).value()) {
        other.write({block.data(), count});
    }
}

void require_writable(const std::filesystem::path& path) {
    if (::access(path.c_str(), std::filesystem::is_directory(path) ? W_OK | X_OK : W_OK) != 0) {
        throw_errno();
    }
}

bool is_terminal(int descriptor) { return ::isatty(descriptor) != 0; }

std::optional<int> terminal_columns(int descriptor) {
    winsize size{};
    const bool is_known = ::ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return is_known ? std::optional<int>{size.ws_col} : std::nullopt;
}

} // namespace lcdsim::detail::posix
