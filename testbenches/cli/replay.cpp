// `lcdsim replay`.
#include "commands.hpp"
#include "interrupt.hpp"
#include "outputs.hpp"
#include "progress.hpp"
#include "util/settling.hpp"
#include "util/wording.hpp"

namespace lcdsim::cli {
namespace {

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

} // namespace

Status replay(const ReplayOptions& options) {
    Board board = to_board(options);
    board.checks.recorded = true;
    board.checks.resolution = to_time("--resolution", options.resolution).value_or(Time{});
    Chip chip = make_chip(board);
    Replay capture{chip, options.input, to_pin_map(options)};
    check_outputs(options);

    catch_interrupts();
    Outputs outputs{chip, options, board, Feed::edges};
    Progress progress{!options.outputs.quiet};
    Time end = capture.run([&](const ReplayProgress& reached) {
        progress.update(reached.time, share_of(reached));
        return !interrupted();
    });
    progress.erase();
    if (!interrupted()) {
        chip.advance(end + detail::last_edge_delay);
        end = detail::end_of_run(chip);
    }
    return outputs.finish(end, describe(capture.connections()),
                          note_absent_pins(capture.connections()));
}

} // namespace lcdsim::cli
