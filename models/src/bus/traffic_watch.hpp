// Watches the pins until the first word arrives, so that traffic which never gives one is reported.
#pragma once

#include "bus/receiver.hpp"

namespace lcdsim::detail {

class TrafficWatch {
public:
    TrafficWatch(Bus bus, Checker& checker);

    [[nodiscard]] bool watching() const { return watching_; }
    void dismiss() { watching_ = false; }

    void follow(const Stamp& stamp);
    void finish(Time time);
    void archive(Archive& archive);

private:
    Bus bus_;
    std::uint32_t clocks_; ///< The serial clock, or the strobes.
    Checker& checker_;

    bool watching_ = true;
    bool selected_ = false; ///< At any time.

    // Masks. One fall may be a pin taking up its idle level.
    std::uint32_t fell_ = 0;
    std::uint32_t fell_again_ = 0;
    std::uint32_t unknown_clocks_ = 0;
};

} // namespace lcdsim::detail
