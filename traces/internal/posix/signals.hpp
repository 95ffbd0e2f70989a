// The stop signals, SIGINT, SIGTERM and SIGHUP, as a request that leaves time to finish.
#pragma once

#include <cstdint>
#include <functional>
#include <thread>

namespace lcdsim::detail::posix {

/// Whether the program has a handler of its own for a signal.
enum class Handled : std::uint8_t { not_yet, already, regardless };

/// Catches those stop signals, and returns whether there were any. A handler of the program's is
/// still called. Without one, the death that the signal would bring is postponed, unless the signal
/// comes again.
bool catch_stop_signals(Handled which);

/// Lets those that have no handler kill again.
void release_stop_signals();

/// The stop signal that was caught, or 0.
int caught_signal();

bool is_death_postponed();

/// Returns once a death is postponed, or end_wait_for_signal() is called.
void wait_for_signal();
void end_wait_for_signal();

/// Dies of the signal if there was one, so that a calling shell or make stops too.
void die_if_postponed();

/// Makes a closed pipe or a file past its quota an error like any other, where it was a signal.
void ignore_write_signals();

/// Starts a thread to which none of the program's signals is delivered.
std::thread start_thread(std::function<void()> body);

[[noreturn]] void sleep_forever();

} // namespace lcdsim::detail::posix
