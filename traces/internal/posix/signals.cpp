#include "posix/signals.hpp"

#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <memory>
#include <mutex>

namespace lcdsim::detail::posix {
namespace {

using SignalAction = struct sigaction;
using SignalClock = std::chrono::steady_clock;

constexpr std::array stop_signals{SIGHUP, SIGINT, SIGTERM};

/// `timeout` and CI runners signal a process and then its group, which is one request.
constexpr std::chrono::milliseconds same_request_within{500};

std::array<SignalAction, NSIG> earlier_actions{};
std::atomic<int> caught{0};
std::atomic<int> postponed{0};
std::atomic<SignalClock::time_point> postponed_at{};
sem_t signalled;

SignalAction& earlier_action(int signal) {
    return earlier_actions[static_cast<std::size_t>(signal)];
}

bool has_handler(const SignalAction& action) {
    return action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN;
}

void die_of(int signal) {
    std::signal(signal, SIG_DFL);
    ::kill(::getpid(), signal);
}

void on_stop_signal(int signal, siginfo_t* info, void* context) {
    const SignalAction& earlier = earlier_action(signal);
    const int earlier_errno = errno;
    caught = signal;
    if (has_handler(earlier)) {
        (earlier.sa_flags & SA_SIGINFO) != 0 ? earlier.sa_sigaction(signal, info, context)
                                             : earlier.sa_handler(signal);
    } else if (postponed == 0) {
        postponed_at = SignalClock::now();
        postponed = signal;
        end_wait_for_signal();
    } else if (SignalClock::now() - postponed_at.load() > same_request_within) {
        die_of(signal);
    }
    errno = earlier_errno;
}

SignalAction action_of(int signal) {
    SignalAction action{};
    ::sigaction(signal, nullptr, &action);
    return action;
}

bool is_meant(Handled which, int signal, const SignalAction& action) {
    switch (which) {
    case Handled::not_yet: return action.sa_handler == SIG_DFL;
    case Handled::already: return has_handler(action);
    default: return signal != SIGHUP || action.sa_handler != SIG_IGN; // nohup means it.
    }
}

/// A forked child has no thread that would act on a signal.
void start_afresh() {
    release_stop_signals();
    caught = postponed = 0;
    ::sem_init(&signalled, 0, 0);
}

} // namespace

bool catch_stop_signals(Handled which) {
    static std::once_flag once;
    std::call_once(once, [] {
        ::sem_init(&signalled, 0, 0);
        ::pthread_atfork(nullptr, nullptr, start_afresh);
    });
    bool any = false;
    for (const int signal : stop_signals) {
        SignalAction action = action_of(signal);
        if (action.sa_sigaction != on_stop_signal && is_meant(which, signal, action)) {
            earlier_action(signal) = action;
            action.sa_flags = SA_SIGINFO | (has_handler(action) ? action.sa_flags : SA_RESTART);
            action.sa_sigaction = on_stop_signal;
            any |= ::sigaction(signal, &action, nullptr) == 0;
        }
    }
    return any;
}

void release_stop_signals() {
    for (const int signal : stop_signals) {
        if (action_of(signal).sa_sigaction == on_stop_signal &&
            !has_handler(earlier_action(signal))) {
            ::sigaction(signal, &earlier_action(signal), nullptr);
        }
    }
}

int caught_signal() { return caught; }
bool is_death_postponed() { return postponed != 0; }

void wait_for_signal() {
    while (::sem_wait(&signalled) != 0 && errno == EINTR) {
    }
}

void end_wait_for_signal() { ::sem_post(&signalled); }

void die_if_postponed() {
    if (const int signal = postponed) {
        constexpr int shell_status_base = 128;
        die_of(signal);
        // No signal kills the first process of a container.
        std::this_thread::sleep_for(std::chrono::milliseconds{100});
        ::_exit(shell_status_base + signal);
    }
}

void ignore_write_signals() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

// A new thread inherits the mask.
std::thread start_thread(std::function<void()> body) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    ::pthread_sigmask(SIG_SETMASK, &all, &before);
    const auto restore = [](sigset_t* mask) { ::pthread_sigmask(SIG_SETMASK, mask, nullptr); };
    const std::unique_ptr<sigset_t, decltype(restore)> restored_at_end{&before, restore};
    return std::thread{std::move(body)};
}

void sleep_forever() {
    for (;;) {
        ::pause();
    }
}

} // namespace lcdsim::detail::posix
