// How often a line of a capture does what a pin would do.
#pragma once

#include "capture/pins/preview.hpp"

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

namespace lcdsim::detail::capture {

using traffic::Line;

struct Evidence {
    int count = 0;           ///< The events for the role, less those against it; 0 at the least.
    bool odd_level = false;  ///< A select that is active high, or an A0 that begins with data.
    bool odd_timing = false; ///< It cuts words short, or moves at the wrong time.
};

/// How a select, a reset or the like stands while data is latched.
struct Gating {
    int latches = 0;
    int blocked = 0;           ///< The latches that it did not let through.
    int pulses = 0;            ///< To the blocking level and back.
    bool pulses_first = false; ///< One of them came before the first word.
    Time longest_pulse{};

    [[nodiscard]] bool mostly_blocks() const { return blocked * 2 > latches; }
    [[nodiscard]] bool seldom_blocks() const { return latches > 0 && blocked * 10 <= latches; }
};

struct Pace {
    int edges = 0;
    bool is_periodic = false; ///< It moves evenly from the start of the preview to its end.
};

struct SpiFraming {
    Line clock = 0;
    Line select = 0;
    int word_bits = 8;
    Line inverted = 0; ///< The select, if it is active high.

    friend bool operator<(const SpiFraming& a, const SpiFraming& b) {
        return std::tie(a.clock, a.select, a.word_bits, a.inverted) <
               std::tie(b.clock, b.select, b.word_bits, b.inverted);
    }
};

/// Reads the preview when it is first asked about it, and remembers its answers. A `clock` rises
/// where data is latched.
class TrafficEvidence {
public:
    TrafficEvidence(const Previewer& previewer, std::size_t length)
        : previewer_{previewer}, length_{length} {}

    /// Adds a line to the preview, unless that is full or has been read.
    void watch(PinSignal signal);

    /// 0 if the signal is not watched.
    [[nodiscard]] Line line_of(PinSignal signal) const;

    /// The signals that move, the busiest first.
    std::vector<PinSignal> busiest();

    Pace pace(Line line);
    Gating gating(Line clock, Line line, Level passing);

    /// How many more of the stretches between its edges hold whole words than do not. A0 and a
    /// select give more than 0, unless they never move.
    int word_alignment(Line clock, Line line, int word_bits);

    Evidence as_reset(Line clock, Line line);
    Evidence as_select(Line clock, Line line, int word_bits);
    Evidence as_spi_data(const SpiFraming& framing, Line line);
    Evidence as_a0(const SpiFraming& framing, Line line);
    Evidence as_i2c_data(Line clock, Line line);

private:
    static constexpr std::size_t most_word_bits = 9;

    /// How one line moves against the words of an SPI bus.
    struct Activity {
        std::array<int, most_word_bits> changes_before_bit{}; ///< Of the level that is latched.
        std::array<int, 4> edges_in_phase{}; ///< As the clock falls, is low, rises and is high.
        bool begins_high = false;
    };

    const Moments& moments();
    Evidence count_frames(const SpiFraming& framing);
    const Activity& activity(const SpiFraming& framing, Line line);

    const Previewer& previewer_;
    std::size_t length_;
    std::vector<PinSignal> watched_;
    std::optional<Moments> moments_;
    std::map<Line, Pace> paces_;
    std::map<std::tuple<Line, Line, Level>, Gating> gatings_;
    std::map<SpiFraming, Evidence> selects_;
    std::map<SpiFraming, std::array<Activity, max_preview_lines>> activities_;
    std::map<std::pair<Line, Line>, Evidence> i2c_pairs_;
};

} // namespace lcdsim::detail::capture
