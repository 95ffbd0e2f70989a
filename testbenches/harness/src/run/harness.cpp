#include <lcdsim/harness.hpp>

#include "catalog/spelling.hpp"
#include "causes/pictures/failed_checks.hpp"
#include "causes/search.hpp"
#include "inspection/call_gate.hpp"
#include "inspection/settling.hpp"
#include "interruption/open_run.hpp"
#include "posix/signals.hpp"
#include "report/review.hpp"
#include "run/joining.hpp"
#include "run/outputs.hpp"
#include "run/sign_off.hpp"
#include "upsets/trials.hpp"

#include <fmt/core.h>

#include <cstdio>

namespace lcdsim {

using detail::DeviceLink;
using detail::HarnessOptions;
using detail::parse_harness_options;

class Harness::State {
public:
    State(const DeviceLink& device, HarnessOptions options, std::unique_ptr<Chip> own_chip = {})
        : own_chip_{std::move(own_chip)}, chip_{device.chip}, catch_up_{device.catch_up},
          options_{std::move(options)}, expected_{read_expected(options_.expect)},
          sign_off_{device.chip, options_, device.stop}, outputs_{device, options_} {
        run_.source = options_.input.empty() ? device.name : options_.input;
        run_.strict = options_.strict || options_.pedantic;
        run_.pedantic = options_.pedantic;
        if (is_enabled(Rule::misdriven)) {
            search_.emplace(device.chip);
        }
        if (options_.upsets.try_all) {
            trials_.emplace(device.chip);
        }
        for (const std::string& text : options_.upsets.injections) {
            detail::blaming("--inject", [&] {
                if (!detail::parse_injection(text).time) {
                    throw Error{fmt::format("'{0}' has no time; write it like {0}@1.5s", text)};
                }
                inject(text);
            });
        }
        open_run_.emplace(device,
                          [this](std::optional<int> status) { return end_abruptly(status); });
    }

    Chip& chip() {
        if (chip_.get() == nullptr) {
            throw Error{"the chip has been destroyed; call Harness::finish() before that"};
        }
        catch_up_();
        return *chip_;
    }

    bool expect(const std::string& picture) {
        const detail::CallGate::Call call{detail::ChipAccess::gate(chip())};
        return read_expected(picture).check(chip(), "", *diagnosis_);
    }

    void save_picture(const std::string& path) {
        outputs_.save_picture(detail::settled_twin(chip()), path);
    }

    void inject(std::string_view text) {
        const detail::Injection injection = detail::parse_injection(text);
        Chip& struck = chip();
        struck.inject(injection.time ? *injection.time - options_.origin : struck.now(),
                      injection.upset);
    }

    int finish(const RunInfo& given) {
        open_run_->finish([&] {
            if (status_) {
                return;
            }
            try {
                status_ = conclude(given) ? detail::exit_passed : detail::exit_failed;
            } catch (const Error& error) {
                std::fprintf(stderr, "%s\n", error.what());
                status_ = detail::exit_unusable;
            }
        });
        return *status_;
    }

    [[nodiscard]] const RunInfo& run() const { return run_; }
    [[nodiscard]] const std::vector<Cause>& causes() const { return diagnosis_->causes; }
    detail::SignOff& sign_off() { return sign_off_; }

private:
    [[nodiscard]] detail::Expectation read_expected(const std::string& path) const {
        return path.empty() ? detail::Expectation{} : detail::Expectation{path, *chip_};
    }

    [[nodiscard]] bool is_enabled(Rule rule) const {
        return detail::setting_of(*chip_, rule).enabled;
    }

    /// The caller's facts, with the options'.
    void describe_run(RunInfo given) {
        if (given.diagnosis) {
            *diagnosis_ = *given.diagnosis;
        }
        given.diagnosis = diagnosis_;
        given.source = given.source.empty() ? run_.source : given.source;
        given.label = options_.sign_off.label.empty() ? given.label : options_.sign_off.label;
        given.strict |= run_.strict;
        given.pedantic |= run_.pedantic;
        given.details.insert(given.details.begin(), options_.settings.begin(),
                             options_.settings.end());
        run_ = std::move(given);
        remark("the part",
               detail::remark_on_chip_name(options_.board.chip.value_or(options_.chip_name)));
    }

