#include "planting.hpp"

#include "causes/search.hpp"
#include "figures/numbers.hpp"
#include "inspection/settling.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using Style = Faults::Style;

/// A run in the making.
struct Bed {
    Random random;
    PlantedRun run;
    Program program;

    Bed(unsigned seed, const std::vector<Setup>& setups) : random{seed} {
        run.setup = random.pick(setups);

        std::vector manners{Manner::selects_each_step, Manner::selects_each_step,
                            Manner::word_calls};
        if (!is_parallel(bus())) {
            manners.push_back(Manner::serial_calls);
        }
        if (bus() != Bus::i2c) {
            manners.insert(manners.end(), {Manner::selects_each_word, Manner::select_tied_low});
        }
        run.manner = random.pick(manners);
    }

    void write_program(const Driver& driver) {
        program = vary(driver(run.setup, random), run.setup, random);
        run.settings = program.settings;
    }

    [[nodiscard]] Bus bus() const { return run.setup.bus; }
    [[nodiscard]] bool is_spi() const { return bus() == Bus::spi3 || bus() == Bus::spi4; }
    [[nodiscard]] bool has_edges() const { return run.manner < Manner::serial_calls; }
    [[nodiscard]] bool has_select() const {
        return run.manner < Manner::select_tied_low && bus() != Bus::i2c;
    }
};

/// One way to make a mistake: in the master, or in the words of a step.
struct Way {
    Mistake mistake;
    std::string what;
    Faults faults{};
    std::function<Steps(std::size_t)> alter{};
    bool is_wired = false; ///< It cannot come and go.
};

template <typename Map>
auto mapping_words(const Steps& steps, Map map) {
    return [&steps, map](std::size_t n) {
        Step step = steps[n];
        for (std::uint16_t& word : step.words) {
            word = static_cast<std::uint16_t>(map(word));
        }
        return Steps{step};
    };
}

void add_word_ways(Bed& bed, std::vector<Way>& ways) {
    const Steps& steps = bed.program.steps;
    const int bits = word_bits(bed.bus());
    ways.push_back(
        {Mistake::bit_order, "low bit first", {}, mapping_words(steps, [bits](unsigned word) {
             return detail::reversed_bits(word, bits);
         })});
    ways.push_back({Mistake::inverted_pin, "A0 inverted", {}, [&steps](std::size_t n) {
                        Step step = steps[n];
                        step.reg = step.reg == Register::data ? Register::command : Register::data;
                        return Steps{step};
                    }});
    ways.push_back({Mistake::parameter_level,
                    "parameters at the other level",
                    {},
                    [&bed, moved = std::vector<Steps>{}](std::size_t n) mutable {
                        if (moved.empty()) {
                            moved = with_parameters_moved(bed.program.steps, bed.run.setup);
                        }
                        return moved[n];
                    }});
    if (is_parallel(bed.bus())) {
        const std::size_t a = bed.random.below(8);
        const std::size_t b = (a + 1 + bed.random.below(7)) % 8;
        ways.push_back({Mistake::inverted_pin,
                        "a data line inverted",
                        {},
                        mapping_words(steps, [a](unsigned word) { return word ^ 1U << a; })});
        ways.push_back({Mistake::swapped_pins,
                        "data lines swapped",
                        {},
                        mapping_words(steps, [a, b](unsigned word) {
                            return (word >> a & 1) == (word >> b & 1) ? word
                                                                      : word ^ (1U << a | 1U << b);
                        })});
    }
    if (bed.bus() == Bus::spi4 || (is_parallel(bed.bus()) && bits == 8)) {
        const bool first_is_empty = bed.random.chance(0.5);
        ways.push_back(
            {Mistake::extra_bytes, "16-bit frames", {}, [&steps, first_is_empty](std::size_t n) {
                 Step step{steps[n].reg, {}, steps[n].then_wait};
                 for (const std::uint16_t word : steps[n].words) {
                     step.words.insert(step.words.end(), 2, 0);
                     step.words[step.words.size() - (first_is_empty ? 1 : 2)] = word;
                 }
                 return Steps{step};
             }});
        if (bed.run.manner == Manner::selects_each_word) {
            ways.pop_back();
        }
    }
    if (bed.bus() == Bus::spi4 && !bed.has_edges()) {
        ways.push_back(
            {Mistake::a0_early, "A0 moves while a FIFO drains", {}, [&steps](std::size_t n) {
                 Step head{steps[n].reg, {steps[n].words.begin(), steps[n].words.end() - 1}};
                 const Step last{steps[std::min(n + 1, steps.size() - 1)].reg,
                                 {steps[n].words.back()},
                                 steps[n].then_wait};
                 return head.words.empty() ? Steps{last} : Steps{head, last};
             }});
    }
}

