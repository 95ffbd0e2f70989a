#include "programs.hpp"

#include "script/script.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;

class NoTiming final : public cli::TimingControl {
    void set_interval(Rule /*rule*/, Time /*length*/) override {}
    void clear_intervals() override {}
};

/// What the chip takes each word of each step for.
std::vector<std::vector<Access>> accesses_of(const Steps& steps, const Setup& setup) {
    struct Collector : Observer {
        std::vector<std::vector<Access>> accesses;
        [[nodiscard]] Interests interests() const override { return {false, true}; }
        void on_access(const Access& access) override { accesses.back().push_back(access); }
    } collector;
    Rig rig{setup.type->name(), {}, on(setup.bus)};
    rig.chip.attach(collector);
    for (const Step& step : steps) {
        collector.accesses.emplace_back();
        for (const std::uint16_t word : step.words) {
            step.reg == Register::data ? rig.data({word}) : rig.cmd({word});
        }
        rig.wait(step.then_wait);
    }
    rig.chip.detach(collector);
    return std::move(collector.accesses);
}

/// The steps that set an address, with the first step of pixels that follows them.
std::vector<Steps> strips_of(const Steps& steps, const Setup& setup) {
    const std::vector<CommandInfo> rows = setup.type->commands();
    const auto steers = [&](const Access& access) {
        return std::any_of(rows.begin(), rows.end(), [&](const CommandInfo& row) {
            return row.name == access.command && (row.kind == CommandInfo::Kind::addressing ||
                                                  row.kind == CommandInfo::Kind::write_ram);
        });
    };
    const auto accesses = accesses_of(steps, setup);
    std::vector<Steps> strips;
    Steps strip;
    for (std::size_t n = 0; n < steps.size(); ++n) {
        strip.push_back({steps[n].reg, steps[n].words});
        const bool draws = accesses[n].front().role == Access::Role::pixel;
        if (draws && strip.size() > 1) {
            strips.push_back(strip);
        }
        if (draws || !std::all_of(accesses[n].begin(), accesses[n].end(), steers)) {
            strip.clear();
        }
    }
    return strips;
}

/// Runs of a few favourite values, as text and lines give, or noise.
/// A run that is longer than two short ones keeps its length.
std::vector<std::uint16_t> pixels(Random& random, Bus bus, bool is_noise, std::size_t length) {
    constexpr std::size_t whole_columns = short_run / 4;
    const std::size_t chosen = whole_columns * (1 + random.below(4));
    std::vector<std::uint16_t> words(length > 2 * short_run ? length : chosen);
    const std::size_t values = std::size_t{1} << word_bits(bus);
    std::uint16_t value = 0;
    for (std::uint16_t& word : words) {
        if (is_noise || random.chance(0.4)) {
            const std::size_t plain = random.chance(0.7) ? 0 : values - 1;
            value = static_cast<std::uint16_t>(is_noise || random.chance(0.6) ? random.below(values)
                                                                              : plain);
        }
        word = value;
    }
    words[0] |= 1;
    return words;
}

} // namespace

Example read_script(const std::string& path, Bus bus, std::size_t most_words) {
    cli::Script script{detail::TextInput::open(path), {}};
    NoTiming timing;
    const Chip own = make_chip(script.board());
    cli::Program program = script.read_traffic(own, timing);
    const bool narrower = word_bits(own.config().bus) > word_bits(bus);
    Example example{script.board().plain_settings(), {}, std::string{own.type().name()}};
    std::size_t in_a_row = 0;
    while (const std::optional<cli::Step> step = program.steps.pop()) {
        if (const auto* begin = std::get_if<cli::step::Begin>(&*step)) {
            in_a_row = begin->reg == Register::data ? in_a_row : 0;
            example.steps.push_back({begin->reg});
        } else if (const auto* write = std::get_if<cli::step::Write>(&*step)) {
            for (std::uint32_t n = 0; n < write->count && in_a_row++ < most_words; ++n) {
                std::vector<std::uint16_t>& words = example.steps.back().words;
                if (narrower && write->value > 0xFF) {
                    words.push_back(write->value >> 8);
                }
                words.push_back(narrower ? write->value & 0xFF : write->value);
            }
        } else if (const auto* wait = std::get_if<cli::step::Wait>(&*step);
                   wait && !example.steps.empty()) {
            example.steps.back().then_wait += wait->length;
        }
    }
    Steps& steps = example.steps;
    for (std::size_t n = steps.size() - 1; n > 0; --n) {
        const bool continues_frame = most_words == whole_frames && steps[n].reg == Register::data &&
                                     steps[n - 1].reg == Register::data;
        if (steps[n].words.empty() || continues_frame) {
            std::vector<std::uint16_t>& words = steps[n - 1].words;
            words.insert(words.end(), steps[n].words.begin(), steps[n].words.end());
            steps[n - 1].then_wait += steps[n].then_wait;
            steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(n));
        }
    }
    return example;
}

