// Why a person would see no picture, or not the one that was meant.
#pragma once

#include "bus/checker.hpp"
#include "scan/survey.hpp"

namespace lcdsim::detail {

/// Fills in `blank_because`, `dots_outside_glass` and `notes`; the figures must be there. Each
/// cause is judged as if the others were mended, so that one run shows them all.
void diagnose(const Symptoms& symptoms, DisplayState& state);

/// The part of diagnose() that fills in `notes`.
void add_notes(const Symptoms& symptoms, const Remedies& remedies, DisplayState& state);

/// Reports what is wrong with a picture that is being shown.
void check_picture(const Symptoms& symptoms, Checker& checker, Time time);

} // namespace lcdsim::detail
