// What an output's path leads to.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace lcdsim::detail {

struct OutputPath {
    /// Absolute, with symbolic links followed, so that replacing the file keeps the links.
    std::filesystem::path target;

    /// For names such as /dev/stdout. Opening those anew would truncate a redirected stream.
    std::optional<int> descriptor;

    bool is_direct = false; ///< A descriptor, a device or a pipe, which cannot be replaced.
};

/// Throws Error if it is plain that the path cannot be written.
OutputPath examine_output(const std::string& path);

/// The same output, wherever the program goes from here. An empty path stays empty.
std::string anchored(const std::string& path);

[[noreturn]] void fail_to_write(const std::string& path, std::string_view cause);

} // namespace lcdsim::detail
