#include "causes/expectation.hpp"

#include "causes/image_file.hpp"
#include "causes/pictures/picture_causes.hpp"
#include "inspection/chip_access.hpp"
#include "inspection/settling.hpp"
#include "text/wording.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lcdsim::detail {
namespace {

using causes::Grid;
using causes::on_glass;

constexpr int white = 0xFF;

const std::uint8_t* pixel(const Picture& picture, int x, int y) {
    return &picture.rgb[3 * at(y * picture.width + x)];
}

/// Empty unless the picture is one of `size` with each pixel enlarged to a square.
std::optional<Picture> shrunk(const Picture& picture, const Picture& size) {
    const int scale = picture.width / size.width;
    if (scale > max_picture_scale || picture.width != scale * size.width ||
        picture.height != scale * size.height) {
        return std::nullopt;
    }
    Picture small{size.width, size.height};
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const std::uint8_t* const corner = pixel(picture, x - x % scale, y - y % scale);
            if (!std::equal(corner, corner + 3, pixel(picture, x, y))) {
                return std::nullopt;
            }
            if (x % scale == 0 && y % scale == 0) {
                small.rgb.insert(small.rgb.end(), corner, corner + 3);
            }
        }
    }
    return small;
}

/// The colour of a picture that belongs to each dot; green where there is no filter.
Grid brightness(const Picture& picture, const GlassMap& glass) {
    const bool striped = glass.filter == ColourFilter::stripe;
    return Grid::of(picture.width * (striped ? 3 : 1), picture.height, [&](int x, int y) {
        return striped
                   ? pixel(picture, x / 3, y)[x % 3]
                   : pixel(picture, x, y)[glass.filter == ColourFilter::sprd ? (x + y % 2) % 3 : 1];
    });
}

/// How far along the way from an undriven dot to a driven one a shade of green lies.
double drive_of(int green, const Tint& tint) {
    return (green - tint.undriven[1]) / (tint.driven[1] - tint.undriven[1]);
}

bool has_glass_tint(const Picture& picture) {
    for (std::size_t n = 0; n < picture.rgb.size(); ++n) {
        const double drive = drive_of(picture.rgb[n - n % 3 + 1], reflective);
        const double due = reflective.undriven[n % 3] +
                           drive * (reflective.driven[n % 3] - reflective.undriven[n % 3]);
        if (std::abs(picture.rgb[n] - due) > 2) {
            return false;
        }
    }
    return true;
}

/// The codes behind a picture that --png wrote. Its shades depend on the palette and the voltages,
/// so they are read against those that the glass has now.
Grid from_shades(const Grid& shades, const Grid& shown, const Grid& shown_shades, const Tint& tint,
                 int max_code) {
    std::vector<double> drives;
    for (int code = 0; code <= max_code; ++code) {
        drives.push_back(static_cast<double>(code) / max_code);
    }
    for (std::size_t n = 0; n < shown.codes.size(); ++n) {
        drives[shown.codes[n]] = drive_of(shown_shades.codes[n], tint);
    }
    return Grid::of(shades.width, shades.height, [&](int x, int y) -> std::ptrdiff_t {
        const double drive = drive_of(shades(x, y), tint);
        const auto nearest =
            std::min_element(drives.begin(), drives.end(), [&](double a, double b) {
                return std::abs(a - drive) < std::abs(b - drive);
            });
        return shades(x, y) == shown_shades(x, y) ? shown(x, y) : nearest - drives.begin();
    });
}

Picture mark_differences(Picture picture, const Grid& shown, const Grid& meant) {
    constexpr std::array<std::uint8_t, 3> red{0xE0, 0x20, 0x20};
    const std::size_t dots_per_pixel = at(shown.width / picture.width);
    for (std::size_t n = 0; n < shown.codes.size(); ++n) {
        if (shown.codes[n] != meant.codes[n]) {
            std::copy(red.begin(), red.end(), &picture.rgb[n / dots_per_pixel * red.size()]);
        }
    }
    return picture;
}

std::vector<Cause> explain(const causes::Comparison& pictures) {
    const std::vector<std::uint8_t>& codes = pictures.shown.codes;
    if (pictures.shown == pictures.meant ||
        std::adjacent_find(codes.begin(), codes.end(), std::not_equal_to{}) == codes.end()) {
        return {};
    }
    // What must agree at every dot goes before what leaves some of the picture unexplained.
    if (std::vector<Cause> turned = explain_placement(pictures, false); !turned.empty()) {
        return turned;
    }
    for (const auto explain_pixels : {causes::explain_pixel_order, causes::explain_short_rows}) {
        if (const std::optional<Cause> cause = explain_pixels(pictures)) {
            return {*cause};
        }
    }
    if (std::vector<Cause> moved = explain_placement(pictures, true); !moved.empty()) {
        return moved;
    }
    const std::optional<Cause> packing = explain_pixel_packing(pictures);
    return packing ? std::vector{*packing} : std::vector<Cause>{};
}

} // namespace

struct Expectation::File {
    std::string path;
    GlassMap glass;
    Picture picture; ///< At a scale of 1.
    bool enlarged = false;
    std::optional<Dots> dots; ///< For a file that --dots wrote, which is compared pad by pad.

