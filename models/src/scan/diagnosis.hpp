// Why a person would see no picture, or not the one that was meant.
#pragma once

#include "bus/checker.hpp"
#include "scan/sight.hpp"

namespace lcdsim::detail {

/// Fills in `blank_because`, `dots_outside_glass` and `notes`; the figures must be there. Each
/// cause is judged as if the others were mended, so that one run shows them all.
void diagnose(const PanelView& view, DisplayState& state);

/// The causes that diagnose() gives for a chip that is awake with its display on.
BlankCauses blank_causes(const PanelView& view, GlassContent content);

/// The part of diagnose() that fills in `notes`.
void add_notes(const PanelView& view, const Remedies& remedies, DisplayState& state);

/// Reports what is wrong with a picture that is being shown.
void check_picture(const PanelView& view, Checker& checker, Time time);

/// ChipAccess::blank_besides_contrast().
std::vector<BlankCause> blank_besides_contrast(const PanelView& view);

} // namespace lcdsim::detail
