// The gray codes of a glass, upright.
#pragma once

#include "figures/numbers.hpp"

#include <vector>

namespace lcdsim::detail::causes {

/// On a striped colour glass, three dots make a pixel.
struct Grid {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> codes;

    /// Calls `code_at` with each x and y.
    template <typename CodeAt>
    static Grid of(int width, int height, CodeAt code_at) {
        Grid grid{width, height};
        grid.codes.reserve(at(width * height));
        for (int y = 0; y < height; ++y) {
            for (int x = 0; x < width; ++x) {
                grid.codes.push_back(byte(code_at(x, y)));
            }
        }
        return grid;
    }

    int operator()(int x, int y) const { return codes[at(y * width + x)]; }
    [[nodiscard]] bool has(int x, int y) const {
        return x >= 0 && x < width && y >= 0 && y < height;
    }

    friend bool operator==(const Grid& a, const Grid& b) { return a.codes == b.codes; }
};

} // namespace lcdsim::detail::causes