Example example_of(std::string_view chip, Bus bus, std::size_t most_words) {
    return read_script(fmt::format("{}/traces/examples/{}.lcd", LCDSIM_SOURCE_DIR, chip), bus,
                       most_words);
}

Example least_driver(const Setup& setup) {
    Example driver{{}, start_up(setup.type->name())};
    const FrameShape shape = frame_shape(setup.type->name());
    for (int n = 0; n < std::min(shape.strips, 8); ++n) {
        driver.steps.push_back({Register::command, shape.commands});
        driver.steps.back().words[0] += static_cast<std::uint16_t>(n);
        driver.steps.push_back({Register::data, std::vector<std::uint16_t>(24, 0x5A)});
    }
    return driver;
}

Program vary(const Example& driver, const Setup& setup, Random& random) {
    Program program{driver.settings, driver.steps, {0}};
    const std::vector<Steps> strips = strips_of(driver.steps, setup);
    const bool is_noise = random.chance(0.25);
    const bool draws_all = random.chance(0.5);
    for (std::size_t updates = 4 + random.below(9); updates > 0; --updates) {
        Steps& steps = program.steps;
        steps.back().then_wait +=
            random.chance(0.9) ? 5ms * static_cast<int>(1 + random.below(20)) : 0ms;
        program.updates.push_back(steps.size());
        if (random.chance(0.05)) {
            steps.insert(steps.end(), driver.steps.begin(), driver.steps.end());
        }
        while (driver.is_lively && random.chance(0.45)) {
            const Steps interlude = random.pick(interludes(setup.type->name()));
            steps.insert(steps.end(), interlude.begin(), interlude.end());
        }
        const std::size_t count =
            draws_all ? std::min<std::size_t>(strips.size(), 8) : 1 + random.below(5);
        for (std::size_t n = 0; n < count; ++n) {
            const Steps& strip = strips[draws_all ? n : random.below(strips.size())];
            // A driver of whole frames may set its window only once.
            const bool keeps_window =
                strips.size() == 1 && draws_all && strip.back().words.size() > 2 * short_run;
            steps.insert(steps.end(), keeps_window ? strip.end() - 2 : strip.begin(), strip.end());
            steps.back().words = pixels(random, setup.bus, is_noise, strip.back().words.size());
            if (driver.is_lively && random.chance(0.4)) {
                steps.back().words.resize(4 * (1 + random.below(2)));
            }
        }
    }
    return program;
}

std::vector<Steps> with_parameters_moved(const Steps& steps, const Setup& setup) {
    const auto accesses = accesses_of(steps, setup);
    std::vector<Steps> moved(steps.size());
    for (std::size_t n = 0; n < steps.size(); ++n) {
        for (const Access& access : accesses[n]) {
            const bool is_data =
                (access.reg == Register::data) != (access.role == Access::Role::parameter);
            const Register reg = is_data ? Register::data : Register::command;
            if (moved[n].empty() || moved[n].back().reg != reg) {
                moved[n].push_back({reg});
            }
            moved[n].back().words.push_back(access.value);
        }
        moved[n].back().then_wait = steps[n].then_wait;
    }
    return moved;
}

Steps joined(const std::vector<Steps>& parts) {
    Steps steps;
    for (const Steps& part : parts) {
        steps.insert(steps.end(), part.begin(), part.end());
    }
    return steps;
}

} // namespace lcdsim::test
