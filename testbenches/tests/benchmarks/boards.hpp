// A master on a bus of its own, with a model under a Harness or with a listener that does nothing.
#pragma once

#include "measure.hpp"

#include <lcdsim/harness.hpp>
#include <lcdsim/master.hpp>
#include <lcdsim/pin_module.hpp>

namespace lcdsim::bench {

class Board {
public:
    enum class Load : std::uint8_t { model, listener };

    Board(const ChipType& type, Bus bus, Load load = Load::model);
    ~Board();

    void start_up();
    void send_frame();

    /// Throws Error if the model did not take the traffic cleanly.
    void expect_clean() const;

    /// Adds the signals of the bus to a trace file.
    void trace(sc_core::sc_trace_file* file) const;

    BusSignals signals{sc_core::sc_gen_unique_name("bus")};
    std::unique_ptr<PinModule> lcd;
    Frame frame;

private:
    class Listener;

    Board(Chip chip, Load load);

    std::string_view chip_name_;
    Master master_;
    std::unique_ptr<Listener> listener_;
    std::optional<Harness> harness_;
};

/// The simulated seconds that the work takes.
double simulated_seconds(const Work& work);

} // namespace lcdsim::bench
