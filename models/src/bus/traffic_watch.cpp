#include "bus/traffic_watch.hpp"

#include "base/archive.hpp"
#include "figures/bus_pins.hpp"

namespace lcdsim::detail {

TrafficWatch::TrafficWatch(Bus bus, Checker& checker)
    : bus_{bus}, clocks_{bus_pins(bus) & mask_of(Pin::scl, Pin::wr, Pin::rd, Pin::e)},
      checker_{checker} {}

void TrafficWatch::follow(const Stamp& stamp) {
    const std::uint32_t settling = stamp.in_reset() ? mask_of(Pin::rst, Pin::e) : 0;
    const std::uint32_t falling = stamp.edges & ~stamp.high & bus_pins(bus_) & ~settling;
    fell_again_ |= falling & fell_;
    fell_ |= falling;
    selected_ |= !stamp.is_high(Pin::cs);
    // A clock that is unknown only until a design has started is no fault.
    const std::uint32_t during_traffic = fell_again_ != 0 ? unknown_clocks_ : 0;
    unknown_clocks_ = during_traffic | (stamp.after.unknown & clocks_);
}

void TrafficWatch::finish(Time time) {
    const bool clocked = ((is_parallel(bus_) ? fell_ : fell_again_) & clocks_) != 0;
    if (!watching_ || !(clocked || fell_again_ != 0 || unknown_clocks_ != 0)) {
        return;
    }
    watching_ = false;
    const auto report = [&](std::uint32_t pins, Wording wording) {
        checker_.report({time, Rule::never_addressed, 0, pins}, wording, checker_.name_pads(pins));
    };
    if (unknown_clocks_ != 0 && !clocked) {
        report(unknown_clocks_, {"no word arrived, and {} was X or Z", "drive {} to 0 and 1"});
    } else if (!clocked) {
        report(clocks_, {"the bus had traffic, but no pulse came on {}", "check the wiring of {}"});
    } else if (bus_ == Bus::i2c) {
        report(mask_of(Pin::sda),
               {"the clock ran, but {} never gave a START", "check the wiring of SCL and SDA"});
    } else if (!selected_) {
        report(mask_of(Pin::cs), {"the bus had traffic, but {} never selected the chip",
                                  "hold {} low while the words are sent"});
    } else {
        report(mask_of(Pin::cs),
               {"the bus had traffic, but no whole word came while {} selected the chip",
                "hold {} low from before a word's first clock or strobe until after its last"});
    }
}

void TrafficWatch::archive(Archive& archive) {
    if (archive.has_format(2)) {
        archive.fields(watching_, selected_, fell_, fell_again_, unknown_clocks_);
        archive.require((unknown_clocks_ & ~clocks_) == 0);
    } else {
        watching_ = false;
    }
}

} // namespace lcdsim::detail
