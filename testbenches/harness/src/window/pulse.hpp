// A chip is told the time only when something reaches it. A window must also follow the time that
// passes while the bus is idle, and gets that from the kernel. So does a run that a signal is to
// halt.
#pragma once

#include <lcdsim/types.hpp>

#include <vector>

namespace lcdsim::detail {

/// Calls its listeners in the simulation's thread, but never keeps the simulation going.
class Pulse {
public:
    class Listener {
    public:
        virtual void on_pulse(Time now) = 0;

        /// Whether it needs pulses at short steps of simulated time, and not only on request.
        [[nodiscard]] virtual bool is_throttled() const = 0;

    protected:
        ~Listener() = default;
    };

    /// Asks for one pulse. Any thread may call it.
    virtual void request() = 0;

    std::vector<Listener*> listeners;

protected:
    ~Pulse() = default;
};

/// Null if the first call comes after elaboration. Needs lcdsim::traces.
Pulse* kernel_pulse();

} // namespace lcdsim::detail
