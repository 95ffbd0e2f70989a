// Draws slow, legal serial traffic on named lines, and saves it as an analyser would.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdsim::test {

/// Has a sample every microsecond. Its lines are rst, cs, a0, scl, sda and any that are set.
class Recording {
public:
    using Levels = std::map<std::string, int>;

    /// A line, and its name in the file.
    using Columns = std::vector<std::pair<std::string, std::string>>;

    std::vector<Levels> samples{{{"rst", 1}, {"cs", 1}, {"a0", 0}, {"scl", 1}, {"sda", 1}}};

    Recording& then(const Levels& changes, int count = 1) {
        Levels levels = samples.back();
        for (const auto& [line, level] : changes) {
            levels[line] = level;
        }
        samples.insert(samples.end(), static_cast<std::size_t>(count), levels);
        return *this;
    }

    Recording& reset() { return then({{"rst", 0}}, 12).then({{"rst", 1}}, 3); }

    /// One selection, in SPI mode 3.
    Recording& spi(int a0, std::initializer_list<int> words, int bits = 8) {
        then({{"cs", 0}, {"a0", a0}});
        for (const int word : words) {
            shift(word, bits);
        }
        return then({{"cs", 1}});
    }

    /// One transfer, whose bytes are all acknowledged.
    Recording& i2c(std::initializer_list<int> bytes) {
        then({{"sda", 0}});
        for (const int byte : bytes) {
            shift(byte << 1, 9);
        }
        shift(0, 1);
        return then({{"sda", 1}}, 2);
    }

    /// A reset, and the words of `spi_words`.
    static Recording spi4() {
        Recording recording;
        recording.reset().spi(0, {0x2F, 0x26}).spi(0, {0xAF}).spi(1, {0x11, 0xC5, 0x01});
        return recording;
    }

    static constexpr const char* spi_words = "c2F c26 cAF d11 dC5 d01 ";

    /// Adds a line whose level is a function of the sample's number.
    template <typename Level>
    Recording& add(const std::string& line, Level level) {
        for (std::size_t n = 0; n < samples.size(); ++n) {
            samples[n][line] = level(n) ? 1 : 0;
        }
        return *this;
    }

    [[nodiscard]] std::string csv(const Columns& columns, int first_us = 0) const {
        std::string text = "Time [us]";
        for (const auto& column : columns) {
            text += "," + column.second;
        }
        for (const Levels& levels : samples) {
            text += fmt::format("\n{}", first_us++);
            for (const auto& column : columns) {
                text += fmt::format(",{}", levels.at(column.first));
            }
        }
        return text + '\n';
    }

    /// Calls the lines "Channel 0" and so on.
    [[nodiscard]] std::string unnamed_csv(const std::vector<std::string>& lines) const {
        Columns columns;
        for (const std::string& line : lines) {
            columns.emplace_back(line, fmt::format("Channel {}", columns.size()));
        }
        return csv(columns);
    }

    /// With a time stamp for each sample, counted in whatever unit the `header` states.
    [[nodiscard]] std::string vcd(std::string_view header) const {
        std::string text{header};
        for (const auto& line : samples.front()) {
            text += fmt::format(" $var wire 1 {0} {0} $end", line.first);
        }
        text += " $enddefinitions $end\n";
        for (std::size_t n = 0; n < samples.size(); ++n) {
            text += fmt::format("#{}\n", n);
            for (const auto& [line, level] : samples[n]) {
                text += fmt::format("{}{}\n", level, line);
            }
        }
        return text;
    }

    inline static const Columns own_names{
        {"rst", "rst"}, {"cs", "cs"}, {"a0", "a0"}, {"scl", "scl"}, {"sda", "sda"}};

private:
    void shift(int word, int bits) {
        for (int bit = bits - 1; bit >= 0; --bit) {
            then({{"scl", 0}}).then({{"sda", word >> bit & 1}}).then({{"scl", 1}});
        }
    }
};

} // namespace lcdsim::test
