// `lcdsim sweep`.
#include "commands.hpp"
#include "interrupt.hpp"
#include "output/console.hpp"
#include "output/output_file.hpp"
#include "sweep/bench.hpp"
#include "table.hpp"
#include "text/text.hpp"

#include <lcdsim/report.hpp>
#include <lcdsim/waveform.hpp>

#include <fmt/core.h>

#include <filesystem>
#include <set>

namespace lcdsim::cli {
namespace {

struct SweepOptions {
    std::vector<std::string> chips;
    std::vector<std::string> buses;
    std::vector<std::string> vdds;
    std::vector<std::string> rules;
    detail::CheckOptions checks;
    std::string junit;
    std::string vcd_dir;
    bool quiet = false;
};

void declare_sweep(detail::OptionTable& table, SweepOptions& options) {
    table.group("What to try (all by default; lists take commas)");
    table.list("--chip", "NAME", options.chips, detail::chip_names());
    table.list("--bus", "NAME", options.buses, "8080, 6800, spi4, spi3, i2c, 8080-16 or 6800-16");
    table.repeated("--vdd", "VOLTS", options.vdds, "A logic supply; repeat it for several");
    table.list("--rule", "RULE", options.rules, "A timing rule, access-time or output-disable");
    table.group("Checking (to see the sweep fail)");
    add_options(table, options.checks);
    table.group("Outputs");
    table.file("--junit", "F.xml", options.junit, "One test case for each row");
    table.file("--vcd-dir", "FOLDER", options.vcd_dir, "Keep a VCD of each row here");
    table.flag("-q,--quiet", options.quiet, "Print only the rows that fail");
}

/// What a list of options picks; an empty one picks everything.
template <typename Value>
class Choice {
public:
    template <typename Parse>
    Choice(const std::string& option, const std::vector<std::string>& texts, Parse parse) {
        for (const std::string& text : texts) {
            values_.insert(detail::blaming(option, [&] { return parse(text); }));
        }
    }

    [[nodiscard]] bool has(const Value& value) const {
        return values_.empty() || values_.count(value) != 0;
    }

private:
    std::set<Value> values_;
};

std::string parse_case_name(const std::string& text) {
    const std::vector<std::string> names = sweep_case_names();
    std::string name = detail::lower_case(text);
    if (std::find(names.begin(), names.end(), name) == names.end()) {
        throw Error{fmt::format("'{}' is no timing rule; use {}", text, detail::one_of(names))};
    }
    return name;
}

/// Of the chosen supplies, those at which the chip runs; by default one for each of its tables.
std::set<double, std::greater<>> supplies(const ChipType& type,
                                          const std::vector<std::string>& chosen) {
    std::set<double, std::greater<>> volts;
    if (chosen.empty()) {
        for (const double vdd : type.table_vdds()) {
            volts.insert(std::clamp(vdd, type.min_vdd(), type.max_vdd()));
        }
    }
    for (const std::string& text : chosen) {
        const double vdd = detail::blaming("--vdd", [&] { return detail::parse_volts(text); });
        if (vdd >= type.min_vdd() && vdd <= type.max_vdd()) {
            volts.insert(vdd);
        }
    }
    return volts;
}

std::vector<CornerCases> plan_sweep(const SweepOptions& options) {
    const Choice<const ChipType*> chips{"--chip", options.chips,
                                        [](std::string_view name) { return &chip_type(name); }};
    const Choice<Bus> buses{"--bus", options.buses, parse_bus};
    const Choice<std::string> rules{"--rule", options.rules, parse_case_name};
    std::vector<CornerCases> plan;
    const auto add = [&](const Corner& corner) {
        CornerCases work{corner, {}};
        for (SweepCase& planned : plan_cases(corner)) {
            if (rules.has(planned.name())) {
                work.cases.push_back(std::move(planned));
            }
        }
        if (!work.cases.empty()) {
            plan.push_back(std::move(work));
        }
    };
    for (const ChipType* type : chip_types()) {
        for (const Bus bus : type->buses()) {
            for (const double vdd : supplies(*type, options.vdds)) {
                if (chips.has(type) && buses.has(bus)) {
                    add({type, vdd, type->bus_spec(bus, vdd)});
                }
            }
        }
    }
    if (plan.empty()) {
        throw Error{"no chip has that choice of bus, supply and rule; `lcdsim chips` lists what "
                    "each one has"};
    }
    return plan;
}

void prepare_outputs(const SweepOptions& options, const std::vector<CornerCases>& plan,
                     const DumpNamer& dump_name) {
    std::vector<std::string> paths{options.junit};
    detail::check_outputs(paths);
    if (options.vcd_dir.empty()) {
        return;
    }
    std::error_code failure;
    std::filesystem::create_directories(options.vcd_dir, failure);
    if (failure) {
        throw Error{fmt::format("--vcd-dir: cannot make the folder {}: {}", options.vcd_dir,
                                failure.message())};
    }
    for (const CornerCases& work : plan) {
        for (const SweepCase& planned : work.cases) {
            const std::string dump = dump_name(work.corner, planned);
            paths.insert(paths.end(), {dump, Waveform::layout_path(dump)});
        }
    }
    detail::check_outputs(paths);
}

class Results {
public:
    explicit Results(bool failures_only) : failures_only_(failures_only) {}

