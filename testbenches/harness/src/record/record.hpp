// The record of a run: as much of its input as is worth playing again, in bounded memory.
#pragma once

#include "inspection/chip_access.hpp"
#include "record/stretch.hpp"

#include <optional>

namespace lcdsim::detail::record {

/// Input that was not kept.
struct Gap {
    Time from{};               ///< The last input before it.
    Time to{};                 ///< The first input after it.
    std::uint64_t load = 0;    ///< Of its stretches that had a command, as Stretch::load() counts.
    bool cuts_transfer = true; ///< Unless it ends with a pause.
};

/// All that a record holds. A checkpoint opens it, and one follows each gap.
struct Excerpt {
    Traffic traffic;
    std::vector<Gap> gaps;
    std::vector<Time> bursts; ///< When each began.
};

/// Keeps the start-up, the latest input, and the commands nearest to where findings began and
/// ended. Injected upsets are left out, so a twin shows what the master alone would have done.
class Record final : private InputListener {
public:
    /// The load of a stretch. Saving a state costs as much as thousands of words, but few edges.
    static constexpr std::size_t load_of_edges = std::size_t{16} * 1024;
    static constexpr std::size_t load_of_words = std::size_t{96} * 1024;

    /// So many stretches of words are kept, or more of edges for the same load.
    static constexpr std::size_t least_stretches = 8;
    static constexpr std::size_t most_load = least_stretches * load_of_words;

    explicit Record(Chip& chip);
    Record(const Record&) = delete;
    Record& operator=(const Record&) = delete;
    ~Record();

    /// Of all that is kept.
    [[nodiscard]] std::size_t load() const;

    /// Of the stretches that begin no later than `time`.
    [[nodiscard]] std::size_t load_until(Time time) const;

    /// The beginning of what is kept, up to about `load`.
    [[nodiscard]] Excerpt excerpt(std::size_t load = SIZE_MAX) const;

private:
    struct Kept {
        Stretch stretch;
        std::uint64_t position = 0;  ///< The load of the whole run before it.
        std::uint64_t load_lost = 0; ///< Gap::load of the gap before it.
        bool follows_gap = false;
        bool follows_change = false; ///< The input before it does not lead to its state.
        bool follows_upset = false;  ///< Its state is not the master's work alone.
        bool follows_pause = false;
        bool is_all_pixels = false; ///< Known once it has ended.
    };

    /// What the chip has taken so far.
    struct Progress {
        std::uint64_t words = 0;
        std::uint64_t commands = 0;
    };

    void on_sample(PinSample sample) override;
    void on_call(const WordCall& call) override;
    void on_burst(const Burst& burst) override;
    void on_changed() override;

    Stretch& last() { return kept_.back().stretch; }

    /// Stretch::make_room(), in a new stretch if it is time for one.
    Time make_room(Time time);

    /// Inlined, it would cost every input a stack frame, and a word a tenth of its time.
    template <typename Input>
    [[gnu::noinline]] void add_without_room(const Input& input);

    void begin_stretch(Time time);
    [[nodiscard]] std::size_t full_load() const { return pins_ ? load_of_edges : load_of_words; }
    [[nodiscard]] Progress progress() const;
    [[nodiscard]] std::size_t least_telling() const;
    Stretch drop(std::size_t index);

    ChipRef chip_;
    std::vector<Kept> kept_;
    Progress at_start_;            ///< Of the last stretch.
    std::uint64_t words_seen_ = 0; ///< When a new stretch was last considered.
    std::optional<Pins> pins_;
    bool cut_short_ = false; ///< The last stretch lacks the end of a burst.
    bool changed_ = false;
    bool upset_ = false;
};

} // namespace lcdsim::detail::record
