// The subcommands. Each throws Error for unusable input. run() and sweep() start the kernel, so a
// process can call only one of them, once.
#pragma once

#include "options.hpp"

namespace lcdsim::cli {

/// The exit status.
enum class Status : std::uint8_t { passed = 0, failed = 1, unusable = 2 };

Status run(const RunOptions& options);
Status replay(const ReplayOptions& options);
Status sweep(const SweepOptions& options);

/// Parses the arguments, carries out the subcommand and prints any error.
Status execute(int argc, const char* const* argv);

} // namespace lcdsim::cli
