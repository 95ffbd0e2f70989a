// The findings and the picture.
#include "handle.hpp"

using namespace lcdsim;
using namespace lcdsim::c;

namespace {

static_assert(LCDSIM_WAIVED == static_cast<int>(Severity::waived) &&
              LCDSIM_ERROR == static_cast<int>(Severity::error));

const lcdsim_image* keep(lcdsim_chip& chip, lcdsim_image image, std::vector<std::uint8_t> pixels) {
    chip.pixels = std::move(pixels);
    chip.image = image;
    chip.image.pixels = chip.pixels.data();
    return &chip.image;
}

} // namespace

const lcdsim_finding* lcdsim_get_finding(lcdsim_chip* chip, std::size_t index) {
    const lcdsim_finding* result = nullptr;
    query(chip, __func__, [&] {
        if (const auto& findings = chip->port.chip().findings(); index < findings.size()) {
            const Finding& finding = findings[index];
            chip->rule = to_string(finding.rule);
            chip->finding = {chip->rule.c_str(),
                             finding.message.c_str(),
                             static_cast<lcdsim_severity>(finding.severity),
                             finding.count,
                             finding.first.count(),
                             finding.limit.count(),
                             finding.worst.count()};
            result = &chip->finding;
        }
    });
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
