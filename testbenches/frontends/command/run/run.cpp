// `lcdsim run`.
#include "commands.hpp"
#include "interrupt.hpp"
#include "output/output_file.hpp"
#include "run/player.hpp"
#include "text/text.hpp"

#include <lcdsim/harness.hpp>

#include <fmt/core.h>

namespace lcdsim::cli {
namespace {

struct RunOptions {
    detail::HarnessOptions harness;
    std::string level = "pin";
};

void declare_run(detail::OptionTable& table, RunOptions& options) {
    table.input("SCRIPT", options.harness.input, "A .lcd file");
    table.value("--level", "pin|tlm", options.level,
                "Move pins (default), or send TLM-2.0 transactions");
    add_options(table, options.harness);
}

using MpuFactory = std::unique_ptr<Mpu> (*)(Chip);

MpuFactory factory_for(const std::string& level) {
    if (level != "pin" && level != "tlm") {
        throw Error{fmt::format("--level: unknown level {}; use pin or tlm", cite(level))};
    }
    return level == "pin" ? make_pin_mpu : make_tlm_mpu;
}

Chip make_scripted_chip(const detail::GivenBoard& board) {
    Chip chip = make_chip(board);
    if ((chip.used_pins() & Pins::mask(Pin::cl)) != 0) {
        throw Error{"a script cannot drive the display clock that these settings take from a pin; "
                    "set `clock` to a frequency on a master chip, or use `lcdsim replay`"};
    }
    return chip;
}

int run_script(const RunOptions& options) {
    const std::string level = detail::lower_case(options.level);
    const MpuFactory make_mpu = factory_for(level);
    detail::HarnessOptions watching = with_environment(options.harness);
    const detail::GivenBoard overrides = to_board(watching);
    detail::TextInput input = detail::TextInput::open(watching.input);
    check_outputs(watching);

    Script script{std::move(input), overrides};
    const std::unique_ptr<Mpu> mpu = make_mpu(make_scripted_chip(script.board()));
    Program program = script.read_traffic(mpu->chip(), *mpu);

    watching.chip_name = script.board().chip->text;
    watching.settings = script.board().plain_settings();
    detail::check_outputs(paths_of(watching.outputs), program.picture_paths);
    watching.has_pins = level == "pin";

    catch_interrupts();
    Harness harness{mpu->chip(), watching};
    Progress progress{!watching.outputs.quiet};
    RunInfo run;
    run.diagnosis = std::make_shared<detail::Diagnosis>(play(program, *mpu, harness, progress));
    progress.erase();

    run.details = {{"level", level}};
    run.interrupted = interrupted();
    return harness.finish(run);
}

} // namespace

detail::Subcommand run_command() {
    return make_subcommand("run", "Drive the SystemC model from a script", run_script, declare_run);
}

} // namespace lcdsim::cli
