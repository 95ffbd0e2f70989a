// The names and help texts of the options. This is the only file that sees CLI11.
#include "chips.hpp"
#include "commands.hpp"
#include "console.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <fmt/core.h>

#include <cstdio>

namespace lcdsim::cli {
namespace {

/// Adds options under one heading of the help text.
class Group {
public:
    Group(CLI::App& app, std::string heading) : app_(app), heading_(std::move(heading)) {}

    /// If it is given twice, the later one counts.
    template <typename Target>
    CLI::Option* value(const char* name, const char* form, Target& target,
                       const std::string& help) {
        const auto store = [&target](const std::string& text) { target = text; };
        return app_.add_option_function<std::string>(name, store, help)
            ->type_name(form)
            ->group(heading_)
            ->take_last();
    }

    CLI::Option* file(const char* name, const char* form, std::string& path,
                      const std::string& help) {
        return value(name, form, path, help)
            ->multi_option_policy(CLI::MultiOptionPolicy::Throw)
            ->check(
                [](const std::string& text) { return text.empty() ? "the name is empty" : ""; });
    }

    /// Takes one argument each time, so that it cannot swallow the input's name.
    CLI::Option* repeated(const char* name, const char* form, std::vector<std::string>& target,
                          const std::string& help) {
        return app_.add_option(name, target, help)
            ->type_name(form)
            ->group(heading_)
            ->allow_extra_args(false);
    }

    CLI::Option* list(const char* name, const char* form, std::vector<std::string>& target,
                      const std::string& help) {
        return repeated(name, form, target, help)->delimiter(',');
    }

