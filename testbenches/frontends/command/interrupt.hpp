// Ctrl-C and SIGTERM as a request to stop, so that the outputs can still be completed.
#pragma once

namespace lcdsim::cli {

/// From now on the first signal only sets interrupted(); a second one ends the process at once.
void catch_interrupts();

bool interrupted();

/// If a signal was caught, dies of it, so that a calling shell or make stops too.
void pass_on_interrupt();

} // namespace lcdsim::cli
