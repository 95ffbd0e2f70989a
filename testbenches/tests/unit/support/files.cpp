#include "support/files.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace lcdsim::test {

Scratch::Scratch() : folder_{std::filesystem::temp_directory_path() / "lcdsim-XXXXXX"} {
    if (mkdtemp(folder_.data()) == nullptr) {
        throw std::runtime_error{"cannot make " + folder_};
    }
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::set<std::string> Scratch::files() const {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator{folder_}) {
        names.insert(entry.path().filename());
    }
    return names;
}

std::string read_file(const std::string& path) {
    const std::ifstream file{path, std::ios::binary};
    if (!file) {
        throw std::runtime_error{"cannot read " + path};
    }
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

int occurrences(std::string_view text, std::string_view part) {
    int count = 0;
    for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

} // namespace lcdsim::test
