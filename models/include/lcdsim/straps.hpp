// What only one chip has on its board. None of it needs SystemC.
#pragma once

#include <lcdsim/chip.hpp>

#include <cstdint>
#include <optional>

namespace lcdsim {

/// The pads that a board ties high or low. Config::bus stands for P/S and C86, Config::clock for
/// CLS, and Supply::external_ratio for IRS.
struct Nt7538Straps {
    /// DUTY1 and DUTY0: H and any, L and H, or L and L.
    enum class Duty : std::uint8_t { lines_65 = 65, lines_49 = 49, lines_33 = 33 };

    /// M/S: H or L.
    enum class Role : std::uint8_t { master, slave };

    Duty duty = Duty::lines_65;
    Role role = Role::master;

    /// A chip with these straps. Throws Error if it cannot be configured so.
    [[nodiscard]] Chip make_chip(const Config& config = {}) const;
};

/// The pads that a board ties high or low. Config::bus stands for PS2 to PS0, and Config::clock
/// for the level on OSC.
struct St7573Straps {
    /// MLB: L or H.
    enum class BitOrder : std::uint8_t { lsb_on_top, msb_on_top };

    /// PM: L starts V0 at 3.0 V, and H at 4.5 V.
    enum class V0Range : std::uint8_t { low, high };

    BitOrder mlb = BitOrder::lsb_on_top;
    V0Range pm = V0Range::low;

    /// A chip with these straps. Throws Error if it cannot be configured so.
    [[nodiscard]] Chip make_chip(const Config& config = {}) const;
};

/// The pads that a board ties high or low, and the OTP. Config::bus stands for IF3 to IF1.
struct St7586sStraps {
    /// What the one-time memory holds; Chip::nonvolatile() gives the two bytes in this order.
    struct Otp {
        std::uint8_t vop_offset = 0; ///< As the parameter of C7h.
        std::uint8_t n_line = 0x8C;  ///< As the parameter of B5h.
    };

    std::optional<Otp> otp; ///< Empty for a chip that was never programmed.
    bool extb = true; ///< The level of EXTB while its port is unbound; low permits programming.

    /// A chip with these straps. Throws Error if it cannot be configured so.
    [[nodiscard]] Chip make_chip(const Config& config = {}) const;
};

/// The pads that a board ties high or low. Config::bus stands for PS2 to PS0, Config::clock for
/// the level on OSC1, Supply::external_ratio for INTRS and Supply::external_vref for REF.
struct St7528Straps {
    /// MODE: L or H.
    enum class Mode : std::uint8_t { seg132_com128, seg160_com100 };

    Mode mode = Mode::seg132_com128;
    int sa = 0; ///< SA1 and SA0 (pads D1 and D0): the I2C address is 3Ch plus this.
    int mf = 0; ///< MF2 to MF0, read in the status.
    int ds = 2; ///< DS1 and DS0, read in the status.

    /// A chip with these straps. Throws Error if it cannot be configured so.
    [[nodiscard]] Chip make_chip(const Config& config = {}) const;
};

/// The pads that a board ties high or low, and the EEPROM. Config::bus stands for IF1 to IF3, and
/// Config::clock for CLS.
struct St7530Straps {
    /// M0: L or H.
    enum class Filter : std::uint8_t { stripe, sprd };

    Filter filter = Filter::stripe;
    int sa = 0; ///< SA1 and SA0 (pads D0 and D1): the I2C address is 3Ch plus this.

    /// The contrast offset VCON, six bits; empty for a chip that was never programmed.
    std::optional<std::uint8_t> eeprom;

    /// A chip with these straps. Throws Error if it cannot be configured so.
    [[nodiscard]] Chip make_chip(const Config& config = {}) const;
};

} // namespace lcdsim
