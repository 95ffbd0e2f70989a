// How the example platforms check their results.
#pragma once

#include <lcdsim/display.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iostream>
#include <map>
#include <string_view>

namespace platform {

/// What a panel should show. Level 0 is clear, and higher levels are darker.
struct Drawing {
    int width = 0;
    int height = 0;
    std::function<int(int x, int y)> level;
};

/// Whether each level of the drawing has one shade all over the glass, darker than the level below.
inline bool shows(const lcdsim::Picture& picture, const Drawing& drawing) {
    if (picture.width != drawing.width || picture.height != drawing.height) {
        return false;
    }
    std::map<int, int> brightness;
    std::size_t green = 1;
    for (int y = 0; y < drawing.height; ++y) {
        for (int x = 0; x < drawing.width; ++x, green += 3) {
            const int seen = picture.rgb[green];
            if (brightness.try_emplace(drawing.level(x, y), seen).first->second != seen) {
                return false;
            }
        }
    }
    const auto no_darker = [](const auto& a, const auto& b) { return b.second >= a.second; };
    return std::adjacent_find(brightness.begin(), brightness.end(), no_darker) == brightness.end();
}

/// Prints each check, and sums them up as an exit status.
class Expectations {
public:
    void expect(bool holds, std::string_view what) {
        std::cout << (holds ? "ok      " : "FAILED  ") << what << '\n';
        failed_ = failed_ || !holds;
    }

    [[nodiscard]] int exit_status() const { return failed_ ? 1 : 0; }

private:
    bool failed_ = false;
};

} // namespace platform
