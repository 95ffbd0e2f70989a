// Follows a chip through its run, for the timeline and for what is wrong only because it lasts.
#pragma once

#include "core/controller.hpp"
#include "history/contrast_watch.hpp"
#include "history/flicker_watch.hpp"
#include "history/setup_watch.hpp"
#include "history/supply_watch.hpp"
#include "history/timeline.hpp"
#include "history/unseen_drawing_watch.hpp"
#include "history/word_clock.hpp"
#include "scan/panel.hpp"

namespace lcdsim::detail {

/// Commands, resets and power are followed as they come. Pixels are not: DDRAM is looked at about
/// once a frame, and only if words have arrived. Nothing here asks for a kernel event, so what
/// falls due in a pause is found when the chip is next told the time.
class History {
public:
    History(const Panel& panel, const Controller& controller, Checker& checker);

    /// Who changed the registers, the pins or the board.
    enum class Origin : std::uint8_t { master, surroundings };

    /// Every word must be added to it.
    WordClock& word_clock() { return words_; }
    [[nodiscard]] const WordClock& word_clock() const { return words_; }

    /// A run of pixel data begins.
    void begin_drawing(Time now);

    /// The panel has been updated.
    void follow(Time now, bool powered, Origin origin);

    // These come after follow().
    void follow_command(Time now, const CommandInfo& row, const Call& call, Origin origin);
    void follow_reset(Time now, SetupWatch::Reset kind);
    void follow_board() { watches_->setup.follow(panel_.setup()); }

    /// DDRAM was changed by something else than words.
    void follow_ram(Time now);

    void check_power_cut(Time now) { watches_->supply.check_power_cut(now, panel_.view()); }
    void add_injection(Time now, Upset upset);

    [[nodiscard]] Time due() const { return due_; }

    /// Does what is due(), to which the panel must have advanced. No input comes before `until`.
    void advance(Time until);

    void finish(Time now);

    /// Without the bus load.
    [[nodiscard]] RunHistory until(Time now) const;

    /// The timeline belongs to the run and is not saved. After loading, follow() must come.
    void archive(Archive& archive);

private:
    struct Watches {
        Watches(Checker& checker, const CommandSet& commands);

        SetupWatch setup;
        SupplyWatch supply;
        ContrastWatch contrast;
        UnseenDrawingWatch unseen;
        FlickerWatch flicker;
        Episode snow;
        Episode slow_scan;
    };

    void set_to_present(MarkedTime& moment, Time now) const;
    [[nodiscard]] Sight present_sight() const;
    void resume(Time now);
    void look(Time now);
    bool look_at_ram();
    void see(const MarkedTime& cause);
    void report_unseen_drawing();
    void report_due(Time now, bool at_end);
    void plan();

    WordClock words_;
    Time due_{};
    const Panel& panel_;
    const Controller& controller_;
    Checker& checker_;
    std::optional<Watches> watches_; ///< Never empty; an old saved state makes them anew.

    StateTimeline timeline_;
    std::vector<InjectedUpset> injections_;
    bool powered_ = true;
    bool resuming_ = true;

    Sight sight_;
    Time sight_since_{};
    GlassContent on_glass_ = GlassContent::nothing;

    MarkedTime command_; ///< The last that could change the sight.
    MarkedTime
        drawing_; ///< The mark of the last run of data, and the time of the last word looked at.

    // Since the last look.
    Time last_look_{};
    std::uint64_t words_looked_at_ = 0;
    bool setup_changed_ = true;
    Memory seen_ram_;
};

} // namespace lcdsim::detail
