// A plain reader of VCD files that shares no code with the product.
#pragma once

#include <lcdsim/types.hpp>

#include <map>
#include <string>
#include <vector>

namespace lcdsim::test {

class Dump {
public:
    /// Throws if the file is malformed, or if GTKWave's tools read other values from it.
    static Dump load(const std::string& path);

    /// Signals go by their full names, such as "lcd.bus.cs".
    [[nodiscard]] bool has(const std::string& name) const { return signals_.count(name) != 0; }
    [[nodiscard]] std::vector<std::string> names() const;

    /// All the bits, such as "0000xx10".
    [[nodiscard]] std::string bits(const std::string& name, Time time) const;
    [[nodiscard]] unsigned long number(const std::string& name, Time time) const;
    [[nodiscard]] std::string text(const std::string& name, Time time) const;
    [[nodiscard]] double volts(const std::string& name, Time time) const;

    /// When the signal was given a value.
    [[nodiscard]] std::vector<Time> times(const std::string& name) const;

    [[nodiscard]] Time begin() const { return begin_; }
    [[nodiscard]] Time end() const { return end_; }

private:
    struct Signal {
        std::string type;
        std::size_t width = 0;
        std::map<Time, std::string> values;
    };

    explicit Dump(const std::string& text);
    void compare_with_gtkwave(const std::string& text) const;

    std::map<std::string, Signal> signals_;
    Time begin_ = never;
    Time end_ = Time::min();
};

} // namespace lcdsim::test
