// `lcdsim replay`.
#include "commands.hpp"
#include "interrupt.hpp"
#include "progress.hpp"
#include "util/wording.hpp"

#include <lcdsim/capture.hpp>
#include <lcdsim/harness.hpp>

namespace lcdsim::cli {
namespace {

struct ReplayOptions {
    detail::HarnessOptions harness;
    std::vector<std::string> maps;
    std::vector<std::string> ties;
    std::string scope;
    std::optional<std::string> resolution;
};

void declare_replay(detail::OptionTable& table, ReplayOptions& options) {
    table.input("CAPTURE", options.harness.input, "A .vcd or .csv file, gzipped or not");
    table.group("The capture");
    table.repeated("--map", "PIN=SIGNAL", options.maps,
                   "Where a pin is, if not under its own name");
    table.repeated("--tie", "PIN=LEVEL", options.ties, "Hold a pin at 0 or 1");
    table.value("--scope", "SCOPE", options.scope, "Prefer the signals of this scope");
    table.value("--resolution", "TIME", options.resolution,
                "The sample period; only certain violations are errors");
    add_options(table, options.harness);
}

Settings describe(const std::vector<Connection>& connections) {
    Settings details;
    for (const Connection& connection : connections) {
        const char* const how = connection.kind == Connection::Kind::tied     ? "tied to "
                                : connection.kind == Connection::Kind::absent ? "absent, taken as "
                                                                              : "";
        details.push_back(
            {"pin " + std::string{to_string(connection.pin)}, how + connection.source});
    }
    return details;
}

/// A pin that is merely called something else in the capture would otherwise go unnoticed.
std::vector<std::string> note_absent_pins(const std::vector<Connection>& connections) {
    std::vector<std::string> assumed;
    for (const Connection& connection : connections) {
        if (connection.kind == Connection::Kind::absent) {
            assumed.push_back(std::string{to_string(connection.pin)} + "=" + connection.source);
        }
    }
    if (assumed.empty()) {
        return {};
    }
    return {"Not in the capture, so assumed: " + detail::all_of(assumed) +
            ". If a pin has another name there, use --map PIN=SIGNAL."};
}

std::optional<double> share_of(const ReplayProgress& progress) {
    if (progress.bytes_total == 0) {
        return std::nullopt;
    }
    return static_cast<double>(progress.bytes_read) / static_cast<double>(progress.bytes_total);
}

int replay(const ReplayOptions& options) {
    detail::GivenBoard board = to_board(options.harness);
    board.checks.recorded = true;
    board.checks.resolution = detail::to_time("--resolution", options.resolution).value_or(Time{});
    Chip chip = make_chip(board);
    Replay capture{chip,
                   options.harness.input,
                   {detail::to_settings("--map", options.maps, "PIN=SIGNAL"),
                    detail::to_settings("--tie", options.ties, "PIN=LEVEL"), options.scope}};
    detail::HarnessOptions watching = options.harness;
    watching.settings = board.plain_settings();

    catch_interrupts();
    Harness harness{chip, watching};
    Progress progress{!options.harness.outputs.quiet};
    chip.advance(capture.run([&](const ReplayProgress& reached) {
        progress.update(reached.time, share_of(reached));
        return !interrupted();
    }));
    progress.erase();

    RunInfo run;
    run.details = describe(capture.connections());
    run.notes = note_absent_pins(capture.connections());
    run.interrupted = interrupted();
    return harness.finish(run);
}

} // namespace

detail::Subcommand replay_command() {
    return make_subcommand("replay", "Feed the model recorded pin edges", replay, declare_replay);
}

} // namespace lcdsim::cli
