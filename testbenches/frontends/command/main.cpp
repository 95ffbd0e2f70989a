#include "commands.hpp"
#include "interrupt.hpp"

#include <sysc/kernel/sc_externs.h>

#include <csignal>
#include <cstdlib>

int sc_main(int argc, char* argv[]) { return lcdsim::cli::execute(argc, argv); }

int main(int argc, char* argv[]) {
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    // A closed pipe or a file past its quota is then an error like any other, and is tidied up.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    const int status = sc_core::sc_elab_and_sim(argc, argv);
    lcdsim::cli::pass_on_interrupt();
    return status;
}
