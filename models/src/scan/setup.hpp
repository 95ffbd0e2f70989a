// What a chip's registers ask of the scan and the supply, in terms that no chip owns.
#pragma once

#include "inspection/glass_map.hpp"
#include "scan/fault.hpp"
#include "scan/power_facts.hpp"
#include "scan/remedies.hpp"

#include <lcdsim/display.hpp>
#include <lcdsim/observer.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

inline constexpr int max_lines = 160;
inline constexpr int max_segs = 384;
inline constexpr int max_codes = 32;
inline constexpr int max_frc_frames = 4;

/// DDRAM, or something that is laid out like it.
using Memory = std::vector<std::uint8_t>;

/// Room for the code of every SEG.
using RowCodes = std::array<std::uint8_t, max_segs>;

/// What the straps fix for good.
struct PanelFacts {
    enum class Levels : std::uint8_t {
        six,      ///< VSS, V4, V3, V2, V1 and V0.
        symmetric ///< SEGs between VSS and VG; COMs at XV0, VM or V0.
    };
    using Filter = ColourFilter;

    Geometry geometry;
    Levels levels = Levels::six;
    Filter filter = Filter::none;
    std::vector<Pad> coms_in_use;                   ///< Empty for all.
    SyncLevels idle_sync{false, true, false, true}; ///< While the scan stands.

    /// Stripes come in threes, which may leave a SEG that DDRAM does not reach.
    [[nodiscard]] int segs_in_use() const {
        return filter == Filter::stripe ? geometry.segs / 3 * 3 : geometry.segs;
    }
};

/// The lines of a frame. The line counter is loaded as a frame begins, so a new one waits for that.
struct FrameLayout {
    static constexpr int blank = -1;

    struct Line {
        int com = 0; ///< Geometry::coms for the icon common.
        int row = 0; ///< The DDRAM row, or `blank`.
    };

    int duty = 0;
    std::array<Line, max_lines> lines{};

    void add(int com, int row) { lines.at(static_cast<std::size_t>(duty++)) = {com, row}; }

    /// Gives it the lines `line_at(0)` and so on. `count` is at most max_lines.
    template <typename LineAt>
    void assign(int count, LineAt line_at) {
        duty = count;
        for (int n = 0; n < count; ++n) {
            lines[static_cast<std::size_t>(n)] = line_at(n);
        }
    }

    /// For each common, whether a line selects it.
    [[nodiscard]] std::array<bool, max_lines + 1> scanned_coms() const {
        std::array<bool, max_lines + 1> scanned{};
        for (const Line& line : *this) {
            scanned[static_cast<std::size_t>(line.com)] = true;
        }
        return scanned;
    }

    [[nodiscard]] const Line* begin() const { return lines.data(); }
    [[nodiscard]] const Line* end() const { return lines.data() + duty; }
};

/// For how many steps of its line a dot of each code is driven, in each frame of the FRC cycle.
struct GrayScale {
    using Widths = std::array<std::uint8_t, max_codes>;

    int steps = 1;
    int frames = 1;
    std::array<Widths, max_frc_frames> widths{{{0, 1}}};
};

struct Inversion {
    int lines = 0;                    ///< 0 inverts once a frame.
    bool restarts_with_frame = false; ///< Each frame counts anew, from the opposite polarity.
};

struct SupplySetup {
    bool booster = true;
    bool regulator = true;
    bool follower = true;
    double v0 = 0; ///< What the regulator aims for, at the present temperature.
    int bias = 1;

    /// The most V0 that the booster allows, over VDD2; empty for ample.
    std::optional<double> boost;
    bool booster_stalled = false; ///< It is on, but has no clock.
    bool vout_bounds_external_v0 = false;
};

/// One row of a datasheet's operating conditions.
struct Rating {
    enum class Quantity : std::uint8_t {
        temperature,
        external_clock, ///< In kHz.
        frame_rate,
        vdd2,
        external_vref,
        external_vout,
        booster_output,
        v0,
        vg,
    };

    Quantity quantity = Quantity::temperature;
    std::string_view name;
    double low = 0;
    double high = 0;
};

struct ScanSetup {
    enum class Content : std::uint8_t { ram, inverse, all_on, all_off };

    /// What the pads do while the display is off.
    enum class Off : std::uint8_t { scan_blank_lines, ground };

    enum class Indicator : std::uint8_t { off, slow_blink, fast_blink, on };

    /// All-on has priority over inversion.
    static constexpr Content content_of(bool all_on, bool inverse) {
        return all_on ? Content::all_on : inverse ? Content::inverse : Content::ram;
    }

    FrameLayout layout;
    double frame_hz = 0;        ///< From the internal oscillator.
    double clocks_per_line = 1; ///< Of the clock pad.
    bool oscillator_on = true;

    bool asleep = false;
    bool display_on = false;
    Off off = Off::scan_blank_lines;
    Content content = Content::ram;
    GrayScale gray;
    Inversion inversion;
    Indicator indicator = Indicator::off; ///< While lit or blinking it keeps the clock awake.
    SupplySetup supply;
    const PowerFacts* power = &no_power_facts;

    std::vector<Rating> ratings; ///< Those that hold with these registers.
    std::vector<Fault> faults;   ///< Those that no rating describes.
};

/// What the display side asks of a chip.
class ScanSource {
public:
    /// Gives the code of every SEG.
    virtual void read_row(int row, std::uint8_t* codes) const = 0;

    /// Gives the highest code where all of a dot was written, and 0 where none of it was.
    virtual void read_written(int row, std::uint8_t* codes) const = 0;

    /// The same as read_row(), from another memory than DDRAM.
    virtual void decode_row(const Memory& memory, int row, std::uint8_t* codes) const = 0;

    /// They suit the registers and the board as they are now.
    [[nodiscard]] virtual Remedies remedies() const = 0;

protected:
    ~ScanSource() = default;
};

} // namespace lcdsim::detail
