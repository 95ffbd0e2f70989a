// Passes what a chip has to say on to sc_report.
#pragma once

#include <lcdsim/device.hpp>

#include <string>
#include <vector>

namespace lcdsim {

class Device::Reporter final : public Observer {
public:
    explicit Reporter(const Device& device) : device_{device} {}

    bool enabled = true;

    void on_finding(std::size_t index, const Finding& finding, const Violation& violation) override;
    void on_note(const Finding& note) override;

    /// Tells of repeats and of a blank screen, as far as an earlier call has not.
    void sum_up(const Chip& chip);

private:
    void report_first(const Finding& finding, std::string_view text) const;
    void report_repeats(const std::vector<Finding>& findings,
                        std::vector<std::uint64_t>& told) const;
    void report(sc_core::sc_severity severity, std::string_view topic, std::string_view text) const;

    const Device& device_;
    std::vector<std::uint64_t> findings_told_; ///< The count of each that was reported last.
    std::vector<std::uint64_t> notes_told_;
    std::string blank_told_;
};

} // namespace lcdsim
