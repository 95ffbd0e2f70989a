// The scan generator. It is a function of time and state: nothing here runs until advance() is
// told a later time, and then it does only the work that someone can see.
#pragma once

#include "base/observers.hpp"
#include "scan/line_counter.hpp"
#include "scan/pad_drivers.hpp"

#include <lcdsim/config.hpp>

namespace lcdsim::detail {

class Scan {
public:
    /// An external clock that has no edge for this long has stopped.
    static constexpr Time clock_timeout = std::chrono::milliseconds{20};

    Scan(const PanelFacts& facts, const ScanSetup& setup, const Clock& clock,
         const ScanSource& source, const Observers& observers);

    /// Follows a change of the setup, of the reset pin or of the observers.
    void update(Time time, bool in_reset, SupplyLevels supply);

    /// DDRAM has changed.
    void touch() { changed_ = true; }

    [[nodiscard]] Time due() const { return due_; }
    void advance(Time time);

    /// A rising edge on the clock pad. A slave passes the polarity that its master gives.
    void clock_edge(Time time, std::optional<bool> polarity);

    [[nodiscard]] bool running() const { return running_; }

    /// Whether it has run since the last reset.
    [[nodiscard]] bool begun() const { return begun_; }

    /// Whether the lines that it latches are reaching the glass.
    [[nodiscard]] bool showing() const { return running_ && shows_ram(); }

    /// Whether the pads carry drive levels rather than VSS.
    [[nodiscard]] bool driving() const;

    [[nodiscard]] Time stopped_at() const { return stopped_at_; }
    [[nodiscard]] Time settled_at(Time now) const;
    [[nodiscard]] double frame_hz() const;

    /// Of the external clock: 0 without one, or until a line of it has been measured.
    [[nodiscard]] double external_hz() const;

    [[nodiscard]] std::uint64_t frame() const { return counter_.position().frame; }

    /// Of the frame in progress.
    [[nodiscard]] const FrameLayout& layout() const { return layout_; }

    /// The codes that each line had when it was last latched, laid out like Dots::codes.
    [[nodiscard]] const std::vector<std::uint8_t>& latched() const { return latched_; }

    /// The codes that a line would be latched with if the display were on.
    void render(FrameLayout::Line line, std::uint8_t* codes) const;

    void archive(Archive& archive);

private:
    [[nodiscard]] bool shows_ram() const { return setup_.display_on && !setup_.asleep; }
    [[nodiscard]] bool has_frames() const;
    [[nodiscard]] bool has_clock() const;
    [[nodiscard]] bool follows_pin() const { return clock_.source == Clock::Source::pin; }
    [[nodiscard]] Time line_period() const;
    [[nodiscard]] Time line_end() const;
    [[nodiscard]] std::uint8_t* row_of(int com);

    void stop(Time time);
    void begin_line(Time time, std::optional<bool> master_polarity = std::nullopt);
    void begin_frame(Time time);
    void latch();
    void skip_unwatched_lines(Time now, Time until);
    void run_through_frame(Time until);
    void skip_idle_frames(Time until);

    void drive_outputs(Time time);
    void drive_pads(Time time);
    void drive_sync(Time time);
    [[nodiscard]] bool indicator_lit() const;
    void plan();

    Time due_ = never;
    bool changed_ = true;        ///< Since this frame began.
    bool changed_before_ = true; ///< During the frame before, so that some lines may be behind.

    bool layout_outdated_ = true;

    const PanelFacts& facts_;
    const ScanSetup& setup_;
    const Clock& clock_;
    const ScanSource& source_;
    const Observers& observers_;

    bool in_reset_ = false;
    bool running_ = false;
    bool begun_ = false; ///< A line was latched since the last reset.
    LineCounter counter_;
    FrameLayout layout_;
    Time line_start_{};
    Time period_{1};
    Time stopped_at_{};
    std::vector<std::uint8_t> latched_;

    Time last_clock_edge_{};
    double clocks_in_line_ = 0;
    std::uint32_t edges_in_line_ = 0;
    std::uint32_t edges_in_last_line_ = 0;

    PadDrivers drivers_;
    Time next_pad_step_ = never;
    Time next_sync_step_ = never;
};

} // namespace lcdsim::detail
