// A chip whose pins are driven without the kernel, by hand or by the bus master.
#pragma once

#include "master/sequencer.hpp"
#include "support/rig.hpp"

namespace lcdsim::test {

struct Setup {
    const ChipType* type = nullptr;
    Bus bus = Bus::i8080;

    [[nodiscard]] std::string name() const;
};

/// Every chip on each of its buses.
std::vector<Setup> every_setup();

class PinRig final : private detail::Wires {
public:
    PinRig(std::string_view name, const Config& config, const Settings& settings = {});

    /// A reset, and test::start_up() through the master.
    PinRig& start_up();
    bool send(Register reg, const std::vector<std::uint16_t>& words) const;

    // By hand, at the present time. Keep to the levels that the master left, if it is used again.
    PinRig& set(Pin pin, Level level);
    PinRig& set(Pin pin, bool high) { return set(pin, high ? Level::high : Level::low); }
    PinRig& put(std::uint16_t word);
    PinRig& release_data();
    PinRig& wait(Time length);

    /// Both sides' drive, resolved.
    [[nodiscard]] Pins sense() const override;

    [[nodiscard]] Time now() const override { return now_; }
    [[nodiscard]] Names broken() const { return broken_rules(chip); }
    Dots dots();

    Chip chip;
    std::unique_ptr<detail::Sequencer> master;

private:
    void wait_until(Time time) override;
    void drive(std::uint32_t mask, Pins levels) override;

    Pins driven_;
    Time now_{};
};

} // namespace lcdsim::test
