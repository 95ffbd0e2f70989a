// The options of a Harness as they were typed, and their translation into the library's terms. Each
// function throws an Error that begins with the name of the option at fault.
#pragma once

#include "options/board.hpp"

#include "options/command_line.hpp"

#include <lcdsim/waveform.hpp>

#include <optional>
#include <string>
#include <vector>

namespace lcdsim::detail {

// The exit statuses.
inline constexpr int exit_passed = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_unusable = 2;

struct ChipOptions {
    std::optional<std::string> chip;
    std::optional<std::string> bus;
    std::optional<std::string> vdd;
    std::vector<std::string> settings;
};

struct CheckOptions {
    std::vector<std::string> allowed;
    std::vector<std::string> limits;
    std::vector<std::string> severities;
    bool corrupt_words = false;
};

struct SignOffOptions {
    std::vector<std::string> must_find;
    std::vector<std::string> waivers; ///< Files.
    std::optional<std::string> margin;
    std::optional<std::string> clock;
    std::string label;
    bool stop_on_error = false;
};

struct UpsetOptions {
    std::vector<std::string> injections;
    bool try_all = false;
};

/// An empty path asks for no file.
struct OutputOptions {
    std::string report;
    std::string junit;
    std::string html;
    std::string png;
    std::string animation;
    std::string dots;
    std::string record;
    std::string listing;
    std::string vcd;

    std::optional<std::string> scale;
    std::vector<std::string> pads;
    std::optional<std::string> vcd_from;
    std::optional<std::string> vcd_to;
    std::optional<std::string> vcd_around;
    bool no_layout = false;

    std::optional<bool> picture; ///< Empty shows it on a terminal only.
    bool quiet = false;
};

/// Where `speed` or `stay` is empty, a script or capture plays in real time and stays open.
struct WindowOptions {
    bool shown = false;
    std::optional<std::string> speed;
    bool paused = false;
    std::optional<bool> stay;
};

struct HarnessOptions {
    ChipOptions board;
    CheckOptions checks;
    SignOffOptions sign_off;
    UpsetOptions upsets;
    bool strict = false;
    bool pedantic = false;
    std::string expect;
    bool expect_visible = false;
    OutputOptions outputs;
    WindowOptions window;

    std::string text;             ///< All of the above, as it was typed.
    std::string from_environment; ///< The end of `text`, if LCDSIM_OPTIONS gave it.

    // What the command knows besides.
    std::string input;     ///< The script or capture, which no output may replace.
    Settings settings;     ///< Those that the chip was made with.
    std::string chip_name; ///< As a script gave it.
    bool has_pins = true;  ///< Whole words leave no pins to dump.
    Time origin{};         ///< What the user's viewer shows at the chip's time 0.
    std::function<void(std::string_view)> print; ///< Takes the summary, if not the console.

    /// Is called in place of an interrupted finish(), with the status of exit(). After a signal it
    /// gets none, runs in another thread, and may only finish.
    std::function<void(std::optional<int> exit_status)> on_abrupt_end;
};

void add_options(OptionTable& table, CheckOptions& checks);
void add_options(OptionTable& table, HarnessOptions& options);

/// Adds those of LCDSIM_OPTIONS, which win.
[[nodiscard]] HarnessOptions with_environment(HarnessOptions options);

/// Reads options that are quoted as for a shell, and then the environment's.
HarnessOptions parse_harness_options(std::string_view text);

/// Touches nothing, and throws if an output is unwritable, the input or another output.
void check_outputs(const HarnessOptions& options);

/// Throws if more than one of the paths is standard output.
void check_standard_output(const std::vector<std::string>& paths);

/// The same files, wherever the program goes from here.
OutputOptions with_anchored_paths(OutputOptions files);

/// Every file that is to be written, and empty paths for those that are not.
std::vector<std::string> paths_of(const OutputOptions& files);

/// The NAME=VALUE pairs of a repeated option; `form` shows what it takes.
Settings to_settings(const std::string& option, const std::vector<std::string>& texts,
                     std::string_view form);

Checks to_checks(const CheckOptions& options);
GivenBoard to_board(const HarnessOptions& options);
WaveformOptions to_waveform_options(const OutputOptions& options, const Geometry& geometry);
std::optional<int> to_scale(const OutputOptions& options);
std::optional<Time> to_time(const std::string& option, const std::optional<std::string>& text);

} // namespace lcdsim::detail
