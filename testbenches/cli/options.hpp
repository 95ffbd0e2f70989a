// The command line as it was typed, and its translation into the library's terms. Each function
// throws an Error that begins with the name of the option at fault.
#pragma once

#include "board.hpp"

#include <lcdsim/capture.hpp>
#include <lcdsim/waveform.hpp>

#include <optional>
#include <string>
#include <vector>

namespace lcdsim::cli {

struct BoardOptions {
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

/// What `run` and `replay` share.
struct SessionOptions {
    std::string input;
    BoardOptions board;
    CheckOptions checks;
    bool strict = false;
    OutputOptions outputs;
};

struct RunOptions : SessionOptions {
    std::string level = "pin";
};

struct ReplayOptions : SessionOptions {
    std::vector<std::string> maps;
    std::vector<std::string> ties;
    std::string scope;
    std::optional<std::string> resolution;
};

struct SweepOptions {
    std::vector<std::string> chips;
    std::vector<std::string> buses;
    std::vector<std::string> vdds;
    std::vector<std::string> rules;
    CheckOptions checks;
    std::string junit;
    std::string vcd_dir;
    bool quiet = false;
};

Checks to_checks(const CheckOptions& options);
Board to_board(const SessionOptions& options);
PinMap to_pin_map(const ReplayOptions& options);
WaveformOptions to_waveform_options(const OutputOptions& options, const Geometry& geometry);
std::optional<int> to_scale(const OutputOptions& options);
std::optional<Time> to_time(const std::string& option, const std::optional<std::string>& text);

} // namespace lcdsim::cli
