#include "dump.hpp"

#include "support/files.hpp"
#include "traces/gzip.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace lcdsim::test {
namespace {

void require(bool condition, const std::string& fault) {
    if (!condition) {
        throw std::runtime_error{fault};
    }
}

std::string next(std::istream& stream) {
    std::string token;
    require(static_cast<bool>(stream >> token), "the dump is cut off");
    return token;
}

std::string until_end(std::istream& stream) {
    std::string text;
    for (std::string token; (token = next(stream)) != "$end";) {
        text += token;
    }
    return text;
}

} // namespace

Dump Dump::load(const std::string& path) {
    const std::string text = read_unpacked(path);
    Dump dump{text};
    dump.compare_with_gtkwave(text);
    return dump;
}

Dump::Dump(const std::string& text) {
    std::istringstream stream{text};
    std::vector<std::string> scopes{""};
    std::map<std::string, Signal*> by_code;
    for (std::string token; (token = next(stream)) != "$enddefinitions";) {
        if (token == "$scope") {
            next(stream);
            scopes.push_back(scopes.back() + next(stream) + ".");
        } else if (token == "$upscope") {
            scopes.pop_back();
        } else if (token == "$var") {
            const Signal signal{next(stream), std::stoul(next(stream))};
            const std::string code = next(stream);
            const auto [place, is_new] = signals_.emplace(scopes.back() + next(stream), signal);
            require(is_new && by_code.emplace(code, &place->second).second, "declared twice");
        }
        const std::string rest = until_end(stream);
        require(token != "$timescale" || rest == "1ps", "the time scale is " + rest);
    }
    require(scopes.size() == 1, "a scope is left open");

    for (std::string token; stream >> token;) {
        if (token[0] == '#') {
            const Time time{std::stoll(token.substr(1))};
            require(time >= end_, "time runs back at " + token);
            begin_ = std::min(begin_, time);
            end_ = time;
        } else if (token == "$comment") {
            until_end(stream);
        } else if (token[0] != '$') {
            const bool is_scalar = token[0] != 'b' && token[0] != 'r';
            Signal& signal = *by_code.at(is_scalar ? token.substr(1) : next(stream));
            std::string value = is_scalar ? token.substr(0, 1) : token.substr(1);
            std::replace(value.begin(), value.end(), 'X', 'x');
            std::replace(value.begin(), value.end(), 'Z', 'z');
            if (token[0] != 'r') {
                require(value.size() <= signal.width, token + " is too wide");
                value.insert(0, signal.width - value.size(), value[0] == '1' ? '0' : value[0]);
            }
            signal.values[std::max(end_, Time{})] = value;
        }
    }
}

void Dump::compare_with_gtkwave([[maybe_unused]] const std::string& text) const {
#ifdef LCDSIM_VCD2FST
    const Scratch scratch;
    std::ofstream{scratch / "in.vcd"} << text;
    const std::string command = "cd '" + scratch / "" +
                                "' && '" LCDSIM_VCD2FST "' in.vcd out.fst >log 2>&1 && '" //
                                LCDSIM_FST2VCD "' out.fst >out.vcd";
    require(std::system(command.c_str()) == 0, "vcd2fst refuses the dump");
    require(read_file(scratch / "log").empty(), "vcd2fst says " + read_file(scratch / "log"));

    const Dump again{read_file(scratch / "out.vcd")};
    for (const auto& [name, signal] : signals_) {
        for (const auto& [time, value] : signal.values) {
            const std::string other = again.bits(name, time);
            const bool same = signal.type == "real" ? std::isnan(std::stod(value)) ||
                                                          std::stod(value) == std::stod(other)
                                                    : value == other;
            require(same, "vcd2fst reads another value of " + name);
        }
    }
#endif
}

std::vector<std::string> Dump::names() const {
    std::vector<std::string> names;
    names.reserve(signals_.size());
    for (const auto& entry : signals_) {
        names.push_back(entry.first);
    }
    return names;
}

std::string Dump::bits(const std::string& name, Time time) const {
    require(has(name), "there is no signal " + name);
    const auto& values = signals_.at(name).values;
    const auto later = values.upper_bound(time);
    require(later != values.begin(), name + " has no value yet");
    return std::prev(later)->second;
}

unsigned long Dump::number(const std::string& name, Time time) const {
    const std::string digits = bits(name, time);
    require(digits.find_first_not_of("01") == std::string::npos, name + " is " + digits);
    return std::stoul(digits, nullptr, 2);
}

std::string Dump::text(const std::string& name, Time time) const {
    const std::string digits = bits(name, time);
    std::string text;
    for (std::size_t first = 0; first < digits.size(); first += 8) {
        if (const std::string byte = digits.substr(first, 8); byte.find('1') != std::string::npos) {
            text += static_cast<char>(std::stoi(byte, nullptr, 2));
        }
    }
    return text;
}

double Dump::volts(const std::string& name, Time time) const { return std::stod(bits(name, time)); }

std::vector<Time> Dump::times(const std::string& name) const {
    std::vector<Time> times;
    for (const auto& entry : signals_.at(name).values) {
        times.push_back(entry.first);
    }
    return times;
}

} // namespace lcdsim::test