void add_pin_ways(Bed& bed, std::vector<Way>& ways) {
    const auto add = [&](Mistake mistake, const char* what, const Faults& faults,
                         bool is_wired = false) {
        ways.push_back({mistake, what, faults, {}, is_wired});
    };
    if (bed.bus() == Bus::i2c && bed.run.manner != Manner::word_calls) {
        const int own =
            bed.run.setup.type->make_chip(on(Bus::i2c), bed.run.settings).bus_spec().i2c_address;
        add(Mistake::i2c_address, "address not shifted", {Style::right, false, false, {}, {}, own});
        add(Mistake::i2c_address, "address of other straps",
            {Style::right, false, false, {}, {}, (own ^ 1) << 1}, true);
        add(Mistake::control_byte, "no control byte", {Style::no_control_byte});
        add(Mistake::extra_bytes, "SMBus lengths", {Style::smbus_length});
    }
    if (!bed.has_edges()) {
        return;
    }
    if (is_parallel(bed.bus())) {
        const bool intel = is_8080(bed.bus());
        add(Mistake::wrong_bus, "the other family", {Style::other_family}, true);
        add(Mistake::swapped_pins, "control pins swapped",
            {Style::right,
             false,
             false,
             {},
             std::pair{intel ? Pin::wr : Pin::e, bed.random.chance(0.5) ? Pin::a0
                                                 : intel                ? Pin::rd
                                                                        : Pin::rw}},
            true);
    } else {
        add(Mistake::stray_clock, "a spike on the clock", {Style::stray_clock});
        add(Mistake::swapped_pins, "clock and data swapped",
            {Style::right, false, false, {}, std::pair{Pin::scl, Pin::sda}}, true);
    }
    add(Mistake::inverted_pin, "reset inverted", {Style::right, false, false, Pin::rst}, true);
    if (bed.bus() == Bus::spi4) {
        add(Mistake::a0_early, "A0 moves inside the last word", {Style::a0_early});
    }
    if (bed.has_select()) {
        add(Mistake::not_selected, "never selected", {Style::right, false, true}, true);
        add(Mistake::inverted_pin, "select inverted", {Style::right, false, false, Pin::cs}, true);
    }
    if (bed.has_select() && bed.is_spi()) {
        add(Mistake::clock_edge, "SPI mode 1", {Style::spi_mode_1});
        add(Mistake::clock_edge, "SPI mode 2", {Style::spi_mode_2});
        add(Mistake::clock_edge, "idle level set late", {Style::late_polarity});
        add(Mistake::select_early, "select released early", {Style::select_early});
        add(Mistake::wrong_bus, "the other word length", {Style::other_length}, true);
    }
}

std::vector<Way> ways_to(Mistake mistake, Bed& bed) {
    std::vector<Way> ways;
    add_word_ways(bed, ways);
    add_pin_ways(bed, ways);
    ways.erase(std::remove_if(ways.begin(), ways.end(),
                              [&](const Way& way) { return way.mistake != mistake; }),
               ways.end());
    return ways;
}

/// Which steps a mistake strikes. Most begin and end with an update, and some anywhere.
std::vector<bool> choose_scope(Bed& bed, const Way& way) {
    Random& random = bed.random;
    const std::vector<std::size_t>& updates = bed.program.updates;
    const std::size_t count = bed.program.steps.size();
    const std::size_t first = 1 + random.below(updates.size() - 3);
    const std::size_t last = first + 1 + random.below(updates.size() - first - 1);
    const bool is_aligned = random.chance(0.7);
    const auto start_of = [&](std::size_t update) {
        const std::size_t end = update + 1 < updates.size() ? updates[update + 1] : count;
        return updates[update] + (is_aligned ? 0 : random.below(end - updates[update]));
    };
    const std::size_t from = start_of(first);
    const std::size_t to = start_of(last);
    const std::size_t period = 2 + random.below(2);
    const std::string scope = bed.run.scope =
        way.is_wired ? "always"
        : way.mistake == Mistake::stray_clock
            ? random.pick<std::string>({"once", "recurs"})
            : random.pick<std::string>({"always", "lasts", "ends", "recurs"});
    std::vector<bool> struck(count);
    for (std::size_t n = 0, update = 0; n < count; ++n) {
        update += update + 1 < updates.size() && updates[update + 1] == n ? 1U : 0U;
        const bool recurs = is_aligned ? (update - first) % period == 0 : random.chance(0.25);
        struck[n] =
            scope == "always" || (n >= from && (scope == "lasts" || (scope == "ends" && n < to) ||
                                                (scope == "recurs" && recurs) || n == from));
    }
    return struck;
}