    template <typename Target>
    CLI::Option* flag(const char* name, Target& target, const std::string& help,
                      bool value = true) {
        const auto store = [&target, value] { target = value; };
        return app_.add_flag_callback(name, store, help)->group(heading_);
    }

private:
    CLI::App& app_;
    std::string heading_;
};

void add_input(CLI::App& app, const char* name, std::string& path, const std::string& help) {
    const auto store = [&path](const std::string& text) {
        path = text == "-" ? "/dev/stdin" : text;
    };
    app.add_option_function<std::string>(name, store, help + "; - is standard input")
        ->type_name("")
        ->required();
}

void add_board(CLI::App& app, BoardOptions& board) {
    Group group{app, "The chip"};
    group.value("--chip", "NAME", board.chip, chip_names());
    group.value("--bus", "NAME", board.bus,
                "8080 (default), 6800, spi4, spi3, i2c, 8080-16 or 6800-16");
    group.value("--vdd", "VOLTS", board.vdd, "The logic supply, which picks the limits (3.3)");
    group.repeated("--set", "NAME=VALUE", board.settings,
                   "A strap or board setting; see `lcdsim chips`");
}

void add_checks(Group group, CheckOptions& checks) {
    group.list("--allow", "RULE", checks.allowed, "Report the rule, but do not fail on it");
    group.repeated("--limit", "RULE=TIME", checks.limits,
                   "Check another limit than the datasheet's");
    group.repeated("--severity", "RULE=LEVEL", checks.severities, "error, warning, waived or off");
}

void add_outputs(CLI::App& app, OutputOptions& outputs) {
    Group files{app, "Files (- is standard output; a name ending in .gz is gzipped)"};
    files.file("--report", "F.json", outputs.report, "Findings, margins and the display's state");
    files.file("--junit", "F.xml", outputs.junit, "One test case for each rule");
    files.file("--html", "F.html", outputs.html, "One self-contained page for a review");
    files.file("--png", "F.png", outputs.png, "The glass as a person sees it");
    files.file("--animation", "F.png", outputs.animation, "Its frames, as an animated PNG");
    files.value("--scale", "N", outputs.scale, "Image pixels for the side of a dot");
    files.file("--dots", "F.pgm", outputs.dots, "The code at every crossing, for comparing");
    files.file("--record", "F.lcd", outputs.record, "The words that arrived, as a script");
    files.file("--listing", "F.txt", outputs.listing, "The traffic as annotated commands");

    Group waves{app, "Waveforms"};
    CLI::Option* const vcd =
        waves.file("--vcd", "F.vcd", outputs.vcd, "Pins, words, scan, findings");
    for (CLI::Option* const option :
         {waves.repeated("--trace-pads", "PADS", outputs.pads, "Such as com0-3,seg0, or all"),
          waves.value("--vcd-from", "TIME", outputs.vcd_from, "Leave out what comes before"),
          waves.value("--vcd-to", "TIME", outputs.vcd_to, "Leave out what comes after"),
          waves.value("--vcd-around", "TIME", outputs.vcd_around,
                      "Keep only so much around each finding"),
          waves.flag("--no-layout", outputs.no_layout, "Write no GTKWave layout")}) {
        option->needs(vcd);
    }

    Group terminal{app, "The terminal"};
    terminal.flag("--picture", outputs.picture, "Print the picture even into a file or pipe");
    terminal.flag("--no-picture", outputs.picture, "Do not print the picture", false);
    terminal.flag("-q,--quiet", outputs.quiet, "Print no summary, picture or progress");
}

void add_session(CLI::App& app, SessionOptions& options) {
    add_board(app, options.board);
    Group checks{app, "Checking"};
    checks.flag("--strict", options.strict, "Warnings fail the run too");
    add_checks(checks, options.checks);
    checks.flag("--corrupt", options.checks.corrupt_words, "Invert a word that had a timing error");
    add_outputs(app, options.outputs);
}

CLI::App& add_run(CLI::App& app, RunOptions& options) {
    CLI::App& command = *app.add_subcommand("run", "Drive the SystemC model from a script");
    add_input(command, "SCRIPT", options.input, "A .lcd file");
    Group{command, "Options"}.value("--level", "pin|tlm", options.level,
                                    "Move pins (default), or send TLM-2.0 transactions");
    add_session(command, options);
    return command;
}

CLI::App& add_replay(CLI::App& app, ReplayOptions& options) {
    CLI::App& command = *app.add_subcommand("replay", "Feed the model recorded pin edges");
    add_input(command, "CAPTURE", options.input, "A .vcd or .csv file, gzipped or not");
    Group group{command, "The capture"};
    group.repeated("--map", "PIN=SIGNAL", options.maps,
                   "Where a pin is, if not under its own name");
    group.repeated("--tie", "PIN=LEVEL", options.ties, "Hold a pin at 0 or 1");
    group.value("--scope", "SCOPE", options.scope, "Prefer the signals of this scope");
    group.value("--resolution", "TIME", options.resolution,
                "The sample period; only certain violations are errors");
    add_session(command, options);
    return command;
}

CLI::App& add_sweep(CLI::App& app, SweepOptions& options) {
    CLI::App& command =
        *app.add_subcommand("sweep", "Break each timing limit in turn and show that it is caught");
    Group choice{command, "What to try (all by default; lists take commas)"};
    choice.list("--chip", "NAME", options.chips, chip_names());
    choice.list("--bus", "NAME", options.buses, "8080, 6800, spi4, spi3, i2c, 8080-16 or 6800-16");
    choice.repeated("--vdd", "VOLTS", options.vdds, "A logic supply; repeat it for several");
    choice.list("--rule", "RULE", options.rules, "A timing rule, access-time or output-disable");
    add_checks({command, "Checking (to see the sweep fail)"}, options.checks);
    Group outputs{command, "Outputs"};
    outputs.file("--junit", "F.xml", options.junit, "One test case for each row");
    outputs.file("--vcd-dir", "FOLDER", options.vcd_dir, "Keep a VCD of each row here");
    outputs.flag("-q,--quiet", options.quiet, "Print only the rows that fail");
    return command;
}

Status print(std::string_view text) {
    Console::beside({}).print(text);
    return Status::passed;
}

Status dispatch(int argc, const char* const* argv) {
    CLI::App app{"Would this work on the real LCD controller, and if not, why?", "lcdsim"};
    app.footer("Exit status: 0 no error finding, 1 at least one, 2 unusable input.");
    app.set_version_flag("--version", "lcdsim " LCDSIM_VERSION);
    app.require_subcommand(0, 1);

    RunOptions run_options;
    ReplayOptions replay_options;
    SweepOptions sweep_options;
    std::string chip;
    const CLI::App& run_command = add_run(app, run_options);
    const CLI::App& replay_command = add_replay(app, replay_options);
    const CLI::App& sweep_command = add_sweep(app, sweep_options);
    CLI::App& chips_command =
        *app.add_subcommand("chips", "List chips, buses, settings and limits");
    chips_command.add_option("NAME,--chip", chip, "One chip, with its commands")->type_name("");
    const CLI::App& rules_command = *app.add_subcommand("rules", "List the rules");

    try {
        app.parse(argc, argv);
    } catch (const CLI::CallForHelp&) {
        return print(app.help());
    } catch (const CLI::CallForVersion& version) {
        return print(version.what() + std::string{"\n"});
    } catch (const CLI::ParseError& error) {
        if (!app.get_subcommands().empty()) {
            throw Error{fmt::format("{}; `lcdsim {} --help` lists what is accepted", error.what(),
                                    app.get_subcommands().front()->get_name())};
        }
    }

    if (run_command.parsed()) {
        return run(run_options);
    }
    if (replay_command.parsed()) {
        return replay(replay_options);
    }
    if (sweep_command.parsed()) {
        return sweep(sweep_options);
    }
    if (chips_command.parsed()) {
        return print(chip.empty() ? describe_chips() : describe_chip(chip_type(chip)));
    }
    if (rules_command.parsed()) {
        return print(describe_rules());
    }
    throw Error{fmt::format("{}; use run, replay, sweep, chips or rules, or see `lcdsim --help`",
                            argc > 1 ? fmt::format("unknown command '{}'", argv[1])
                                     : "no command is given")};
}

} // namespace

Status execute(int argc, const char* const* argv) {
    try {
        return dispatch(argc, argv);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return Status::unusable;
    }
}

} // namespace lcdsim::cli
