// The subcommands. Each throws Error for unusable input. `run` and `sweep` start the kernel, so a
// process can carry out only one of them, once.
#pragma once

#include "options/harness_options.hpp"

namespace lcdsim::cli {

detail::Subcommand run_command();
detail::Subcommand replay_command();
detail::Subcommand sweep_command();
detail::Subcommand merge_command();

/// Parses the arguments, carries out the subcommand and prints any error. Returns the exit status.
int execute(int argc, const char* const* argv);

/// A subcommand that owns its options. `declare` fills the table from them.
template <typename Options, typename Declare>
detail::Subcommand make_subcommand(const char* name, const char* help, int (*run)(const Options&),
                                   Declare declare) {
    const auto options = std::make_shared<Options>();
    detail::Subcommand command{name, help, {}, [options, run] { return run(*options); }};
    declare(command.options, *options);
    return command;
}

} // namespace lcdsim::cli
