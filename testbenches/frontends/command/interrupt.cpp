#include "interrupt.hpp"

#include <csignal>
#include <initializer_list>

namespace lcdsim::cli {
namespace {

volatile std::sig_atomic_t caught = 0;

void note(int signal) { caught = signal; }

} // namespace

void catch_interrupts() {
    struct sigaction action {};
    action.sa_handler = note;
    action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction before {};
        sigaction(signal, nullptr, &before);
        // nohup ignores the hang-up on purpose.
        if (signal != SIGHUP || before.sa_handler != SIG_IGN) {
            sigaction(signal, &action, nullptr);
        }
    }
}

bool interrupted() { return caught != 0; }

void pass_on_interrupt() {
    if (interrupted()) {
        std::raise(caught);
    }
}

} // namespace lcdsim::cli
