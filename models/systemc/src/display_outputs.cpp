#include "display_outputs.hpp"

#include "figures/numbers.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <utility>

namespace lcdsim::detail {

DisplayOutputs::DisplayOutputs(PinModule& module, const Wiring::Sync& sync, const Chip& chip) {
    const Geometry geometry = chip.geometry();
    const auto add_pad = [&](InOut<double>& port, Pad pad) {
        if (is_bound(&port)) {
            pads_.push_back({port[0], geometry.index(pad), 0});
        }
    };
    for (int seg = 0; seg < geometry.segs; ++seg) {
        add_pad(module.seg[at(seg)], {Pad::Kind::seg, seg});
    }
    for (int com = 0; com < geometry.coms; ++com) {
        add_pad(module.com[at(com)], {Pad::Kind::com, com});
    }
    if (!geometry.has_icon && is_bound(&module.coms)) {
        throw Error{fmt::format("{} is bound, but the {} has no icon common", module.coms.name(),
                                chip.type().name())};
    }
    add_pad(module.coms, {Pad::Kind::icon, 0});

    const auto is_output = [&](Pin pin) { return (chip.used_pins() & mask_of(pin)) == 0; };
    const auto add_sync = [&](InOut<bool>* port, Pin pin, bool SyncLevels::*level) {
        if (is_bound(port) && is_output(pin)) {
            sync_.push_back({(*port)[0], level});
        }
    };
    add_sync(sync.cl, Pin::cl, &SyncLevels::cl);
    add_sync(sync.fr, Pin::fr, &SyncLevels::fr);
    add_sync(sync.dof, Pin::dof, &SyncLevels::dof_n);
    add_sync(sync.frs, Pin::fr, &SyncLevels::frs);
    if (is_bound(sync.v0) && is_output(Pin::fr)) {
        v0_port_ = sync.v0;
    }
}

Interests DisplayOutputs::interests() const {
    Interests wanted;
    wanted.pads = !pads_.empty();
    wanted.sync = !sync_.empty();
    wanted.live = true;
    return wanted;
}

void DisplayOutputs::on_pads(Time /*time*/, const PadLevels& levels) {
    for (PadOutput& pad : pads_) {
        pad.volts = levels.volts(pad.index);
    }
    pads_changed_ = true;
}

void DisplayOutputs::write() {
    if (std::exchange(pads_changed_, false)) {
        for (const PadOutput& pad : pads_) {
            pad.signal->write(pad.volts);
        }
    }
    for (const SyncOutput& output : sync_) {
        output.signal->write(sync_levels_.*output.level);
    }
    if (v0_port_ != nullptr) {
        (*v0_port_)->write(v0_);
    }
}

} // namespace lcdsim::detail
