#include <lcdsim/harness.hpp>

#include "causes/search.hpp"
#include "inspection/settling.hpp"
#include "run/outputs.hpp"
#include "watch/tap.hpp"

#include <fmt/core.h>

#include <cstdio>

namespace lcdsim {
namespace {

using detail::DeviceLink;
using detail::HarnessOptions;
using detail::parse_harness_options;

/// A chip that exists can be checked in another way, but not be strapped or supplied anew.
void apply_to(Chip& chip, const HarnessOptions& options) {
    const detail::GivenBoard board = to_board(options);
    const Config& config = chip.config();
    const auto require = [](bool holds, std::string_view option, const auto& fact) {
        if (!holds) {
            throw Error{fmt::format("{}: the chip was made with {}; leave the option out, and give "
                                    "this to the chip's constructor",
                                    option, fact)};
        }
    };
    require(!board.chip || &chip_type(board.chip->text) == &chip.type(), "--chip",
            chip.type().name());
    require(!board.bus || parse_bus(board.bus->text) == config.bus, "--bus", to_string(config.bus));
    require(!board.vdd || detail::parse_volts(board.vdd->text) == config.vdd, "--vdd", config.vdd);
    require(board.settings.empty(), "--set", "its straps and board");
    require(!board.checks.corrupt_words || config.checks.corrupt_words, "--corrupt",
            "Checks::corrupt_words off");
    detail::check_limits(board.checks, chip.bus_spec());
    for (const auto& [rule, given] : board.checks.rules) {
        const auto own = config.checks.rules.find(rule);
        const RuleSetting before = own == config.checks.rules.end() ? RuleSetting{} : own->second;
        chip.set_rule(rule, {given.enabled && (before.enabled || given.severity),
                             given.severity ? given.severity : before.severity,
                             given.limit ? given.limit : before.limit});
    }
}

/// Tells when a chip that belongs to someone else is gone.
class Lifeline final : private detail::Tap {
public:
    explicit Lifeline(Chip& chip) : Tap{chip} { attach(); }
    using Tap::chip;
};

} // namespace

class Harness::State {
public:
    State(const DeviceLink& device, HarnessOptions options, std::unique_ptr<Chip> own_chip = {})
        : own_chip_{std::move(own_chip)}, device_{device}, options_{std::move(options)},
          lifeline_{device.chip}, expected_{options_.expect.empty()
                                                ? detail::Expectation{}
                                                : detail::Expectation{options_.expect,
                                                                      device.chip}},
          outputs_{device_, options_} {
        const auto& rules = device.chip.config().checks.rules;
        if (const auto rule = rules.find(Rule::misdriven);
            rule == rules.end() || rule->second.enabled) {
            search_.emplace(device.chip);
        }
    }

    Chip& chip() {
        if (lifeline_.chip() == nullptr) {
            throw Error{"the chip has been destroyed; call Harness::finish() before that"};
        }
        device_.catch_up();
        return device_.chip;
    }

    int finish(const RunInfo& run) {
        if (!status_) {
            try {
                status_ = conclude(run) ? detail::exit_passed : detail::exit_failed;
            } catch (const Error& error) {
                std::fprintf(stderr, "%s\n", error.what());
                status_ = detail::exit_unusable;
            }
        }
        return *status_;
    }

private:
    std::shared_ptr<detail::Diagnosis> diagnose(Chip& ended, const RunInfo& run) {
        auto diagnosis = std::make_shared<detail::Diagnosis>(run.diagnosis ? *run.diagnosis
                                                                           : detail::Diagnosis{});
        if (search_) {
            search_->diagnose(expected_, *diagnosis);
        }
        if (expected_.is_exact() || options_.expect_visible) {
            expected_.check(ended, "", *diagnosis);
        }
        return diagnosis;
    }

    bool conclude(RunInfo run) {
        Chip& ended = chip();
        if (!run.interrupted) {
            ended.advance(ended.now() + detail::last_edge_delay);
        }
        ended.finish(run.interrupted ? ended.now() : detail::end_of_run(ended));
        if (!run.interrupted) {
            run.diagnosis = diagnose(ended, run);
        }
        if (run.source.empty()) {
            run.source = options_.input.empty() ? device_.name : options_.input;
        }
        run.strict |= options_.strict;
        run.details.insert(run.details.begin(), options_.settings.begin(), options_.settings.end());
        outputs_.finish(run);
        return judge(ended, run).passed;
    }

    std::unique_ptr<Chip> own_chip_;
    DeviceLink device_;
    HarnessOptions options_;
    Lifeline lifeline_;
    detail::Expectation expected_;
    std::optional<detail::CauseSearch> search_;
    detail::Outputs outputs_;
    std::optional<int> status_;
};

Harness::Harness(std::string_view options) {
    HarnessOptions parsed = parse_harness_options(options);
    auto chip = std::make_unique<Chip>(make_chip(to_board(parsed)));
    const DeviceLink link{*chip};
    state_ = std::make_unique<State>(link, std::move(parsed), std::move(chip));
}

Harness::Harness(Chip& chip, std::string_view options) : Harness{DeviceLink{chip}, options} {}

Harness::Harness(const DeviceLink& device, std::string_view options) {
    HarnessOptions parsed = parse_harness_options(options);
    apply_to(device.chip, parsed);
    state_ = std::make_unique<State>(device, std::move(parsed));
}

Harness::Harness(Chip& chip, const HarnessOptions& options) {
    DeviceLink link{chip};
    link.has_pins = options.has_pins;
    state_ = std::make_unique<State>(link, options);
}

Harness::Harness(Harness&& other) noexcept = default;
Harness& Harness::operator=(Harness&& other) noexcept = default;
Harness::~Harness() = default;

Chip& Harness::chip() { return state_->chip(); }
int Harness::finish(const RunInfo& run) { return state_->finish(run); }

} // namespace lcdsim
