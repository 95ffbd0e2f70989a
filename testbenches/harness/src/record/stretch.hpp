// A saved state, and the input that followed it.
#pragma once

#include "record/traffic.hpp"

#include <utility>

namespace lcdsim::detail::record {

/// An edge or a call takes eight bytes, and a word of a burst no more than it has.
///
/// Adding one is on the way of every edge and word, so it only stores. Whatever else may be needed
/// is done by make_room(), when has_room() says so.
class Stretch {
public:
    /// `memory` is a stretch that is done with. Filling fresh pages would cost more than the rest.
    Stretch(Checkpoint start, Stretch&& memory);
    Stretch() = default;

    [[nodiscard]] const Checkpoint& start() const { return start_; }

    /// The time of the last input.
    [[nodiscard]] Time end() const { return end_; }

    /// As Traffic::load() counts.
    [[nodiscard]] std::size_t load() const { return load_; }

    /// Such as lies between two updates of a display.
    static constexpr Time long_pause = std::chrono::milliseconds{1};

    [[nodiscard]] bool pauses_before(Time time) const { return time - end_ >= long_pause; }

    /// Whether an input at `time` may be added. It may not after a long pause, or out of order.
    [[nodiscard]] bool has_room(Time time) const {
        return load_ < room_until_ && time >= end_ && !pauses_before(time);
    }

    /// Makes room for one input at `time`, and for some more while the load is below `until`.
    /// Returns the time to give that input.
    Time make_room(Time time, std::size_t until);

    /// The next input must wait for make_room().
    void close() { room_until_ = 0; }

    void add(PinSample sample) {
        if (const std::uint32_t unknown = sample.pins.unknown & payload_mask; unknown != unknown_) {
            unknown_ = unknown;
            add(sample.time, Tag::unknown_pins, unknown);
        }
        add(sample.time, Tag::sample, sample.pins.high & payload_mask);
    }

    void add(const WordCall& call) {
        add(call.time, Tag::call,
            static_cast<std::uint32_t>(call.kind) << kind_shift |
                static_cast<std::uint32_t>(call.reg) << register_shift | call.value);
        ++load_;
    }

    void add(const Burst& burst, std::size_t word_bytes);

    /// Adds the inputs to `traffic`, a burst as single words, and the time of each burst to
    /// `bursts`. Stops once the traffic has the load `most`.
    void unpack(Traffic& traffic, std::vector<Time>& bursts, std::size_t most) const;

private:
    enum class Tag : std::uint8_t { sample, unknown_pins, call, burst, high_pause };

    static constexpr int tag_shift = 29;
    static constexpr std::uint32_t payload_mask = (1U << tag_shift) - 1;
    static_assert(pin_count <= tag_shift);
    static constexpr int register_shift = 16;
    static constexpr int kind_shift = 17;
    static constexpr int pause_bits = 32;

    struct Entry {
        std::uint32_t pause; ///< Since the entry before; of a high_pause, the high half.
        std::uint32_t content;
    };

    /// Its words are the next ones of `bytes_`.
    struct BurstShape {
        Time pitch;
        std::size_t count;
        std::size_t word_bytes;
        Register reg;
    };

    void add(Time time, Tag tag, std::uint32_t payload) {
        push(static_cast<std::uint64_t>((time - std::exchange(end_, time)).count()), tag, payload);
    }

    void push(std::uint64_t pause, Tag tag, std::uint32_t payload) {
        entries_[used_++] = {static_cast<std::uint32_t>(pause),
                             static_cast<std::uint32_t>(tag) << tag_shift | payload};
        ++load_;
    }

    Checkpoint start_;
    Time end_{};
    std::size_t load_ = 0;
    std::size_t room_until_ = 0; ///< A load.
    std::uint32_t unknown_ = 0;
    std::vector<Entry> entries_;
    std::size_t used_ = 0; ///< Of `entries_`.
    std::vector<BurstShape> bursts_;
    std::vector<std::uint8_t> bytes_;
};

} // namespace lcdsim::detail::record
