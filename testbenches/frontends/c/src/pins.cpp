// Pins, for a driver that moves them itself.
#include "figures/bus_pins.hpp"
#include "handle.hpp"

#include <fmt/core.h>

using namespace lcdsim;
using namespace lcdsim::c;

namespace {

static_assert(LCDSIM_RST == static_cast<int>(Pin::rst) && LCDSIM_SDA == static_cast<int>(Pin::sda));

/// A pin of another bus means a wrong --bus. CS and A0 pass, since port layers set them on any.
std::uint32_t mask_on_bus(const lcdsim_chip& chip, int number) {
    if (number < 0 || number > LCDSIM_SDA) {
        throw Error{fmt::format("{} is no pin; give one of enum lcdsim_pin", number)};
    }
    const auto pin = static_cast<Pin>(number);
    if (pin != Pin::cs && pin != Pin::a0 && !detail::bit(chip.model.used_pins(), number)) {
        throw Error{fmt::format("the {} bus has no pin {}; give --bus for the one that is driven",
                                to_string(chip.spec.bus), to_string(pin))};
    }
    return Pins::mask(pin);
}

std::uint32_t data_bus(const lcdsim_chip& chip) {
    require_bus(chip, is_parallel(chip.spec.bus), "8080 or 6800");
    return detail::word_mask(chip.spec.bus);
}

} // namespace

void lcdsim_set_pin(lcdsim_chip* chip, lcdsim_pin pin, int level) {
    feed(chip, __func__, [&] {
        chip->port.drive(mask_on_bus(*chip, pin), {level != 0 ? ~0U : 0U, 0});
    });
}

void lcdsim_release_pin(lcdsim_chip* chip, lcdsim_pin pin) {
    feed(chip, __func__, [&] { chip->port.drive(mask_on_bus(*chip, pin), floating); });
}

int lcdsim_get_pin(lcdsim_chip* chip, lcdsim_pin pin) {
    int level = -1;
    query(chip, __func__, [&] {
        const std::uint32_t mask = mask_on_bus(*chip, pin);
        if (const Pins wires = chip->port.wires(); (wires.unknown & mask) == 0) {
            level = (wires.high & mask) != 0 ? 1 : 0;
        }
    });
    return level;
}

void lcdsim_set_data(lcdsim_chip* chip, unsigned word) {
    feed(chip, __func__, [&] { chip->port.drive(data_bus(*chip), {word, 0}); });
}

void lcdsim_release_data(lcdsim_chip* chip) {
    feed(chip, __func__, [&] { chip->port.drive(data_bus(*chip), floating); });
}

long lcdsim_get_data(lcdsim_chip* chip) {
    long word = -1;
    query(chip, __func__, [&] {
        const std::uint32_t mask = data_bus(*chip);
        if (const Pins wires = chip->port.wires(); (wires.unknown & mask) == 0) {
            word = static_cast<long>(wires.high & mask);
        }
    });
    return word;
}

void lcdsim_set_pins(lcdsim_chip* chip, std::uint32_t high, std::uint32_t unknown) {
    feed(chip, __func__, [&] { chip->port.sample({high, unknown}); });
}

std::uint64_t lcdsim_next_event_ps(lcdsim_chip* chip) {
    const Time due = chip != nullptr ? chip->model.next_event() : never;
    return due == never ? UINT64_MAX : static_cast<std::uint64_t>(due.count());
}
