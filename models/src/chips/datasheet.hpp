// The facts about a kind of chip that hold whatever its straps.
#pragma once

#include "chips/ac_table.hpp"
#include "core/core.hpp"

namespace lcdsim::detail {

/// A display module that the setting `glass` knows, as the settings that it stands for.
struct GlassModule {
    std::string_view name;
    std::string_view segs;
    std::string_view coms;
    Settings straps{};
};

/// The parts of a board for which a chip has pads.
struct BoardOptions {
    int max_booster_stages = 0;     ///< 0 where a command sets them.
    bool external_supplies = false; ///< VOUT, V0 and the bias levels.
    bool external_levels = false;   ///< Only V0 and the bias levels.
    bool external_ratio = false;
    bool external_vref = false;
    bool external_clock = false;

    /// Where VDD2 must lie between VDD and so many volts above it.
    std::optional<double> most_vdd2_above_vdd;

    [[nodiscard]] bool takes_levels() const { return external_supplies || external_levels; }
};

/// Other parts, and how they differ from this chip.
struct OtherParts {
    std::string_view names;      ///< Apart by spaces.
    std::string_view difference; ///< A sentence about them, without its full stop.
};

struct BusTable {
    std::vector<Bus> buses;
    AcTable timing;
    bool reads_status = false;
};

struct Datasheet {
    std::string_view name;
    std::string_view summary;

    /// Names that find this chip. Those that mean the very same part have no difference.
    std::vector<OtherParts> spellings;

    /// Names that are refused, with this chip as the nearest. A variant's letters may follow each.
    std::vector<OtherParts> lookalikes;

    const CommandSet* commands = nullptr;
    Protocol protocol;

    VoltageRange vdd;
    std::vector<double> table_vdds;
    AcTable reset_timing;
    std::vector<BusTable> buses;

    BoardOptions board;
    std::vector<GlassModule> modules;
};

/// What a datasheet calls the pads of the MPU interface.
struct MpuPads {
    std::string_view reset;
    std::string_view select;
    std::string_view serial_clock;
    std::string_view serial_data;
};

/// The other pads have the same names in every datasheet.
PadNames pad_names(const MpuPads& pads);

} // namespace lcdsim::detail
