// The one member of Replay that knows of reports.
#include "replay/notes.hpp"

#include <lcdsim/capture.hpp>
#include <lcdsim/report.hpp>

namespace lcdsim {

void Replay::describe(RunInfo& run) const {
    const detail::ReplayNotes added = notes();
    run.details.insert(run.details.end(), added.details.begin(), added.details.end());
    run.notes.insert(run.notes.end(), added.notes.begin(), added.notes.end());
    run.origin = added.origin;
}

} // namespace lcdsim