    /// For the head of the summary, and the set-up of the other reports.
    void remark(const char* subject, const std::string& text) {
        if (!text.empty()) {
            run_.notes.push_back(text);
            run_.details.push_back({subject, text});
        }
    }

    void judge_whole_run(Chip& ended) {
        // What is asked of the end cannot be held against a run that was stopped before it.
        const bool is_whole = !sign_off_.terms().stopped || !ended.has_findings(Severity::error);
        if (search_ && is_enabled(Rule::misdriven)) {
            search_->diagnose(is_whole ? expected_ : detail::Expectation{}, *diagnosis_);
        }
        for (const std::string& hint : diagnosis_->hints) {
            remark("hint", hint);
        }
        if (!is_whole) {
            return;
        }
        if (expected_.is_exact() || options_.expect_visible) {
            expected_.check(ended, "", *diagnosis_);
        }
        if (trials_) {
            run_.upsets = std::make_shared<detail::UpsetOutcomes>(trials_->conclude());
        }
        sign_off_.conclude();
    }

    /// A program that asked for no file may never have meant to finish, so it keeps its exit status
    /// unless there was an error.
    bool end_abruptly(std::optional<int> exit_status) {
        if (options_.on_abrupt_end) {
            std::function{options_.on_abrupt_end}(exit_status); // It may destroy this Harness.
            return false;
        }
        is_inside_call_ = detail::ChipAccess::gate(*chip_).is_busy();
        RunInfo run;
        run.interrupted = true;
        finish(run);
        return outputs_.has_files() || chip_->has_findings(Severity::error);
    }

    bool conclude(const RunInfo& given) {
        Chip& ended = is_inside_call_ ? *chip_ : chip();
        describe_run(given);
        run_.interrupted |= detail::posix::caught_signal() != 0;
        sign_off_.end_input();
        if (!run_.interrupted) {
            ended.advance(ended.now() + detail::last_edge_delay);
            ended.finish(detail::end_of_run(ended));
            judge_whole_run(ended);
        } else if (!is_inside_call_) {
            ended.finish(ended.now());
        }
        if (!diagnosis_->failed_checks.empty()) {
            const bool has_record = search_ && !is_inside_call_;
            detail::causes::explain_failed_checks(
                ended, has_record ? search_->take_traffic() : detail::record::Traffic{},
                *diagnosis_);
        }
        run_.terms = std::make_shared<detail::Terms>(sign_off_.terms());
        outputs_.finish(run_);
        return judge(ended, run_).passed;
    }

    std::unique_ptr<Chip> own_chip_;
    detail::ChipRef chip_;
    std::function<void()> catch_up_;
    HarnessOptions options_;
    detail::Expectation expected_;
    detail::SignOff sign_off_;
    std::optional<detail::CauseSearch> search_;
    std::optional<detail::UpsetTrials> trials_;
    detail::Outputs outputs_;
    std::shared_ptr<detail::Diagnosis> diagnosis_ = std::make_shared<detail::Diagnosis>();
    RunInfo run_;
    std::optional<int> status_;
    bool is_inside_call_ = false;             ///< An observer has called exit().
    std::optional<detail::OpenRun> open_run_; ///< The last, since it uses all the others.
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
    detail::apply_to(device.chip, parsed);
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
bool Harness::expect(const std::string& picture) { return state_->expect(picture); }
void Harness::save_picture(const std::string& path) { state_->save_picture(path); }

void Harness::waive(Rule rule, std::string_view reason) {
    chip();
    state_->sign_off().waive(rule, reason);
}

void Harness::enforce(Rule rule) {
    chip();
    state_->sign_off().enforce(rule);
}

void Harness::inject(std::string_view upset) { state_->inject(upset); }
bool Harness::stopped() const { return state_->sign_off().terms().stopped; }
bool Harness::fails(const Finding& finding) const { return detail::fails(finding, state_->run()); }

int Harness::finish(const RunInfo& run) { return state_->finish(run); }
const std::vector<Cause>& Harness::causes() const { return state_->causes(); }
const RunInfo& Harness::run_info() const { return state_->run(); }

} // namespace lcdsim
