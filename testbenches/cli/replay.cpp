// `lcdsim replay`.
#include "commands.hpp"
#include "interrupt.hpp"
#include "outputs.hpp"
#include "progress.hpp"

#include <algorithm>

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

std::optional<double> share_of(const ReplayProgress& progress) {
    if (progress.bytes_total == 0) {
        return std::nullopt;
    }
    return static_cast<double>(progress.bytes_read) / static_cast<double>(progress.bytes_total);
}

/// Lets time run on until the glass shows the final state.
Time settle(Chip& chip, Time end) {
    // An I2C edge counts only once it has outlasted the spike filter.
    constexpr Time last_edge_taken = std::chrono::nanoseconds{100};
    chip.advance(end + last_edge_taken);
    return std::max(chip.now(), chip.settled_at());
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
    Outputs outputs{chip, options, board};
    Progress progress{!options.outputs.quiet};
    const Time end = capture.run([&](const ReplayProgress& reached) {
        progress.update(reached.time, share_of(reached));
        return !interrupted();
    });
    progress.erase();
    return outputs.finish(interrupted() ? end : settle(chip, end), describe(capture.connections()));
}

} // namespace lcdsim::cli
