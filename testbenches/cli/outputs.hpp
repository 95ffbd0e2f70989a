// Everything that `run` and `replay` write and print about a chip.
#pragma once

#include "commands.hpp"
#include "console.hpp"

#include <lcdsim/listing.hpp>
#include <lcdsim/picture.hpp>
#include <lcdsim/report.hpp>

#include <cstdint>
#include <functional>

namespace lcdsim::cli {

/// Throws Error, and touches nothing, if an output is unwritable, the input or another output.
void check_outputs(const SessionOptions& options);

/// What reaches the chip. Whole words leave no pins to dump.
enum class Feed : std::uint8_t { edges, words };

/// Watches the chip from its construction on. Unless finish() is reached, it leaves no file.
class Outputs {
public:
    Outputs(Chip& chip, const SessionOptions& options, const Board& board, Feed feed);
    Outputs(const Outputs&) = delete;
    Outputs& operator=(const Outputs&) = delete;
    ~Outputs();

    /// Ends the chip's input at `end`, writes the files and prints the summary. If a file cannot be
    /// written the others still are, and then the Error is thrown. `details` go into the reports,
    /// and `notes` into the summary.
    Status finish(Time end, const Settings& details, const std::vector<std::string>& notes = {});

private:
    void open_streams(Feed feed);
    void discard_streams();
    void write_files(const RunInfo& run);
    void print_summary(const RunInfo& run) const;
    void attempt(const std::function<void()>& action);

    Chip& chip_;
    const SessionOptions& options_;
    Settings settings_;
    std::optional<int> scale_;
    std::optional<Waveform> waveform_;
    std::optional<Listing> listing_;
    std::optional<Recorder> recorder_;
    std::optional<Animation> animation_;
    std::optional<HtmlReport> page_;
    std::optional<std::string> failure_;
};

} // namespace lcdsim::cli
