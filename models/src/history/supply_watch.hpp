// Finds an LCD supply that runs with the display off, beyond a real booster, or into a power cut.
#pragma once

#include "history/episode.hpp"
#include "scan/sight.hpp"

namespace lcdsim::detail {

class SupplyWatch {
public:
    explicit SupplyWatch(Checker& checker)
        : idle_{checker, Rule::idle_supply, "", std::chrono::seconds{10}},
          overload_{checker, Rule::weak_booster, "", patience::start_up}, checker_{checker} {}

    void follow(const Sight& sight, const MarkedTime& cause);

    /// The power is about to be cut.
    void check_power_cut(Time now, const PanelView& view);

    [[nodiscard]] Time due() const { return std::min(idle_.due(), overload_.due()); }
    void report_due(Time now, bool at_end, const PanelView& view);

    void finish(Time now) {
        idle_.extend(now);
        overload_.extend(now);
    }
    void archive(Archive& archive);

private:
    void report_idling(Time now, const PanelView& view);
    void report_overload(Time now, const PanelView& view);

    Episode idle_;
    Episode overload_;
    Checker& checker_;
    bool running_ = false;
    Time stopped_at_ = long_ago;
    bool stopped_by_reset_ = false;
};

} // namespace lcdsim::detail
