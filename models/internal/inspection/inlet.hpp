// Where single bytes of pixel data gather, so that the chip can store them as one run.
#pragma once

#include <lcdsim/chip.hpp>

#include <array>

namespace lcdsim::detail {

/// It takes only bytes that can cause no finding and that come before the chip has other work.
/// Any call of the chip that could tell the difference first empties and closes it.
struct Inlet {
    /// Has the chip say what it can take. It must be closed before it is destroyed.
    void open(Chip& chip) {
        if (pause == 0) {
            ask(chip);
        } else {
            --pause;
        }
    }
    static void close(Chip& chip);

    /// Chip::ram() for a caller that does not keep the reference, so that gathering may go on.
    static const std::vector<std::uint8_t>& glance_at_ram(const Chip& chip);

    [[nodiscard]] bool takes(Time time) const {
        return count < room && time >= latest && time < until;
    }

    void add(Time time, std::uint8_t value) {
        latest = time;
        bytes[count++] = value;
    }

    std::size_t count = 0;
    std::size_t room = 0;
    std::size_t pause = 0; ///< Spares asking after every byte of a stream that cannot be gathered.
    Time latest{};
    Time until{};
    std::array<std::uint8_t, 1024> bytes{};

private:
    void ask(Chip& chip);
};

} // namespace lcdsim::detail
