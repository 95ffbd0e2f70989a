// The commands that firmware should send again and again, so that the picture survives upsets.
#pragma once

#include <lcdsim/catalog.hpp>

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

/// The start-up that a firmware sent, since the last reset and without its pixels.
class StartUp {
public:
    void add(const Access& access);
    void clear() { steps_.clear(); }
    [[nodiscard]] bool is_inside_a_command() const { return !open_.words.empty(); }
    [[nodiscard]] const std::vector<RefreshStep>& steps() const { return steps_; }

private:
    std::vector<RefreshStep> steps_;
    RefreshStep open_;
    Time last_word_{};
};

/// Finds refreshes by trying them on twins.
class Refresher {
public:
    /// `sound` shows the picture, and must outlive this.
    Refresher(const Chip& sound, const StartUp& start_up);

    /// Whether there is a refresh that undoes the upset, and is safe to send under the picture.
    [[nodiscard]] bool can_undo(Upset upset) const { return undo(safe_steps_, upset).has_value(); }

    /// "A0h, 81h 20h and AFh": a refresh that undoes each of them, and has no step to spare.
    [[nodiscard]] std::string shortest_for(const std::vector<Upset>& upsets) const;

private:
    using Steps = std::vector<RefreshStep>;

    [[nodiscard]] bool is_safe(const Steps& steps) const;

    /// Empty unless the steps undo the upset; else how often they break a flow of the datasheet.
    [[nodiscard]] std::optional<std::uint64_t> undo(const Steps& steps, Upset upset) const;

    const Chip& sound_;
    Steps safe_steps_;
    RegisterValues after_safe_steps_;
};

} // namespace lcdsim::detail
