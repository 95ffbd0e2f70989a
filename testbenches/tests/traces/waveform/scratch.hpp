// Files for the length of a test.
#pragma once

#include <zlib.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>

namespace lcdsim::waveform_test {

/// A folder that goes away with all that it holds.
class Scratch {
public:
    Scratch() : folder_{std::filesystem::temp_directory_path() / "lcdsim-XXXXXX"} {
        if (mkdtemp(folder_.data()) == nullptr) {
            throw std::runtime_error{"cannot make " + folder_};
        }
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    std::string operator/(const std::string& name) const { return folder_ + "/" + name; }

    [[nodiscard]] long file_count() const {
        return std::distance(std::filesystem::directory_iterator{folder_}, {});
    }

private:
    std::string folder_;
};

inline std::string read_raw(const std::string& path) {
    std::ifstream file{path, std::ios::binary};
    return {std::istreambuf_iterator<char>{file}, {}};
}

/// Unpacks the file if it is gzipped.
inline std::string read_text(const std::string& path) {
    gzFile file = gzopen(path.c_str(), "rb");
    if (file == nullptr) {
        throw std::runtime_error{"cannot open " + path};
    }
    std::string text;
    std::array<char, 65536> block{};
    for (int size = 0; (size = gzread(file, block.data(), block.size())) > 0;) {
        text.append(block.data(), static_cast<std::size_t>(size));
    }
    if (gzclose(file) != Z_OK) {
        throw std::runtime_error{path + " is damaged"};
    }
    return text;
}

} // namespace lcdsim::waveform_test
