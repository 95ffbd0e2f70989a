// How the ST7586S follows temperature: V0 in 8-degree segments, the frame rate in four ranges.
#pragma once

#include <array>
#include <cstdint>

namespace lcdsim::detail {

class Archive;

struct St7586sThermal {
    using Rates = std::array<std::uint8_t, 4>;

    Rates gray_rates{0x12, 0x12, 0x12, 0x12};
    Rates monochrome_rates{0x12, 0x12, 0x12, 0x12};
    std::array<std::uint8_t, 3> switching_points{30, 40, 50}; ///< Degrees above -40.
    std::array<std::uint8_t, 8> gradients{};                  ///< MT0 to MTF, two in each byte.
    int range = 0;

    /// Moves to the range of this temperature, with hysteresis.
    void follow(double celsius);

    [[nodiscard]] double frame_hz(bool monochrome) const;

    /// What is added to V0.
    [[nodiscard]] double compensation(double celsius) const;

    void archive(Archive& archive);
};

} // namespace lcdsim::detail
