// How the chips of the NT7538's family differ. All have 132 x 65 bits of DDRAM in nine pages, and
// the same basic commands.
#pragma once

#include "core/command.hpp"
#include "scan/setup.hpp"

namespace lcdsim::detail {

class FamilyController;

using FamilyCommands = CommandTable<FamilyController>;

/// The basic commands and a member's own, in the order of their codes.
FamilyCommands with_basic_commands(std::vector<FamilyCommands::Row> own);

/// The action of E2h, for a member on which it is less than the reset pin.
void reset_addressing_and_regulator(FamilyController& model, Call& call);

/// The action of F8h, for a member that has FamilyMember::Booster::selectable.
void select_booster(FamilyController& model, Call& call);

struct FamilyMember {
    struct Duty {
        int lines; ///< The icon line included.
        double oscillator_hz;
        int clocks_per_line;

        /// For a datasheet that gives only the frame rate.
        static constexpr Duty at_rate(int lines, double frame_hz) {
            return {lines, lines * frame_hz, 1};
        }
    };

    struct Regulator {
        std::array<double, 8> ratios{}; ///< 1 + Rb/Ra, for 20h to 27h.
        double reference_volts = 0;
        std::array<double, 2> percent_per_degree{}; ///< After a reset, and as a command may choose.
    };

    struct Booster {
        int stages = 0; ///< After a reset, unless the board states its capacitors.

        /// The stages for each value of F8h's second byte; 0 for an undefined one.
        std::vector<int> selectable{};

        /// The most that a board may give it at this VDD2; null if its capacitors are on the die.
        int (*most_stages)(double vdd2) = nullptr;
    };

    /// What the status byte's D7, D6 and D5 are when they are 1. D4 is always the reset.
    struct Status {
        enum class D7 : std::uint8_t { busy, never };
        enum class D6 : std::uint8_t { segs_normal, segs_reversed };
        enum class D5 : std::uint8_t { display_off, display_on };
        D7 d7 = D7::busy;
        D6 d6 = D6::segs_normal;
        D5 d5 = D5::display_off;
    };

    /// When A1h mirrors: as DDRAM is scanned, or as it is written and read.
    enum class Mirror : std::uint8_t { on_scan, on_access };

    /// What AEh does without A5h.
    enum class DisplayOff : std::uint8_t { scans_blank_lines, grounds_pads, sleeps };

    /// What C8h reverses in time. The picture is the same.
    enum class Flip : std::uint8_t { com_order, row_order };

    /// What the CL pad takes in place of the oscillator.
    enum class ExternalClock : std::uint8_t { line_clock, oscillator };

    FamilyCommands commands;
    std::string_view remark_on_unknown{}; ///< Ends the message about a code that `commands` lack.

    std::vector<Duty> duties{}; ///< From the fewest lines to the most.
    Regulator regulator{};
    Booster booster{};
    Status status{};
    PanelFacts::Levels levels = PanelFacts::Levels::six;
    Mirror mirror = Mirror::on_access;
    DisplayOff display_off = DisplayOff::scans_blank_lines;
    Flip flip = Flip::com_order;
    ExternalClock external_clock = ExternalClock::oscillator;
    bool has_slave_mode = false;
    SyncLevels idle_sync = PanelFacts{}.idle_sync; ///< CL, FR, /DOF and FRS while the scan stands.

    PowerFacts power{};
    bool only_reset_drains = false; ///< Sleep leaves the LCD supply's capacitors charged.

    /// Enters the operating conditions that hold with the present registers.
    void (*rate)(const FamilyController& model, ScanSetup& setup) = nullptr;
};

} // namespace lcdsim::detail
