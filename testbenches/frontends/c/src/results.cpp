// The findings, the display and the reports.
#include "handle.hpp"

#include <algorithm>

using namespace lcdsim;
using namespace lcdsim::c;

namespace {

static_assert(LCDSIM_WAIVED == static_cast<int>(Severity::waived) &&
              LCDSIM_ERROR == static_cast<int>(Severity::error) &&
              LCDSIM_NOTE == static_cast<int>(Severity::note));

const lcdsim_image* keep(lcdsim_chip& chip, lcdsim_image image, std::vector<std::uint8_t> pixels) {
    chip.bytes = std::move(pixels);
    chip.image = image;
    chip.image.pixels = chip.bytes.data();
    return &chip.image;
}

const lcdsim_finding* keep(lcdsim_chip& chip, const std::vector<Finding>& list, std::size_t index) {
    if (index >= list.size()) {
        return nullptr;
    }
    const Finding& finding = list[index];
    chip.text = to_string(finding.rule);
    chip.finding = {chip.text.c_str(),
                    finding.message.c_str(),
                    static_cast<lcdsim_severity>(finding.severity),
                    finding.count,
                    finding.first.count(),
                    finding.limit.count(),
                    finding.worst.count(),
                    finding.last.count(),
                    finding.where.empty() ? nullptr : finding.where.c_str(),
                    finding.advice.c_str()};
    return &chip.finding;
}

template <typename Format>
const char* final_text(lcdsim_chip* chip, const char* function, Format format) {
    const char* result = nullptr;
    query(chip, function, [&] {
        if (chip->status) {
            chip->text = format(chip->model, chip->harness.run_info());
            result = chip->text.c_str();
        }
    });
    return result;
}

} // namespace

const lcdsim_finding* lcdsim_get_finding(lcdsim_chip* chip, std::size_t index) {
    const lcdsim_finding* result = nullptr;
    query(chip, __func__, [&] { result = keep(*chip, chip->port.chip().findings(), index); });
    return result;
}

const lcdsim_finding* lcdsim_get_note(lcdsim_chip* chip, std::size_t index) {
    const lcdsim_finding* result = nullptr;
    query(chip, __func__, [&] { result = keep(*chip, chip->port.chip().notes(), index); });
    return result;
}

std::uint64_t lcdsim_count(lcdsim_chip* chip, const char* rule) {
    std::uint64_t total = 0;
    query(chip, __func__, [&] {
        const Chip& model = chip->port.chip();
        if (rule != nullptr) {
            total = model.count(parse_rule(rule));
            return;
        }
        for (const Finding& finding : model.findings()) {
            total += finding.count;
        }
    });
    return total;
}

const lcdsim_image* lcdsim_get_dots(lcdsim_chip* chip) {
    const lcdsim_image* result = nullptr;
    query(chip, __func__, [&] {
        Dots dots = chip->port.chip().dots();
        result = keep(*chip, {dots.width, dots.height, 1, dots.max_code}, std::move(dots.codes));
    });
    return result;
}

const lcdsim_image* lcdsim_get_picture(lcdsim_chip* chip) {
    const lcdsim_image* result = nullptr;
    query(chip, __func__, [&] {
        Picture picture = chip->port.chip().picture();
        result = keep(*chip, {picture.width, picture.height, 3, 255}, std::move(picture.rgb));
    });
    return result;
}

const lcdsim_display* lcdsim_get_display(lcdsim_chip* chip) {
    const lcdsim_display* result = nullptr;
    query(chip, __func__, [&] {
        const DisplayState state = chip->port.chip().display_state();
        chip->names.clear();
        for (const Blank& blank : state.blank_because) {
            chip->names.emplace_back(to_string(blank.cause));
        }
        chip->name_pointers.assign(chip->names.size() + 1, nullptr);
        std::transform(chip->names.begin(), chip->names.end(), chip->name_pointers.begin(),
                       [](const std::string& name) { return name.c_str(); });
        chip->display = {
            state.duty,   state.bias,    state.v0,           state.frame_hz,
            state.rms_on, state.rms_off, chip->names.size(), chip->name_pointers.data()};
        result = &chip->display;
    });
    return result;
}

const char* lcdsim_get_report(lcdsim_chip* chip) {
    return final_text(chip, __func__, [](const Chip& model, const RunInfo& run) {
        return json_report(model, run);
    });
}

const char* lcdsim_get_summary(lcdsim_chip* chip) {
    return final_text(chip, __func__, [](const Chip& model, const RunInfo& run) {
        return text_report(model, run);
    });
}