/// Codes that are in no row of the chip's table, or else reserved ones.
std::vector<std::uint16_t> ignored_codes(Bed& bed, std::size_t count) {
    const std::vector<CommandInfo> rows = bed.run.setup.type->commands();
    std::vector<std::uint16_t> ignored;
    for (std::uint16_t code = 0; code <= 0xFF; ++code) {
        if (std::none_of(rows.begin(), rows.end(), [&](const CommandInfo& row) {
                return row.page <= 0 && row.first_code <= code && code <= row.last_code &&
                       (row.kind != CommandInfo::Kind::reserved || row.parameters > 0);
            })) {
            ignored.push_back(code);
        }
    }
    std::vector<std::uint16_t> codes(count);
    std::generate(codes.begin(), codes.end(), [&] { return bed.random.pick(ignored); });
    return codes;
}

void insert(Bed& bed, std::size_t place, const Steps& steps, const Faults& faults = {}) {
    auto at = bed.run.steps.begin() + static_cast<std::ptrdiff_t>(place);
    for (const Step& step : steps) {
        at = bed.run.steps.insert(at, {step, faults}) + 1;
    }
}

/// Traffic for a sensor, or for a second display of the same kind.
void add_other_device(Bed& bed) {
    Random& random = bed.random;
    const int own =
        bed.run.setup.type->make_chip(on(bed.bus()), bed.run.settings).bus_spec().i2c_address;
    const bool is_display = random.chance(0.5);
    const Faults elsewhere{Style::right, false, bed.bus() != Bus::i2c,
                           {},           {},    is_display ? (own ^ 1) << 1 : 0x90};
    Steps steps = is_display ? bed.program.steps : Steps(4 + random.below(200));
    for (std::size_t n = 0; n < steps.size() && !is_display; ++n) {
        steps[n].reg = random.chance(0.5) ? Register::data : Register::command;
        steps[n].words.resize(1 + random.below(6));
        std::generate(steps[n].words.begin(), steps[n].words.end(),
                      [&] { return random.below(256); });
    }
    if (!is_display && random.chance(0.5)) {
        bed.run.steps.clear();
    }
    insert(bed, bed.run.steps.empty() ? 0 : random.pick(bed.program.updates), steps, elsewhere);
}

/// Each takes the steps as `Program::updates` numbers them, so only one is made in a run.
void add_slip(Bed& bed) {
    Random& random = bed.random;
    std::vector<FaultyStep>& steps = bed.run.steps;
    const std::vector<std::size_t>& updates = bed.program.updates;
    const Step strays{Register::command, ignored_codes(bed, 1 + random.below(4))};
    const std::size_t place = random.below(random.chance(0.5) ? updates[1] : steps.size());
    std::vector<std::pair<const char*, std::function<void()>>> slips{
        {"ignored codes", [&] { insert(bed, place, {strays}); }},
        {"ignored codes in each update",
         [&] {
             std::for_each(updates.rbegin(), updates.rend(),
                           [&](std::size_t n) { insert(bed, n, {strays}); });
         }},
        {"ignored codes here and there",
         [&] {
             for (const std::uint16_t code : ignored_codes(bed, 5)) {
                 insert(bed, random.below(steps.size()), {{Register::command, {code}}});
             }
         }},
        {"a line left out",
         [&] { steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(place)); }},
        {"a line sent twice", [&] { insert(bed, place, {steps[place].step}); }},
        {"stopped early", [&] { steps.resize(place); }},
        {"rows too long",
         [&] {
             for (std::size_t n = updates[1]; n < updates[3]; ++n) {
                 if (steps[n].step.words.size() >= 12 && steps[n].step.reg == Register::data) {
                     steps[n].step.words.resize(552);
                 }
             }
         }},
        {"an upset", [&] {
             const auto kind =
                 static_cast<Upset::Kind>(random.below(bed.bus() == Bus::i2c ? 5 : 4));
             bed.run.upsets.emplace_back(127ms + 1ms * static_cast<int>(random.below(600)),
                                         Upset{kind, detail::byte(random.below(256))});
         }}};
    if (bed.has_select() || (bed.bus() == Bus::i2c && bed.run.manner != Manner::word_calls)) {
        slips.emplace_back("another device", [&] { add_other_device(bed); });
    }
    if (bed.has_edges()) {
        slips.emplace_back("a broken time limit", [&] {
            std::for_each(steps.begin(), steps.end(),
                          [](FaultyStep& step) { step.faults = {Style::short_hold}; });
        });
    }
    if (bed.has_select() && bed.is_spi()) {
        slips.emplace_back("a transfer given up",
                           [&] { steps[place].faults = {Style::cut_short}; });
    }
    const auto [what, slip] = random.pick(slips);
    bed.run.what = what;
    slip();
}

