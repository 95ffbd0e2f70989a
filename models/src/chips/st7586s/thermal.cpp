#include "chips/st7586s/thermal.hpp"

#include "base/archive.hpp"
#include "figures/numbers.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

constexpr double coldest = -40;
constexpr double uncompensated = 24;
constexpr double hysteresis = 5;
constexpr int segments = 16;
constexpr double segment_degrees = 8;
constexpr double volts_per_degree_and_step = 0.005;

/// With FR4 set; without it they are halved.
constexpr std::array<double, 16> st7586s_frame_rates{77,  77,  77,  80,  83,  92,  92,  98,
                                                     102, 106, 110, 110, 138, 146, 153, 153};

} // namespace

void St7586sThermal::follow(double celsius) {
    const auto point = [&](int n) { return coldest + (switching_points[at(n)] & 0x7F); };
    while (range < 3 && celsius >= point(range) + hysteresis) {
        ++range;
    }
    while (range > 0 && celsius < point(range - 1)) {
        --range;
    }
}

double St7586sThermal::frame_hz(bool monochrome) const {
    const std::uint8_t rate = (monochrome ? monochrome_rates : gray_rates)[at(range)];
    return st7586s_frame_rates[rate & 0x0FU] / (bit(rate, 4) ? 1 : 2);
}

double St7586sThermal::compensation(double celsius) const {
    double volts = 0;
    for (int n = 0; n < segments; ++n) {
        const double from = coldest + n * segment_degrees;
        const auto inside = [&](double t) { return std::clamp(t, from, from + segment_degrees); };
        const int gradient = gradients[at(n / 2)] >> (n % 2 * 4) & 0x0F;
        volts += (inside(uncompensated) - inside(celsius)) * gradient * volts_per_degree_and_step;
    }
    return volts;
}

void St7586sThermal::archive(Archive& archive) {
    archive.bytes(gray_rates);
    archive.bytes(monochrome_rates);
    archive.bytes(switching_points);
    archive.bytes(gradients);
    archive.field(range, 0, 3);
}

} // namespace lcdsim::detail
