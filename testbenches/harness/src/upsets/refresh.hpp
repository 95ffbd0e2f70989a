// The commands that firmware should send again and again, so that the picture survives upsets.
#pragma once

#include <lcdsim/catalog.hpp>

#include <set>

namespace lcdsim::detail {

/// A command with its parameters, or a wait.
struct RefreshStep {
    struct Word {
        Register reg = Register::command;
        std::uint16_t value = 0;
    };

    std::vector<Word> words;
    Time wait{};
    std::string_view name{}; ///< Of the command.
};

/// The registers, but for the address counters, which a driver sets before it draws.
RegisterValues settings_of(const Chip& chip);

/// The start-up that a firmware sent, since the last reset and without its pixels.
class StartUp final : public Observer {
public:
    void on_access(const Access& access) override;
    void on_reset(Time time, bool asserted) override;

    /// Until the next reset, a command now replaces its last use, so that the values stay current.
    void close() { is_closed_ = true; }

    [[nodiscard]] bool is_inside_a_command() const { return !open_.words.empty(); }
    [[nodiscard]] bool is_drawing() const { return is_drawing_; }
    [[nodiscard]] const std::vector<RefreshStep>& steps() const { return steps_; }

private:
    [[nodiscard]] Interests interests() const override;
    void add(const RefreshStep& step);

    std::vector<RefreshStep> steps_;
    RefreshStep open_;
    Time last_word_{};
    bool is_closed_ = false;
    bool is_drawing_ = false;
};

/// Finds refreshes by trying them on twins.
class Refresher {
public:
    /// `sound` shows the picture, and must outlive this.
    Refresher(const Chip& sound, const std::vector<RefreshStep>& start_up);

    /// Whether there is a refresh that undoes the upset, and is safe to send under the picture.
    [[nodiscard]] bool can_undo(Upset upset) const { return undo(safe_steps_, upset).has_value(); }

    /// "A0h, 81h 20h and AFh": a refresh that undoes each of them, and has no step to spare.
    /// It is empty if they need none.
    [[nodiscard]] std::string shortest_for(const std::vector<Upset>& upsets) const;

private:
    using Steps = std::vector<RefreshStep>;

    [[nodiscard]] bool is_safe(const Steps& steps) const;

    /// What is amiss although the picture is back.
    struct Remains {
        std::set<std::string> lost_settings; ///< They may spoil what is drawn next.
        std::uint64_t broken_flows = 0;
    };

    /// Empty unless the steps undo the upset.
    [[nodiscard]] std::optional<Remains> undo(const Steps& steps, Upset upset) const;

    const Chip& sound_;
    Steps safe_steps_;
    RegisterValues after_safe_steps_;
};

} // namespace lcdsim::detail
