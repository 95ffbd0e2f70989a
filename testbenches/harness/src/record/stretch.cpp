#include "record/stretch.hpp"

#include "figures/numbers.hpp"

namespace lcdsim::detail::record {
namespace {

/// The time of the next word of a burst.
Time after(Time time, Time pitch) { return std::min(time + pitch, max_time); }

} // namespace

Stretch::Stretch(Checkpoint start, Stretch&& memory)
    : start_{std::move(start)}, end_{start_.time}, entries_{std::move(memory.entries_)},
      bursts_{std::move(memory.bursts_)}, bytes_{std::move(memory.bytes_)} {
    bursts_.clear();
    bytes_.clear();
}

Time Stretch::make_room(Time time, std::size_t until) {
    // Every entry adds to the load. The last input may take two, and a pause one more.
    constexpr std::size_t step = 1024;
    entries_.reserve(2 * until); // Moving them would touch fresh pages; the rest is never touched.
    entries_.resize(std::max(entries_.size(), used_ + step + 3));
    room_until_ = std::min(until, load_ + step);

    time = std::max(time, end_);
    if (const Time::rep high = (time - end_).count() >> pause_bits; high != 0) {
        push(static_cast<std::uint64_t>(high), Tag::high_pause, 0);
        end_ += Time{high << pause_bits};
    }
    return time;
}

void Stretch::add(const Burst& burst, std::size_t word_bytes) {
    if (burst.count == 0) {
        return;
    }
    add(burst.first, Tag::burst, 0);
    bursts_.push_back({burst.pitch, burst.count, word_bytes, burst.reg});
    bytes_.insert(bytes_.end(), burst.words, burst.words + burst.count * word_bytes);
    const auto pauses = static_cast<Time::rep>(burst.count - 1);
    const bool fits = pauses == 0 || burst.pitch <= (max_time - end_) / pauses;
    end_ = fits ? end_ + burst.pitch * pauses : max_time;
    load_ += 2 * burst.count;
}

void Stretch::unpack(Traffic& traffic, std::vector<Time>& bursts, std::size_t most) const {
    Time time = start_.time;
    std::uint32_t unknown = 0;
    auto shape = bursts_.begin();
    const std::uint8_t* word = bytes_.data();
    for (std::size_t index = 0; index < used_ && traffic.load() < most; ++index) {
        const Entry entry = entries_[index];
        const auto tag = static_cast<Tag>(entry.content >> tag_shift);
        const std::uint32_t payload = entry.content & payload_mask;
        time += Time{std::int64_t{entry.pause} << (tag == Tag::high_pause ? pause_bits : 0)};
        switch (tag) {
        case Tag::high_pause: break;
        case Tag::unknown_pins: unknown = payload; break;
        case Tag::sample: traffic.samples.push_back({time, {payload, unknown}}); break;
        case Tag::call:
            traffic.calls.push_back({time, static_cast<WordCall::Kind>(payload >> kind_shift),
                                     static_cast<Register>(payload >> register_shift & 1U),
                                     static_cast<std::uint16_t>(payload)});
            break;
        case Tag::burst:
            bursts.push_back(time);
            for (std::size_t n = 0; n < shape->count; ++n, word += shape->word_bytes) {
                time = n > 0 ? after(time, shape->pitch) : time;
                traffic.calls.push_back(
                    {time, WordCall::Kind::write, shape->reg,
                     shape->word_bytes == 2 ? wide_word(word) : std::uint16_t{*word}});
            }
            ++shape;
            break;
        }
    }
}

} // namespace lcdsim::detail::record
