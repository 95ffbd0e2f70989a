// Ctrl-C and SIGTERM as a request to stop, so that the outputs can still be completed.
#pragma once

#include "posix/signals.hpp"

namespace lcdsim::cli {

/// From now on a signal only sets interrupted(), and main() dies of it afterwards.
inline void catch_interrupts() {
    detail::posix::catch_stop_signals(detail::posix::Handled::regardless);
}

inline bool interrupted() { return detail::posix::caught_signal() != 0; }

} // namespace lcdsim::cli
