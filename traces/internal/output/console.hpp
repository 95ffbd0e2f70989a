// Where the text for people goes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

/// Whether the path is "-" or another name of it. Throws Error if it cannot be written.
bool is_standard_output(const std::string& path);

class Console {
public:
    /// Standard output, or standard error if one of `outputs` has taken that.
    static Console beside(const std::vector<std::string>& outputs);

    [[nodiscard]] bool is_terminal() const;

    /// Whether it is a terminal whose user has not declined colour.
    [[nodiscard]] bool has_colour() const;

    [[nodiscard]] int columns() const;

    /// Throws Error if the text cannot be written.
    void print(std::string_view text) const;

private:
    explicit Console(int descriptor) : descriptor_(descriptor) {}

    int descriptor_;
};

} // namespace lcdsim::detail
