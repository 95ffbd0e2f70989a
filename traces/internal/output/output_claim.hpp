// Keeps two runs in one process from writing one file.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace lcdsim::detail {

/// Holds its files until it is destroyed. Devices, pipes and empty paths are passed over.
class OutputClaim {
public:
    /// Throws Error, naming the other owner, if a file is held already.
    OutputClaim(const std::vector<std::string>& paths, std::string owner);
    OutputClaim(const OutputClaim&) = delete;
    OutputClaim& operator=(const OutputClaim&) = delete;
    ~OutputClaim();

private:
    std::string owner_;
    std::vector<std::filesystem::path> files_;
};

} // namespace lcdsim::detail
