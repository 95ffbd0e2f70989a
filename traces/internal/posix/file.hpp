// Files, pipes and terminals. This folder holds all of the product's POSIX calls.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string_view>
#include <utility>

namespace lcdsim::detail::posix {

inline constexpr int standard_output = 1;
inline constexpr int standard_error = 2;

/// An open descriptor. Every failure throws std::system_error.
class File {
public:
    static File open_to_read(const std::filesystem::path& path);
    static File open_to_write(const std::filesystem::path& path);
    static File duplicate(int descriptor);

    /// A file in the folder that has no name until put_at(), so that even a crash leaves nothing.
    static File unnamed_in(const std::filesystem::path& folder);

    /// Takes what a system call returned, which may be its failure.
    explicit File(int descriptor);
    File(File&& other) noexcept : descriptor_{std::exchange(other.descriptor_, -1)} {}
    ~File();

    /// Returns how many bytes came, which is 0 at the end, or nothing if none came in time.
    std::optional<std::size_t> read(char* bytes, std::size_t room,
                                    std::chrono::milliseconds timeout) const;

    /// Once a signal has asked the program to stop, it gives up on a pipe that nobody reads.
    void write(std::string_view bytes) const;

    /// Some file systems tell of a full disk only now.
    void close();

    /// Has an unnamed file replace `target` in one step, with its permissions, and closes it.
    void put_at(const std::filesystem::path& target);

private:
    void copy_to(const File& other) const;

    int descriptor_;
};

/// Throws std::system_error unless the file, or files in the folder, may be written.
void require_writable(const std::filesystem::path& path);

bool is_terminal(int descriptor);

/// Empty unless it is a terminal that knows its width.
std::optional<int> terminal_columns(int descriptor);

} // namespace lcdsim::detail::posix
