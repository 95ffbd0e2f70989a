// Finds firmware that carries on after a reset as if its set-up were still in the chip.
#pragma once

#include "core/command.hpp"
#include "history/episode.hpp"
#include "scan/setup.hpp"

#include <bitset>

namespace lcdsim::detail {

/// It knows no chip: it learns which commands set what by seeing what each one changes.
class SetupWatch {
public:
    SetupWatch(Checker& checker, const CommandSet& commands)
        : episode_{checker, Rule::lost_setup, "", std::chrono::seconds{1}}, commands_{commands} {}

    // Each of these comes after the change.

    /// For a change that was neither a reset nor a command of the master.
    void follow(const ScanSetup& setup);
    void follow_command(const ScanSetup& setup, const CommandInfo& row, const Call& call, Time now);

    /// A reset command leaves some registers alone, and a pin or the power none.
    enum class Reset : std::uint8_t { command, pin, power };
    void follow_reset(const ScanSetup& setup, Reset kind, const MarkedTime& moment);

    /// A person sees a picture.
    void add_picture();

    /// The firmware has drawn, or turned the display on.
    void add_use(Time now);

    [[nodiscard]] const Episode& episode() const { return episode_; }
    void report(Time now);

    void finish(Time now) { episode_.extend(now); }
    void archive(Archive& archive);

private:
    enum Quantity : std::uint8_t { oscillator, supply, v0, bias, duty, booster, quantity_count };
    using Quantities = std::bitset<quantity_count>;
    using Values = std::array<double, quantity_count>;

    /// The last use of a command that changed something.
    struct Setter {
        const CommandInfo* row = nullptr;
        std::uint8_t code = 0;
        std::array<std::uint8_t, max_parameters> parameters{};
        Quantities sets;
    };

    struct Setup {
        Values values{};
        std::vector<Setter> setters; ///< In the order in which they were sent.
    };

    [[nodiscard]] bool switches_on(const ScanSetup& setup, const CommandInfo& row) const;
    static Values values_of(const ScanSetup& setup);
    static Quantities differences(const Values& a, const Values& b);
    [[nodiscard]] bool anything_is_lost() const;
    [[nodiscard]] std::string describe(Quantity quantity) const;
    void archive_setup(Archive& archive, Setup& setup) const;

    Episode episode_;
    const CommandSet& commands_;

    Setup present_;
    bool display_on_ = false; // These two are taken from the chip again when it is restored.
    bool asleep_ = false;
    Setup shown_; ///< Under the last picture that had lost nothing.
    Quantities lost_;
    Reset reset_kind_ = Reset::pin;
    MarkedTime reset_;
};

} // namespace lcdsim::detail
