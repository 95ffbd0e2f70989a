// A chip of the C interface, for the length of a test.
#pragma once

#include "support/rig.hpp"

#include <catch2/catch.hpp>
#include <lcdsim/lcdsim.h>

namespace lcdsim::test {

using Bytes = std::vector<std::uint8_t>;

class Lcd {
public:
    explicit Lcd(const std::string& options) : chip_{lcdsim_open((options + " -q").c_str())} {
        INFO(lcdsim_error());
        REQUIRE(chip_ != nullptr);
    }
    Lcd(const Lcd&) = delete;
    Lcd& operator=(const Lcd&) = delete;
    ~Lcd() { lcdsim_close(chip_); }

    operator lcdsim_chip*() const { return chip_; }

    void reset() const {
        lcdsim_set_reset(chip_, 1);
        lcdsim_wait_ns(chip_, 1'000'000);
        lcdsim_set_reset(chip_, 0);
        lcdsim_wait_ns(chip_, 200'000'000);
    }

    [[nodiscard]] Names broken(lcdsim_severity at_least = LCDSIM_WAIVED) const {
        Names rules;
        for (std::size_t n = 0; const lcdsim_finding* finding = lcdsim_get_finding(chip_, n); ++n) {
            if (finding->severity >= at_least) {
                rules.insert(finding->rule);
            }
        }
        return rules;
    }

    [[nodiscard]] Bytes codes() const {
        const lcdsim_image& dots = *lcdsim_get_dots(chip_);
        return {dots.pixels, dots.pixels + std::ptrdiff_t{dots.width} * dots.height};
    }

    void spi(int a0, const Bytes& bytes) const {
        lcdsim_spi_write(chip_, a0, bytes.data(), bytes.size());
    }

    [[nodiscard]] std::size_t i2c(const Bytes& bytes) const {
        lcdsim_i2c_start(chip_);
        return lcdsim_i2c_write(chip_, bytes.data(), bytes.size());
    }

private:
    lcdsim_chip* chip_;
};

} // namespace lcdsim::test
