// Files for the length of a test, and looking through their text.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace lcdsim::test {

/// A folder that goes away with all that it holds.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    std::string operator/(const std::string& name) const { return folder_ + "/" + name; }

    /// The names in the folder, hidden ones too.
    [[nodiscard]] std::set<std::string> files() const;

private:
    std::string folder_;
};

/// Throws if the file cannot be opened.
std::string read_file(const std::string& path);

/// How often `part` occurs in `text`.
int occurrences(std::string_view text, std::string_view part);

} // namespace lcdsim::test
