// Lets another thread take a chip over between two calls, as it must to end an interrupted run.
#pragma once

#include <atomic>
#include <thread>

namespace lcdsim::detail {

/// Every call that changes a chip passes its gate. A mutex would cost more than many a call does,
/// so a call only marks the chip as busy, and the thread that takes over does all the waiting.
class CallGate {
public:
    /// Lasts as long as a call. Calls may nest.
    class Call {
    public:
        explicit Call(CallGate& gate)
            : gate_{gate}, is_nested_{gate.busy_.load(std::memory_order_relaxed)} {
            gate.busy_.store(true, std::memory_order_relaxed);
            std::atomic_signal_fence(std::memory_order_seq_cst);
            if (gate.closed_.load(std::memory_order_acquire)) {
                gate.stop_outsider(is_nested_);
            }
        }
        Call(const Call&) = delete;
        Call& operator=(const Call&) = delete;
        ~Call() { gate_.busy_.store(is_nested_, std::memory_order_release); }

    private:
        CallGate& gate_;
        bool is_nested_;
    };

    /// Whether a call is under way.
    [[nodiscard]] bool is_busy() const { return busy_; }

    /// Waits for the call that is under way. Any other thread that then calls sleeps for good.
    void take_over();

private:
    void stop_outsider(bool is_nested);

    std::atomic<bool> busy_{false};
    std::atomic<bool> closed_{false};
    std::atomic<bool> taken_{false};
    std::thread::id keeper_;
};

} // namespace lcdsim::detail
