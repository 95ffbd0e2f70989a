#include "commands.hpp"

#include "catalog/spelling.hpp"
#include "chips.hpp"
#include "interrupt.hpp"
#include "output/console.hpp"

#include <cstdio>

namespace lcdsim::cli {
namespace {

int print(std::string_view text) {
    detail::Console::beside({}).print(text);
    return detail::exit_passed;
}

int list_chips(const std::string& chip) {
    const std::string remark = detail::remark_on_chip_name(chip);
    return print(chip.empty()
                     ? describe_chips()
                     : (remark.empty() ? "" : remark + "\n\n") + describe_chip(chip_type(chip)));
}

detail::Subcommand chips_command() {
    return make_subcommand("chips", "List chips, buses, settings and limits", list_chips,
                           [](detail::OptionTable& table, std::string& chip) {
                               table.value("NAME,--chip", "", chip, "One chip, with its commands");
                           });
}

} // namespace

int execute(int argc, const char* const* argv) {
    try {
        const detail::CommandLine command_line{
            "Would this work on the real LCD controller, and if not, why?",
            "Exit status: 0 no error finding, 1 at least one, 2 unusable input.",
            "lcdsim " LCDSIM_VERSION,
            {run_command(),
             replay_command(),
             sweep_command(),
             merge_command(),
             chips_command(),
             {"rules", "List the rules", {}, [] { return print(describe_rules()); }}}};
        return command_line.dispatch(argc, argv);
    } catch (const std::exception& error) {
        // A signal cuts a pipe's text short, which is no fault of the text.
        std::fprintf(stderr, "%s%s\n", interrupted() ? "interrupted: " : "", error.what());
        return detail::exit_unusable;
    }
}

} // namespace lcdsim::cli
