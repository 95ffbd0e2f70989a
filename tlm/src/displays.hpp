// The chips behind a bridge. It is told of one, and finds the others by their wiring.
#pragma once

#include <lcdsim/device.hpp>
#include <lcdsim/master.hpp>

#include <map>
#include <utility>

namespace lcdsim::detail {

class Displays {
public:
    /// `first` stands in where the master's first chip select or address leads straight to no chip.
    Displays(const Master& master, Device& first)
        : master_(master), first_(first), first_choice_(choice()) {}

    [[nodiscard]] Device& first() const { return first_; }

    /// Whether the master was told to call another I2C address than at first.
    [[nodiscard]] bool has_other_address() const { return choice().second != first_choice_.second; }

    /// The chip that a transaction would reach now, or null.
    Device* selected();

private:
    using Choice = std::pair<int, std::uint8_t>; ///< A chip select and an I2C address.

    [[nodiscard]] Choice choice() const {
        return {master_.chip_select(), master_.spec().i2c_address};
    }

    const Master& master_;
    Device& first_;
    Choice first_choice_;
    std::map<Choice, Device*> found_;
};

} // namespace lcdsim::detail
