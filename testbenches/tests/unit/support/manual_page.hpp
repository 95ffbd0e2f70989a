// Holds a page of the manual against what its commands print.
#pragma once

#include <string>
#include <vector>

namespace lcdsim::test {

/// The page's ```console blocks. In them "$ " begins a command, and a line of "..." stands for any
/// lines.
class ManualPage {
public:
    /// `name` is that of a file in the project's docs/.
    ManualPage(std::string project, const std::string& name);

    /// For a shell in an empty folder, which it makes look like a clone whose scripts/lcdsim is
    /// `binary`. It prints each command and then runs it.
    [[nodiscard]] std::string script(const std::string& binary) const;

    /// Empty if the script printed what the page shows.
    [[nodiscard]] std::string first_difference(const std::string& printed) const;

private:
    std::string project_;
    std::vector<std::string> lines_;
};

} // namespace lcdsim::test
