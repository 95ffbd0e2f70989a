// Everything that a Harness writes and prints about a chip.
#pragma once

#include "inspection/chip_access.hpp"
#include "options/harness_options.hpp"
#include "output/output_claim.hpp"
#include "posix/process.hpp"
#include "watch/device_link.hpp"
#include "window/window.hpp"

#include <lcdsim/listing.hpp>
#include <lcdsim/picture.hpp>
#include <lcdsim/report.hpp>

#include <functional>

namespace lcdsim::detail {

/// Watches the chip from its construction on. Unless finish() is reached, it leaves no file.
class Outputs {
public:
    Outputs(const DeviceLink& device, const HarnessOptions& options);
    Outputs(const Outputs&) = delete;
    Outputs& operator=(const Outputs&) = delete;
    ~Outputs();

    /// Writes the files and prints the summary. If a file cannot be written the others still are,
    /// and then the Error is thrown. A signal meanwhile marks the run as interrupted. In a forked
    /// child it does nothing.
    void finish(RunInfo& run);

    [[nodiscard]] bool has_files() const;

    /// Harness::save_picture().
    void save_picture(const Chip& settled, const std::string& path) const;

private:
    [[nodiscard]] int scale() const { return scale_.value_or(readable_scale(chip_->picture())); }
    void open_streams(const DeviceLink& device);
    void discard_streams();
    void write_files(RunInfo& run);
    void print_summary(const RunInfo& run) const;
    void attempt(const std::function<void()>& action);

    ChipRef chip_;
    const HarnessOptions& options_;
    OutputOptions files_; ///< With absolute paths.
    posix::Origin origin_;
    std::optional<OutputClaim> claim_;
    std::optional<int> scale_;
    std::optional<Waveform> waveform_;
    std::optional<Listing> listing_;
    std::optional<Recorder> recorder_;
    std::optional<Animation> animation_;
    std::optional<HtmlReport> page_;
    std::unique_ptr<GlassWindow> window_;
    std::optional<std::string> failure_;
};

} // namespace lcdsim::detail
