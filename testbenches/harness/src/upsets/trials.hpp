// --upsets: strikes twins of a chip once its first picture has settled, and sees which recover.
#pragma once

#include "upsets/outcome.hpp"
#include "upsets/refresh.hpp"
#include "watch/tap.hpp"

namespace lcdsim::detail {

class UpsetTrials final : private WordTap, private InputListener {
public:
    explicit UpsetTrials(Chip& chip);
    ~UpsetTrials() override;

    /// Call it after Chip::finish(). Adds the note Rule::no_recovery if a twin has not recovered.
    UpsetOutcomes conclude();

private:
    struct Trial {
        UpsetOutcomes::Outcome outcome;
        std::optional<Chip>
            twin;               ///< Dropped once it is the control's equal, since it then stays so.
        bool has_shown = false; ///< Some settings show only in what is drawn next.
        bool needs_redraw = false;
    };

    void on_access(const Access& access) override { start_up_.on_access(access); }
    void on_reset(Time time, bool asserted) override { start_up_.on_reset(time, asserted); }

    void on_sample(PinSample sample) override { pass_on(sample.time, sample, false); }
    void on_call(const WordCall& call) override;
    void on_burst(const Burst& burst) override {
        pass_on(burst.first, burst, burst.reg == Register::data);
    }

    template <typename Input>
    void pass_on(Time time, const Input& input, bool is_data);
    void look(bool at_pause);
    void strike();
    void add_trial(Upset upset, std::string_view command, Chip twin);
    void follow_settings();
    void compare();
    void unmask();
    void advise(UpsetOutcomes& result);

    ChipRef chip_;
    StartUp start_up_;

    /// The twin that nothing strikes. The chip itself will not do, since it may get an injection,
    /// another temperature or a poke, which the twins do not.
    std::optional<Chip> control_;
    bool hears_control_ = false; ///< Whether `start_up_` is attached to it.

    // The last settings under which the control showed a picture, and the commands that led there.
    std::optional<Chip> sound_;
    std::vector<RefreshStep> sound_steps_;

    Time struck_at_{};
    std::vector<Trial> trials_;

    Time last_input_{};
    Time last_look_{};
    Time first_seen_ = never; ///< The picture, in a run that has no pause.
};

} // namespace lcdsim::detail