    void add(const Corner& corner, const SweepCase& tried) {
        const CaseVerdict verdict = judge_case(tried);
        const std::string limit = to_string(tried.limit.minimum) + (tried.raised ? " *" : "");
        const std::string outcome =
            fmt::format("at {}: {}; {} past it: {}", limit, verdict.at_limit, to_string(sweep_step),
                        verdict.past_limit);
        cases_.push_back({corner.name(), tried.name(),
                          verdict.passed ? TestCase::Outcome::passed : TestCase::Outcome::failed,
                          verdict.passed ? "" : outcome, outcome});
        failures_ += verdict.passed ? 0 : 1;
        if (!verdict.passed || !failures_only_) {
            any_raised_ = any_raised_ || tried.raised;
            table_.add({std::string{corner.type->name()}, std::string{to_string(corner.spec.bus)},
                        fmt::format("{:#}", corner.vdd), tried.name(),
                        std::string{tried.limit.symbol}, limit, verdict.at_limit,
                        verdict.past_limit});
        }
    }

    [[nodiscard]] bool passed() const { return failures_ == 0; }
    [[nodiscard]] std::string junit() const { return junit_report("lcdsim sweep", cases_); }

    [[nodiscard]] std::string text() const {
        return fmt::format("{}{}{} cases, {} failed\n",
                           failures_only_ && passed() ? "" : table_.to_string(),
                           any_raised_ ? "* Raised for this case: no legal word can arrive within "
                                         "the datasheet's time.\n"
                                       : "",
                           cases_.size(), failures_);
    }

private:
    bool failures_only_;
    Table table_{{"chip", "bus", "VDD", "rule", "symbol", "limit", "at the limit",
                  to_string(sweep_step) + " past it"}};
    std::vector<TestCase> cases_;
    int failures_ = 0;
    bool any_raised_ = false;
};

int sweep(const SweepOptions& options) {
    std::vector<CornerCases> plan = plan_sweep(options);
    const Checks checks = detail::to_checks(options.checks);
    const DumpNamer dump_name = [&](const Corner& corner, const SweepCase& tried) {
        return options.vcd_dir.empty()
                   ? ""
                   : fmt::format("{}/{}.{}.vcd", options.vcd_dir, corner.name(), tried.name());
    };
    prepare_outputs(options, plan, dump_name);
    catch_interrupts();
    play_sweep(plan, checks, dump_name);
    if (interrupted()) {
        return detail::exit_failed;
    }

    Results results{options.quiet};
    for (const CornerCases& work : plan) {
        for (const SweepCase& tried : work.cases) {
            results.add(work.corner, tried);
        }
    }
    if (!options.junit.empty()) {
        detail::write_file(options.junit, results.junit());
    }
    detail::Console::beside({options.junit}).print(results.text());
    return results.passed() ? detail::exit_passed : detail::exit_failed;
}

} // namespace

detail::Subcommand sweep_command() {
    return make_subcommand("sweep", "Break each timing limit in turn and show that it is caught",
                           sweep, declare_sweep);
}

} // namespace lcdsim::cli
