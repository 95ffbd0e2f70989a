// The display side of a chip: scan, supply and glass, and the checks on how they are driven.
#pragma once

#include "scan/diagnosis.hpp"
#include "scan/fault_watch.hpp"

namespace lcdsim::detail {

class Panel {
public:
    Panel(PanelFacts facts, const Config& config, const ScanSource& source, Checker& checker,
          const Observers& observers);

    [[nodiscard]] const PanelFacts& facts() const { return facts_; }

    [[nodiscard]] const WiredGlass& glass() const { return glass_; }

    /// Fill it in, then call update().
    ScanSetup& setup() { return setup_; }
    [[nodiscard]] const ScanSetup& setup() const { return setup_; }
    void update(Time time, bool in_reset);

    void set_reset_unknown(bool unknown) { reset_unknown_ = unknown; }

    /// Reports the faults that the last update() has made due.
    void check(Time time);

    /// DDRAM has changed.
    void touch() { scan_.touch(); }

    [[nodiscard]] Time due() const { return std::min(scan_.due(), checks_due_); }

    /// When DC will have lasted long enough to be reported, whether the scan is observed or not.
    /// A run that ends in its start-up is not kept going for that.
    [[nodiscard]] Time alarm() const { return dc_ == Dc::no_clock_yet ? never : dc_due_; }

    void advance(Time time);
    void clock_edge(Time time, std::optional<bool> polarity);

    /// Judges what the glass shows in the end. Whatever DC or fault stands then would last.
    void finish(Time time);

    [[nodiscard]] Time settled_at(Time now) const { return scan_.settled_at(now); }

    /// The figures that are cheap enough to take at every command.
    struct Figures {
        double v0 = 0; ///< As the regulator is set.
        int bias = 0;
        int duty = 0;
        double frame_hz = 0;
    };
    [[nodiscard]] Figures figures() const;

    /// Says what changed, such as ", V0 = 7.05 V".
    [[nodiscard]] std::string changes_since(const Figures& before) const;

    [[nodiscard]] double v0() const { return awake() ? supply_.v0 : 0; }
    [[nodiscard]] SupplyLevels supply() const { return {v0(), supply_.bias}; }
    [[nodiscard]] bool in_reset() const { return in_reset_; }
    [[nodiscard]] PanelView view() const;
    [[nodiscard]] DisplayState state() const;
    [[nodiscard]] Dots dots() const;
    [[nodiscard]] std::vector<float> dot_volts() const;
    void draw(Picture& picture) const;

    void archive(Archive& archive);

private:
    enum class Dc : std::uint8_t { none, stopped_clock, n_line, no_clock_yet };

    [[nodiscard]] bool awake() const { return !in_reset_ && !setup_.asleep; }
    [[nodiscard]] CodeVolts volts_by_code() const;
    void watch_faults(Time time);
    void plan() { checks_due_ = std::min(dc_due_, faults_.due()); }
    [[nodiscard]] Dc dc() const;
    [[nodiscard]] Time dc_patience() const;
    void watch_dc(Time time);
    void report_dc(Time time);
    void end_dc(Time time);

    PanelFacts facts_;
    const Config& config_;
    const ScanSource& source_;
    Checker& checker_;
    const Observers& observers_;

    ScanSetup setup_;
    SupplyLevels supply_;
    double announced_v0_ = 0;
    bool in_reset_ = false;
    bool reset_unknown_ = false;
    Scan scan_;
    WiredGlass glass_;

    Dc dc_ = Dc::none;
    Time dc_since_{};
    Time dc_due_ = never;
    FaultWatch faults_;
    Time checks_due_ = never;
};

} // namespace lcdsim::detail
