// The options, outputs and verdict of the lcdsim command, for a chip in any program.
#pragma once

#include <lcdsim/chip.hpp>
#include <lcdsim/report.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

class Device;

namespace detail {
struct DeviceLink;
struct HarnessOptions;
} // namespace detail

/// Watches a chip from its construction on. `options` are those that `lcdsim run` and `lcdsim
/// replay` share, quoted as for a shell, such as "--strict --html lcd.html". Those of
/// LCDSIM_OPTIONS in the environment follow them, and win. The constructors throw Error for options
/// that cannot be used. If it is destroyed before finish(), no file is left.
///
/// If exit() comes before finish(), or a SIGINT, SIGTERM or SIGHUP for which the program has no
/// handler, the outputs are written, and say that the run was interrupted and did not pass.
class Harness {
public:
    /// Makes the chip that --chip, --bus, --vdd and --set describe.
    explicit Harness(std::string_view options);

    /// Joins a chip. --vdd, --set, --margin, --clock and --corrupt need one that has had no word.
    Harness(Chip& chip, std::string_view options);

    /// Joins a pin-level module or a TLM target. Only this needs SystemC, and lcdsim::traces.
    Harness(Device& device, std::string_view options);

    /// For the library's own use.
    Harness(Chip& chip, const detail::HarnessOptions& options);

    Harness(Harness&& other) noexcept;
    Harness& operator=(Harness&& other) noexcept;
    ~Harness();

    /// The chip; a module's is brought up to the kernel's time. Throws Error if it is gone.
    Chip& chip();

    // In mid-run. None of these moves the chip's time, and each throws Error for what is unusable.

    /// Whether the glass, once it has settled, shows the picture in this file; or any picture, if
    /// the name is empty. If not, the run gets a Rule::wrong_picture finding.
    bool expect(const std::string& picture);

    /// Writes the settled glass as --png does, or as --dots does if the name ends in ".pgm".
    void save_picture(const std::string& path);

    /// Waives the rule from now on, until enforce(). The reports give the reason.
    void waive(Rule rule, std::string_view reason);
    void enforce(Rule rule);

    /// Does what --inject does. Without "@TIME" it strikes in the next pause between transfers.
    void inject(std::string_view upset);

    /// Whether --stop-on-error has met its error. The caller should then go on to finish(); a
    /// SystemC simulation is stopped for it.
    [[nodiscard]] bool stopped() const;

    /// Whether this finding or note fails the run.
    [[nodiscard]] bool fails(const Finding& finding) const;

    /// Ends the chip's input, lets the glass settle, writes the files and prints the summary.
    /// Returns the command's exit status: 0 for a pass, 1 for a failure, and 2, with a message on
    /// standard error, if a file could not be written. A second call only returns that again.
    int finish(const RunInfo& run = {});

    /// The mistakes behind the findings, the one to mend first at the front. They are known only
    /// after finish().
    [[nodiscard]] const std::vector<Cause>& causes() const;

    /// After finish(), what it made the reports from.
    [[nodiscard]] const RunInfo& run_info() const;

private:
    class State;

    Harness(const detail::DeviceLink& device, std::string_view options);

    std::unique_ptr<State> state_;
};

} // namespace lcdsim
