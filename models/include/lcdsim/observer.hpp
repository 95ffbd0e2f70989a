// Watching a chip at work. Models open no file and print nothing; observers do.
#pragma once

#include <lcdsim/findings.hpp>
#include <lcdsim/types.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lcdsim {

/// What the command decoder expects of the next word.
enum class DecoderState : std::uint8_t { reset, idle, parameter, ram_write, ram_read };

/// "reset", "idle", "parameter", "ram-write" or "ram-read".
std::string_view to_string(DecoderState state);

/// One word that crossed the bus, without I2C or length framing, and what the chip made of it.
struct Access {
    /// What the chip took the word for.
    enum class Role : std::uint8_t {
        command,
        parameter,
        pixel,  ///< Written to or read from DDRAM.
        dummy,  ///< A read that returned a stale bus holder.
        status, ///< A read with A0 low.
        ignored ///< Lost in a reset, or data that nothing asked for.
    };

    Time time{}; ///< When it was latched.
    Register reg = Register::command;
    std::uint16_t value = 0;
    bool is_read = false;
    Role role = Role::command;
    std::string_view command; ///< The name of the command that the word is part of, or empty.
    bool executed = false;    ///< The word completed its command; Chip::explain() tells the effect.

    // After the word.
    DecoderState state = DecoderState::idle;
    int column = 0;
    int row = 0; ///< The page, on a chip that has pages.
};

/// One time that a rule was broken. For a timing rule, `from` and `to` are the interval's edges.
struct Violation {
    Time time{};
    Time from{};
    Time to{};
};

/// Where the scan stands.
struct ScanPosition {
    std::uint64_t frame = 0; ///< Counts the frames.
    int line = 0;            ///< The place in the frame, from 0; not the number of a COM.
    bool polarity = false;   ///< The datasheets' M, or FR.
};

/// The levels of all driver outputs. Valid only during the call that passes it.
struct PadLevels {
    /// A rail is one of the voltages between which the pads switch.
    static constexpr std::size_t rail_count = 8;

    const std::uint8_t* rails = nullptr;         ///< For each Geometry::index(), one of the rails.
    std::array<double, rail_count> rail_volts{}; ///< The voltage of each rail.

    /// The voltage of the pad at this Geometry::index().
    [[nodiscard]] double volts(std::size_t pad_index) const { return rail_volts[rails[pad_index]]; }
};

/// The timing outputs with which a chip leads others, and its static indicator.
struct SyncLevels {
    bool cl = false;    ///< The display clock.
    bool fr = false;    ///< The drive polarity.
    bool dof_n = false; ///< Low blanks the display.
    bool frs = false;   ///< The static indicator shows while it differs from `fr`.
};

/// The calls that an observer wants. The others cost nothing; findings and resets always come.
struct Interests {
    bool pins = false;     ///< Observer::on_pins().
    bool accesses = false; ///< Observer::on_access().
    bool lines = false;    ///< Observer::on_line().
    bool pads = false;     ///< Observer::on_pads().
    bool sync = false;     ///< Observer::on_sync().
    bool frames = false;   ///< Observer::on_frame().

    /// Have the kernel make each call at its own time, instead of catching up at the next access.
    bool live = false;
};

/// Derive from it, and pass it to Chip::attach().
///
/// Calls come in order of time, except that an I2C edge is judged only once it has outlasted the
/// spike filter, so what follows from it may be up to 50 ns older than the call before. A call may
/// use the const members of the chip, and no others.
class Observer {
public:
    Observer() = default;
    Observer(const Observer&) = delete;
    Observer& operator=(const Observer&) = delete;
    virtual ~Observer() = default;

    /// Asked once, by Chip::attach().
    [[nodiscard]] virtual Interests interests() const { return {}; }

    /// The levels that a time stamp ended with, before the chip acts on them.
    virtual void on_pins(Time /*time*/, Pins /*pins*/) {}

    /// The reset pin changed.
    virtual void on_reset(Time /*time*/, bool /*asserted*/) {}

    /// A word was written or read.
    virtual void on_access(const Access& /*access*/) {}

    /// Comes for every repeat; `finding` already counts it. `index` is its place in findings().
    virtual void on_finding(std::size_t /*index*/, const Finding& /*finding*/,
                            const Violation& /*violation*/) {}

    /// Chip::set_temperature() was called.
    virtual void on_temperature(Time /*time*/, double /*celsius*/) {}

    /// Comes on attaching and on each change.
    virtual void on_v0(Time /*time*/, double /*volts*/) {}

    /// A line was latched.
    virtual void on_line(Time /*time*/, ScanPosition /*position*/) {}

    /// Comes on attaching and whenever a level may have changed.
    virtual void on_pads(Time /*time*/, const PadLevels& /*levels*/) {}

    /// Comes on attaching and whenever a level may have changed.
    virtual void on_sync(Time /*time*/, SyncLevels /*levels*/) {}

    /// A frame ended, or the scan stopped, and Chip::picture() may differ from the last time.
    virtual void on_frame(Time /*time*/) {}

    /// Chip::finish() was called.
    virtual void on_finish(Time /*time*/) {}

    /// The chip is being destroyed and has detached this observer.
    virtual void on_chip_destroyed() {}

    /// The chip's supplies were cut or brought back.
    virtual void on_power(Time /*time*/, bool /*on*/) {}

    /// An upset of Chip::inject() is about to strike.
    virtual void on_upset(Time /*time*/, Upset /*upset*/) {}

    /// Comes for every repeat of one of Chip::notes().
    virtual void on_note(const Finding& /*note*/) {}

    /// The scan is about to run from `now` to `until`, with nothing else happening. Lines that end
    /// before the time that this returns may be left out of on_line(), on_pads() and on_sync().
    [[nodiscard]] virtual Time scan_wanted_from(Time now, Time /*until*/) const { return now; }
};

} // namespace lcdsim
