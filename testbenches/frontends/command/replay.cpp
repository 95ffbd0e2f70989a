// `lcdsim replay`.
#include "commands.hpp"
#include "input/time_text.hpp"
#include "interrupt.hpp"
#include "progress.hpp"
#include "watch/tap.hpp"

#include <lcdsim/capture.hpp>
#include <lcdsim/catalog.hpp>
#include <lcdsim/harness.hpp>

namespace lcdsim::cli {
namespace {

struct ReplayOptions {
    detail::HarnessOptions harness;
    std::vector<std::string> maps;
    std::vector<std::string> ties;
    std::string scope;
    bool guess_pins = false;
    std::optional<std::string> resolution;
    std::optional<std::string> timescale;
};

void declare_replay(detail::OptionTable& table, ReplayOptions& options) {
    table.input("CAPTURE", options.harness.input, "A .vcd, .fst, .csv or sigrok .sr file");
    table.group("The capture");
    table.repeated("--map", "PIN=SIGNAL", options.maps,
                   "Where a pin is, if not under a usual name; #3 is the third signal");
    table.repeated("--tie", "PIN=LEVEL", options.ties, "Hold a pin at 0 or 1");
    table.value("--scope", "SCOPE", options.scope, "Prefer the signals of this scope or prefix");
    table.flag("--guess-pins", options.guess_pins, "Tell SPI and I2C pins apart by their traffic");
    table.value(
        "--resolution", "TIME|RATE", options.resolution,
        "The sample period or rate, if the file states none; only certain violations are errors");
    table.value("--timescale", "TIME|RATE", options.timescale,
                "How long one unit of the file's times really is");
    add_options(table, options.harness);
}

std::optional<CaptureTimes::Period> to_period(const std::string& option,
                                              const std::optional<std::string>& text) {
    if (!text) {
        return std::nullopt;
    }
    return detail::blaming(option, [&] { return detail::parse_period(*text); });
}

PinMap to_pin_map(const ReplayOptions& options) {
    return {detail::to_settings("--map", options.maps, "PIN=SIGNAL"),
            detail::to_settings("--tie", options.ties, "PIN=LEVEL"), options.scope,
            options.guess_pins};
}

std::optional<double> share_of(const ReplayProgress& progress) {
    if (progress.bytes_total == 0) {
        return std::nullopt;
    }
    return static_cast<double>(progress.bytes_read) / static_cast<double>(progress.bytes_total);
}

/// A block of the file may hold thousands of words, so the replay's monitor would ask too late.
class ReplayStopper final : public detail::Tap {
public:
    ReplayStopper(Chip& chip, const Harness& harness, Replay& replay)
        : Tap{chip}, harness_{harness}, replay_{replay} {
        attach();
    }

private:
    void on_finding(std::size_t /*index*/, const Finding& /*finding*/,
                    const Violation& /*violation*/) override {
        if (harness_.stopped()) {
            replay_.stop();
        }
    }

    const Harness& harness_;
    Replay& replay_;
};

int replay(const ReplayOptions& given) {
    ReplayOptions options = given;
    options.harness = with_environment(given.harness);
    detail::GivenBoard board = to_board(options.harness);
    const ChipType& type = type_of(board);
    const PinMap pins = to_pin_map(options);
    catch_interrupts();
    Capture file{options.harness.input,
                 {to_period("--resolution", options.resolution),
                  to_period("--timescale", options.timescale)}};
    RunInfo run;
    if (const Bus bus = board.bus ? Config{}.bus : file.likely_bus(type, pins);
        bus != Config{}.bus) {
        const std::string name{to_string(bus)};
        board.bus = {name, options.harness.input + ": its pins are those of --bus " + name};
        run.notes.push_back("The pins are those of --bus " + name + ".");
    }
    board.checks.recorded = true;
    board.checks.resolution = file.resolution();
    Chip chip = make_chip(board);
    Replay capture{chip, std::move(file), pins};
    detail::HarnessOptions watching = options.harness;
    watching.settings = board.plain_settings();
    RunInfo before;
    capture.describe(before);
    watching.origin = before.origin;

    Harness harness{chip, watching};
    const ReplayStopper stopper{chip, harness, capture};
    Progress progress{!options.harness.outputs.quiet};
    chip.advance(capture.run([&](const ReplayProgress& reached) {
        progress.update(reached.time, share_of(reached));
        return !interrupted();
    }));
    progress.erase();

    capture.describe(run);
    run.interrupted = interrupted();
    return harness.finish(run);
}

} // namespace

detail::Subcommand replay_command() {
    return make_subcommand("replay", "Feed the model recorded pin edges", replay, declare_replay);
}

} // namespace lcdsim::cli
