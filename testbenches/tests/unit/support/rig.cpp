#include "support/rig.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <sstream>

namespace lcdsim::test {

using namespace std::chrono_literals;

namespace {

/// What follows "key: " in the test_traffic.txt of a chip's folder.
std::string test_traffic(std::string_view chip, const std::string& key) {
    const auto path = std::filesystem::path{LCDSIM_CHIPS_DIR} / chip / "test_traffic.txt";
    std::ifstream file{path};
    for (std::string line; std::getline(file, line);) {
        if (line.rfind(key + ": ", 0) == 0) {
            return line.substr(key.size() + 2);
        }
    }
    throw Error{fmt::format("{} has no line '{}:'", path.string(), key)};
}

/// "3F", or "3F*4" for four of them.
std::vector<std::uint16_t> parse_words(const std::string& text) {
    const std::size_t star = text.find('*');
    const std::size_t count = star == std::string::npos ? 1 : std::stoul(text.substr(star + 1));
    std::vector<std::uint16_t> words(count,
                                     static_cast<std::uint16_t>(std::stoi(text, nullptr, 16)));
    return words;
}

std::vector<Step> parse_steps(const std::string& text) {
    std::vector<Step> steps;
    std::istringstream stream{text};
    for (std::string item; stream >> item;) {
        if (item == "cmd" || item == "data") {
            steps.push_back({item == "cmd" ? Register::command : Register::data, {}});
        } else if (item.back() == 's') {
            steps.back().then_wait = 1ms * std::stoi(item);
        } else {
            const std::vector<std::uint16_t> words = parse_words(item);
            steps.back().words.insert(steps.back().words.end(), words.begin(), words.end());
        }
    }
    return steps;
}

} // namespace

bool operator==(const Dot& a, const Dot& b) {
    return a.seg == b.seg && a.com == b.com && a.code == b.code;
}

std::ostream& operator<<(std::ostream& stream, const Dot& dot) {
    return stream << fmt::format("seg{}/com{}={}", dot.seg, dot.com, dot.code);
}

Config on(Bus bus) {
    Config config;
    config.bus = bus;
    return config;
}

Names broken_rules(const Chip& chip) {
    Names names;
    for (const Finding& finding : chip.findings()) {
        names.emplace(to_string(finding.rule));
    }
    return names;
}

Names blank_causes(const Chip& chip) {
    Names names;
    for (const Blank& blank : chip.display_state().blank_because) {
        names.emplace(to_string(blank.cause));
    }
    return names;
}

Lit lit(const Dots& dots) {
    Lit found;
    for (int com = 0; com < dots.height; ++com) {
        for (int seg = 0; seg < dots.width; ++seg) {
            if (dots.at(seg, com) != 0) {
                found.push_back({seg, com, dots.at(seg, com)});
            }
        }
    }
    return found;
}

std::vector<Step> start_up(std::string_view chip) {
    return parse_steps(test_traffic(chip, "start-up"));
}

std::vector<std::vector<Step>> interludes(std::string_view chip) {
    std::vector<std::vector<Step>> all;
    std::istringstream line{test_traffic(chip, "interludes")};
    for (std::string text; std::getline(line, text, '|');) {
        all.push_back(parse_steps(text));
    }
    return all;
}

FrameShape frame_shape(std::string_view chip) {
    const std::vector<Step> strip = parse_steps(test_traffic(chip, "strip"));
    return {std::stoi(test_traffic(chip, "strips")), strip.at(0).words, strip.at(1).words.size()};
}

Rig::Rig(std::string_view name, const Settings& settings, const Config& config)
    : chip{make_chip(name, config, settings)} {
    reset();
}

Rig& Rig::reset() {
    chip.set_reset(next_word(), true);
    chip.set_reset(chip.now() + chip.bus_spec().limit(Rule::reset_width)->minimum, false);
    return wait(chip.bus_spec().limit(Rule::reset_recovery)->minimum);
}

Rig& Rig::start_up() {
    for (const Step& step : test::start_up(chip.type().name())) {
        for (const std::uint16_t word : step.words) {
            chip.write(next_word(), step.reg, word);
        }
        wait(step.then_wait);
    }
    return *this;
}

Rig& Rig::cmd(Words words) {
    for (const std::uint16_t word : words) {
        chip.write(next_word(), Register::command, word);
    }
    return *this;
}

Rig& Rig::data(Words words) {
    for (const std::uint16_t word : words) {
        chip.write(next_word(), Register::data, word);
    }
    return *this;
}

Rig& Rig::fill(std::uint16_t word, int count) {
    for (int n = 0; n < count; ++n) {
        data({word});
    }
    return *this;
}

Rig& Rig::wait(Time length) {
    chip.advance(chip.now() + length);
    return *this;
}

Rig& Rig::play(const std::string& steps) {
    std::istringstream stream{steps};
    Register reg = Register::command;
    for (std::string step; stream >> step;) {
        if (step == "cmd" || step == "data") {
            reg = step == "cmd" ? Register::command : Register::data;
        } else if (step == "start" || step == "reset") {
            step == "start" ? start_up() : reset();
        } else if (step == "power-off" || step == "power-on") {
            chip.set_power(next_word(), step == "power-on");
        } else if (step == "status" || step == "read") {
            step == "status" ? status() : read();
        } else if (step.back() == 's') {
            wait(1ms * std::stoi(step));
        } else {
            for (const std::uint16_t word : parse_words(step)) {
                chip.write(next_word(), reg, word);
            }
        }
    }
    return *this;
}

Rig& Rig::finish() {
    chip.finish(settle().chip.now());
    return *this;
}

std::uint16_t Rig::read() { return chip.read(next_word(), Register::data); }
std::uint16_t Rig::status() { return chip.read(next_word(), Register::command); }

Rig& Rig::settle() {
    chip.advance(chip.settled_at());
    return *this;
}

Time Rig::next_word() const { return chip.now() + 1us; }

Values lit_coms(Rig& rig) {
    Values coms;
    for (const Dot& dot : rig.lit()) {
        coms.push_back(dot.com);
    }
    return coms;
}

Values read(Rig& rig, int count) {
    rig.read();
    Values values;
    while (count-- > 0) {
        values.push_back(rig.read());
    }
    return values;
}

std::string symbols_of(std::string_view chip, Bus bus) {
    std::string symbols;
    for (const std::optional<Limit>& limit : chip_type(chip).bus_spec(bus, 3.3).limits) {
        if (limit) {
            symbols.append(symbols.empty() ? "" : " ").append(limit->symbol);
        }
    }
    return symbols;
}

std::string accepted_codes(const std::function<Rig()>& prepare) {
    const auto accepted = [&](int code) {
        Rig rig = prepare();
        rig.cmd({static_cast<std::uint16_t>(code)});
        return rig.chip.count(Rule::unknown_command) + rig.chip.count(Rule::reserved_command) == 0;
    };
    std::string ranges;
    for (int code = 0; code < 256; ++code) {
        const int first = code;
        while (code < 256 && accepted(code)) {
            ++code;
        }
        if (code > first) {
            ranges += fmt::format("{}{:02X}", ranges.empty() ? "" : " ", first);
            ranges += code > first + 1 ? fmt::format("-{:02X}", code - 1) : "";
        }
    }
    return ranges;
}

std::string limits_of(std::string_view chip, Bus bus, double vdd) {
    const BusSpec spec = chip_type(chip).bus_spec(bus, vdd);
    std::string text;
    const auto add = [&](std::string_view name, Time length) {
        text += fmt::format("{}{}={}", text.empty() ? "" : " ", name, length / 1ns);
    };
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        if (spec.limits[n]) {
            add(to_string(static_cast<Rule>(n)), spec.limits[n]->minimum);
        }
    }
    if (is_parallel(bus)) {
        add("access", spec.access_time);
        add("hold", spec.output_hold);
        add("disable", spec.output_disable);
    }
    return text;
}

} // namespace lcdsim::test