/// Many drivers have a code of a sibling chip in their start-up.
void add_sibling_code(Bed& bed) {
    Program& program = bed.program;
    if (bed.random.chance(0.3)) {
        program.steps.insert(program.steps.begin(), {Register::command, ignored_codes(bed, 1)});
        std::for_each(program.updates.begin() + 1, program.updates.end(),
                      [](std::size_t& step) { ++step; });
    }
    for (const Step& step : program.steps) {
        bed.run.correct.push_back({step, {}});
    }
}

void play(Chip& chip, const std::vector<FaultyStep>& steps, Manner manner) {
    send(chip, steps, manner);
    chip.advance(chip.now() + detail::last_edge_delay);
    chip.finish(detail::end_of_run(chip));
}

} // namespace

std::string PlantedRun::label() const {
    return fmt::format("{}, manner {}: {} {}", setup.name(), static_cast<int>(manner), what, scope);
}

PlantedRun with_a_mistake(unsigned seed, const std::vector<Setup>& setups, const Driver& driver) {
    // Each cause is as likely as another, however few boards can have it.
    Random random{seed};
    std::optional<Bed> drawn;
    Mistake mistake{};
    constexpr int most_boards = 100;
    for (int boards = 0; !drawn || ways_to(mistake, *drawn).empty(); ++boards) {
        if (boards % most_boards == 0) {
            mistake = static_cast<Mistake>(random.below(detail::at(Mistake::other_chip)));
        }
        drawn.emplace(static_cast<unsigned>(random.below(UINT32_MAX)), setups);
    }
    Bed& bed = *drawn;
    bed.write_program(driver);
    add_sibling_code(bed);
    const Way way = bed.random.pick(ways_to(mistake, bed));
    const std::vector<bool> struck = choose_scope(bed, way);
    for (std::size_t n = 0; n < struck.size(); ++n) {
        insert(bed, bed.run.steps.size(),
               struck[n] && way.alter ? way.alter(n) : Steps{bed.program.steps[n]},
               struck[n] ? way.faults : Faults{});
    }
    bed.run.mistake = way.mistake;
    bed.run.what = way.what;
    return bed.run;
}

PlantedRun with_slips(unsigned seed, const std::vector<Setup>& setups, const Driver& driver) {
    Bed bed{seed, setups};
    bed.write_program(driver);
    add_sibling_code(bed);
    const bool in_mode_3 = bed.has_select() && bed.is_spi() && bed.random.chance(0.3);
    insert(bed, 0, bed.program.steps, {in_mode_3 ? Style::spi_mode_3 : Style::right});
    add_slip(bed);
    return bed.run;
}

Diagnosed diagnose(const PlantedRun& run) {
    Chip chip = run.setup.type->make_chip(on(run.setup.bus), run.settings);
    detail::CauseSearch search{chip};
    for (const auto& [time, upset] : run.upsets) {
        chip.inject(time, upset);
    }
    play(chip, run.steps, run.manner);
    Chip faultless = run.setup.type->make_chip(on(run.setup.bus), run.settings);
    play(faultless, run.correct, Manner::word_calls);
    const auto is_new = [&](const Finding& finding) {
        return chip.count(finding.rule) > faultless.count(finding.rule);
    };
    Diagnosed diagnosed{std::any_of(chip.findings().begin(), chip.findings().end(), is_new)};
    detail::Diagnosis diagnosis;
    search.diagnose({}, diagnosis);
    diagnosed.causes = diagnosis.causes;
    return diagnosed;
}

} // namespace lcdsim::test
