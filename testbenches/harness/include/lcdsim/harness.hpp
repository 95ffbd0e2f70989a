// The options, outputs and verdict of the lcdsim command, for a chip in any program.
#pragma once

#include <lcdsim/chip.hpp>
#include <lcdsim/report.hpp>

#include <memory>
#include <string_view>

namespace lcdsim {

class Device;

namespace detail {
struct DeviceLink;
struct HarnessOptions;
} // namespace detail

/// Watches a chip from its construction on. `options` are those that `lcdsim run` and `lcdsim
/// replay` share, quoted as for a shell, such as "--strict --html lcd.html". The constructors throw
/// Error for options that cannot be used. Unless finish() is reached, no file is left.
class Harness {
public:
    /// Makes the chip that --chip, --bus, --vdd and --set describe.
    explicit Harness(std::string_view options);

    /// Joins a chip, which must stay where it is until finish().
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

    /// Ends the chip's input, lets the glass settle, writes the files and prints the summary.
    /// Returns the command's exit status: 0 for a pass, 1 for a failure, and 2, with a message on
    /// standard error, if a file could not be written. A second call only returns that again.
    int finish(const RunInfo& run = {});

private:
    class State;

    Harness(const detail::DeviceLink& device, std::string_view options);

    std::unique_ptr<State> state_;
};

} // namespace lcdsim
