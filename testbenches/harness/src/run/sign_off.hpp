// Negative tests, waivers, and stopping at the first error.
#pragma once

#include "options/harness_options.hpp"
#include "report/terms.hpp"
#include "watch/tap.hpp"

namespace lcdsim::detail {

class SignOff final : private Tap {
public:
    /// `stop` is called at the first error, if the options ask for that. Throws Error.
    SignOff(Chip& chip, const HarnessOptions& options, void (*stop)());

    [[nodiscard]] const Terms& terms() const { return terms_; }

    // From the chip's present on.
    void waive(Rule rule, std::string_view reason);
    void enforce(Rule rule);

    /// The input is over, so no error can stop the run any more.
    void end_input() { stops_on_error_ = false; }

    /// Adds Rule::not_found and Rule::unused_waiver. Call it when all else has been found.
    void conclude();

private:
    void on_finding(std::size_t index, const Finding& finding, const Violation& violation) override;

    [[nodiscard]] TimeSpan on_the_chip(TimeSpan viewed) const;
    void add(Waiver waiver);

    Terms terms_;
    std::vector<bool> used_; ///< For each waiver.
    Time origin_;
    void (*stop_)();
    bool stops_on_error_;
};

} // namespace lcdsim::detail
