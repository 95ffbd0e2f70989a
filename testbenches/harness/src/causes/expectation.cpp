#include "causes/expectation.hpp"

#include "causes/image_file.hpp"
#include "causes/picture_causes.hpp"
#include "text/wording.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lcdsim::detail {
namespace {

using causes::Grid;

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

Grid on_glass(const Dots& dots, const GlassMap& glass) {
    const std::size_t width =
        glass.segs.size() - (glass.filter == ColourFilter::stripe ? glass.segs.size() % 3 : 0);
    return Grid::of(static_cast<int>(width), static_cast<int>(glass.coms.size()),
                    [&](int x, int y) { return dots.at(glass.segs[at(x)], glass.coms[at(y)]); });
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

std::vector<Cause> explain(const Chip& chip, const GlassMap& glass, const Grid& shown,
                           const Grid& meant) {
    const bool icon_on_top = glass.coms.front() == chip.geometry().coms;
    const int rows =
        shown.height - (icon_on_top || glass.coms.back() == chip.geometry().coms ? 1 : 0);
    const auto without_icon = [&](const Grid& grid) {
        return Grid::of(grid.width, rows,
                        [&](int x, int y) { return grid(x, y + (icon_on_top ? 1 : 0)); });
    };
    const causes::Comparison pictures{chip, glass, without_icon(shown), without_icon(meant)};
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

    /// Empty if no dot differs.
    [[nodiscard]] std::string difference(const Chip& chip) const {
        const Dots present = chip.dots();
        const Grid shown =
            dots ? Grid{present.width, present.height, present.codes} : on_glass(present, glass);
        const Grid wanted =
            dots ? Grid{dots->width, dots->height, dots->codes} : meant(chip, shown);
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

bool Expectation::is_met(const Chip& chip) const {
    return chip.display_state().blank_because.empty() &&
           (!file_ || file_->difference(chip).empty());
}

void Expectation::check(Chip& chip, std::string_view place, Diagnosis& diagnosis) const {
    if (is_met(chip)) {
        return;
    }
    std::vector<std::string> reasons;
    for (const Blank& blank : chip.display_state().blank_because) {
        reasons.emplace_back(to_string(blank.cause));
    }
    chip.add_finding(chip.now(), Rule::wrong_picture,
                     std::string{place} + (reasons.empty()
                                               ? file_->difference(chip)
                                               : "the screen is blank: " + all_of(reasons)));
    if (!file_ || diagnosis.expected) {
        return;
    }
    diagnosis.expected = file_->picture;
    const Grid shown = on_glass(chip.dots(), file_->glass);
    const Grid meant = file_->meant(chip, shown);
    diagnosis.differences = mark_differences(chip.picture(), shown, meant);
    if (!diagnosis.garbles_words) {
        for (Cause& cause : explain(chip, file_->glass, shown, meant)) {
            diagnosis.causes.push_back(std::move(cause));
        }
    }
}

} // namespace lcdsim::detail