    [[nodiscard]] Grid meant(const Chip& chip, const Grid& shown) const {
        if (dots) {
            return on_glass(*dots, glass);
        }
        const int max_code = chip.geometry().max_code;
        const bool coloured = glass.filter != ColourFilter::none;
        const Grid shades = brightness(picture, glass);
        const Grid shown_shades = brightness(chip.picture(), glass);
        if (coloured ? enlarged || shades == shown_shades : has_glass_tint(picture)) {
            return from_shades(shades, shown, shown_shades, coloured ? backlit : reflective,
                               max_code);
        }
        return Grid::of(shades.width, shades.height, [&](int x, int y) {
            if (coloured) {
                return shades(x, y) >> 3;
            }
            const std::uint8_t* const rgb = pixel(picture, x, y);
            const int gray = (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] + 500) / 1000;
            return ((white - gray) * max_code + white / 2) / white;
        });
    }

    /// What is shown and what is meant, as they are compared.
    [[nodiscard]] std::pair<Grid, Grid> grids(const Chip& chip) const {
        const Dots present = chip.dots();
        if (dots) {
            return {{present.width, present.height, present.codes},
                    {dots->width, dots->height, dots->codes}};
        }
        const Grid shown = on_glass(present, glass);
        return {shown, meant(chip, shown)};
    }

    /// Empty if no dot differs.
    [[nodiscard]] std::string difference(const Chip& chip) const {
        const auto [shown, wanted] = grids(chip);
        std::uint64_t count = 0;
        int first = 0;
        for (std::size_t n = shown.codes.size(); n-- > 0;) {
            if (shown.codes[n] != wanted.codes[n]) {
                ++count;
                first = static_cast<int>(n);
            }
        }
        if (count == 0) {
            return {};
        }
        const int x = first % shown.width;
        const int y = first / shown.width;
        const std::string place =
            dots ? fmt::format("SEG{}, COM{}", x, y)
                 : fmt::format("x = {}, y = {}", x * picture.width / shown.width, y);
        return fmt::format(
            "the glass differs from {} in {}, first at {}, which has code {} and not {}", path,
            counted(count, "dot"), place, shown(x, y), wanted(x, y));
    }
};

Expectation::Expectation(const std::string& path, const Chip& chip) {
    const ImageFile image = read_image(path);
    const Picture size = chip.picture();
    File file{path, GlassMap::of(chip), image.picture};
    Dots dots = chip.dots();
    if (image.gray_max == dots.max_code && image.picture.width == dots.width &&
        image.picture.height == dots.height) {
        for (std::size_t n = 0; n < dots.codes.size(); ++n) {
            dots.codes[n] = byte((image.picture.rgb[3 * n] * dots.max_code + white / 2) / white);
        }
        file.dots = std::move(dots);
    } else if (std::optional<Picture> small = shrunk(image.picture, size)) {
        file.picture = std::move(*small);
        file.enlarged = image.picture.width > size.width;
    } else {
        throw Error{
            fmt::format("{}: the picture has {} x {} pixels, but the glass has {} x {}; describe "
                        "the module with --set glass=NAME, or with glass-seg= and glass-com=",
                        path, image.picture.width, image.picture.height, size.width, size.height)};
    }
    file_ = std::make_shared<File>(std::move(file));
}

bool Expectation::is_met(const Chip& chip) const { return complaint(chip).empty(); }

std::string Expectation::complaint(const Chip& chip) const {
    std::vector<std::string> reasons;
    for (const Blank& blank : chip.display_state().blank_because) {
        reasons.emplace_back(to_string(blank.cause));
    }
    if (!reasons.empty()) {
        return "the screen is blank: " + all_of(reasons);
    }
    if (file_) {
        return file_->difference(chip);
    }
    const std::optional<causes::Uncovered> uncovered = causes::without_all_on(chip);
    return uncovered && is_met(uncovered->twin) ? "every dot is on, which hides the drawing" : "";
}

std::uint64_t Expectation::wrong_dots(const Chip& chip) const {
    const auto [shown, meant] = file_->grids(chip);
    if (!chip.display_state().blank_because.empty()) {
        return shown.codes.size();
    }
    return std::inner_product(shown.codes.begin(), shown.codes.end(), meant.codes.begin(),
                              std::uint64_t{}, std::plus{}, std::not_equal_to{});
}

std::vector<Cause> Expectation::causes(const Chip& chip, causes::AdviceTrials& trials) const {
    if (const std::optional<causes::Uncovered> uncovered = causes::without_all_on(chip)) {
        std::vector<Cause> beneath = causes(uncovered->twin, trials);
        if (!beneath.empty() || is_met(uncovered->twin)) {
            beneath.insert(beneath.begin(), uncovered->cause);
        }
        return beneath;
    }
    if (!file_) {
        return {};
    }
    const GlassMap& glass = file_->glass;
    const Grid shown = on_glass(chip.dots(), glass);
    return explain({chip, glass, trials, without_icon(shown, chip, glass),
                    without_icon(file_->meant(chip, shown), chip, glass)});
}

bool Expectation::check(Chip& chip, std::string_view place, Diagnosis& diagnosis) const {
    const auto shown = std::make_shared<const Chip>(settled_twin(chip));
    const std::string message = complaint(*shown);
    if (message.empty()) {
        return true;
    }
    const std::size_t index = chip.findings().size();
    ChipAccess::report(chip,
                       {Rule::wrong_picture, chip.now(), chip.now(),
                        fmt::format("{}:{}", chip.now().count(), diagnosis.failed_checks.size()),
                        std::string{place} + message});
    if (file_ && !diagnosis.expected) {
        const Grid dots = on_glass(shown->dots(), file_->glass);
        diagnosis.expected = file_->picture;
        diagnosis.differences =
            mark_differences(shown->picture(), dots, file_->meant(*shown, dots));
    }
    // Further checks are counted with the last finding.
    const bool is_new = chip.findings().size() > index;
    if (is_new || diagnosis.failed_checks.empty()) {
        diagnosis.failed_checks.push_back({chip.now(), chip.word_count(),
                                           std::make_shared<Expectation>(*this),
                                           is_new ? std::optional{index} : std::nullopt,
                                           diagnosis.garbles_words ? diagnosis.repaired : shown});
    }
    return false;
}

} // namespace lcdsim::detail
