#include "commands.hpp"
#include "posix/process.hpp"
#include "posix/signals.hpp"
#include "text/out_of_memory.hpp"

#include <sysc/kernel/sc_externs.h>

int sc_main(int argc, char* argv[]) { return lcdsim::cli::execute(argc, argv); }

int main(int argc, char* argv[]) {
    namespace posix = lcdsim::detail::posix;
    posix::set_environment("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1");
    posix::ignore_write_signals();
    std::set_new_handler([] { throw lcdsim::detail::OutOfMemory{}; });
    const int status = sc_core::sc_elab_and_sim(argc, argv);
    posix::die_if_postponed();
    return status;
}
