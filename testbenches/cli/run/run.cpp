// `lcdsim run`.
#include "commands.hpp"
#include "interrupt.hpp"
#include "outputs.hpp"
#include "run/player.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace lcdsim::cli {
namespace {

using MpuFactory = std::unique_ptr<Mpu> (*)(Chip);

MpuFactory factory_for(const std::string& level) {
    if (level != "pin" && level != "tlm") {
        throw Error{fmt::format("--level: unknown level {}; use pin or tlm", cite(level))};
    }
    return level == "pin" ? make_pin_mpu : make_tlm_mpu;
}

Chip make_scripted_chip(const Board& board) {
    Chip chip = make_chip(board);
    if ((chip.used_pins() & Pins::mask(Pin::cl)) != 0) {
        throw Error{"a script cannot drive the display clock that these settings take from a pin; "
                    "set `clock` to a frequency on a master chip, or use `lcdsim replay`"};
    }
    return chip;
}

} // namespace

Status run(const RunOptions& options) {
    const std::string level = detail::lower_case(options.level);
    const MpuFactory make_mpu = factory_for(level);
    const Board overrides = to_board(options);
    detail::TextInput input = detail::TextInput::open(options.input);
    check_outputs(options);

    Script script{std::move(input), overrides};
    const std::unique_ptr<Mpu> mpu = make_mpu(make_scripted_chip(script.board()));
    Program program = script.read_traffic(mpu->chip(), *mpu);

    catch_interrupts();
    Outputs outputs{mpu->chip(), options, script.board(),
                    level == "pin" ? Feed::edges : Feed::words};
    Progress progress{!options.outputs.quiet};
    const Time end = play(program, *mpu, progress);
    progress.erase();
    return outputs.finish(end, {{"level", level}});
}

} // namespace lcdsim::cli
