#include "window/scene.hpp"

#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// What a step is while the chip has no frame rate.
constexpr double usual_frame_hz = 60;

constexpr const char* playing_keys = "Space pause   N next frame   + - 1 speed   S save   Q close";
constexpr const char* ended_keys = "S save   Q close";

std::string progress_text(const Scene& scene, const Pace& pace) {
    if (scene.passed) {
        return *scene.passed ? "passed" : "failed";
    }
    if (pace.paused()) {
        return "paused";
    }
    return pace.throttles() ? fmt::format("speed {:.4g}", pace.speed()) : "speed max";
}

} // namespace

void Scene::take_from(const Chip& chip) {
    chip.picture(picture);
    DisplayState state = chip.display_state();
    blank_because = std::move(state.blank_because);
    findings = chip.findings().size();
    worst_severity = Severity::waived;
    for (const Finding& finding : chip.findings()) {
        worst_severity = std::max(worst_severity, finding.severity);
    }
    // Rounded up, so that a step from the start of one frame gets to the next.
    frame_period = std::chrono::ceil<std::chrono::microseconds>(
        std::chrono::duration<double>{1 / (state.frame_hz > 0 ? state.frame_hz : usual_frame_hz)});
}

Caption::Caption(const Scene& scene, Time now, const Pace& pace, std::string last_note)
    : time{fmt::format("{:.3f} s", std::chrono::duration<double>{now}.count())}, findings{counted(
                                                                                     scene.findings,
                                                                                     "finding")},
      progress{progress_text(scene, pace)}, note{std::move(last_note)} {
    for (const Blank& reason : scene.blank_because) {
        blank.append(blank.empty() ? "blank: " : ", ").append(to_string(reason.cause));
    }
    if (!scene.blank_because.empty()) {
        advice = scene.blank_because.front().advice;
    }
    if (note.empty()) {
        note = scene.passed ? ended_keys : playing_keys;
    }
}

std::string Caption::title(const std::string& name) const {
    return fmt::format("{} - {} - {} - {}{}{} - lcdsim", name, time, findings, progress,
                       blank.empty() ? "" : " - ", blank);
}

} // namespace lcdsim::detail
