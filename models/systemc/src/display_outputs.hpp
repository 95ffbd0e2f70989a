// Drives the ports of the COM and SEG pads, the timing outputs and V0.
#pragma once

#include "wiring.hpp"

#include <lcdsim/pin_module.hpp>

#include <vector>

namespace lcdsim::detail {

/// The chip may call its observers from any process, and a signal takes one writer. So the calls
/// only take notes, and write() passes them on.
class DisplayOutputs final : public Observer {
public:
    DisplayOutputs(PinModule& module, const Wiring::Sync& sync, const Chip& chip);

    /// Whether any of the ports is bound.
    [[nodiscard]] bool needed() const {
        return !pads_.empty() || !sync_.empty() || v0_port_ != nullptr;
    }

    void write();

    [[nodiscard]] Interests interests() const override;
    void on_pads(Time time, const PadLevels& levels) override;
    void on_sync(Time /*time*/, SyncLevels levels) override { sync_levels_ = levels; }
    void on_v0(Time /*time*/, double volts) override { v0_ = volts; }

private:
    struct PadOutput {
        sc_core::sc_signal_inout_if<double>* signal;
        std::size_t index;
        double volts;
    };
    struct SyncOutput {
        sc_core::sc_signal_inout_if<bool>* signal;
        bool SyncLevels::*level;
    };

    std::vector<PadOutput> pads_;
    bool pads_changed_ = false;
    std::vector<SyncOutput> sync_;
    SyncLevels sync_levels_;
    InOut<double>* v0_port_ = nullptr;
    double v0_ = 0;
};

} // namespace lcdsim::detail
