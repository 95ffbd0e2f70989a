// The samples of a sigrok session, as PulseView and sigrok-cli save it.
#include "capture/capture_reader.hpp"

#include "capture/sigrok_metadata.hpp"

#include <fmt/core.h>

#include <cstring>

namespace lcdsim::detail::capture {
namespace {

/// The first place from `from` on whose byte differs from that one sample before, or `end`.
std::size_t next_difference(const char* bytes, std::size_t from, std::size_t end,
                            std::size_t sample_size) {
    constexpr std::size_t stride = 8;
    while (from + stride <= end &&
           std::memcmp(bytes + from, bytes + from - sample_size, stride) == 0) {
        from += stride;
    }
    while (from < end && bytes[from] == bytes[from - sample_size]) {
        ++from;
    }
    return from;
}

class SigrokReader final : public CaptureReader {
public:
    SigrokReader(const CaptureFile& file, const CaptureTimes& given)
        : name_{file.name()}, archive_{file} {
        const SigrokMetadata metadata = read_sigrok_metadata(archive_);
        sample_size_ = metadata.sample_size;
        chunks_ = find_sigrok_chunks(archive_, metadata);
        for (const ZipArchive::Member* chunk : chunks_) {
            progress_.total += chunk->size;
        }
        for (const auto& [bit, name] : metadata.channels) {
            const std::optional<RangedName> ranged = split_range(name);
            const auto channel = static_cast<Channel>(bit);
            signals_.add(ranged && ranged->range.width() == 1
                             ? Signal{std::string{ranged->name}, channel, ranged->range}
                             : Signal{name, channel});
        }
        set_clock(metadata, given);
    }

    [[nodiscard]] const SignalTable& signals() const override { return signals_; }
    [[nodiscard]] const CaptureClock& clock() const override { return clock_; }
    [[nodiscard]] std::string place() const override { return fmt::format("sample {}", samples_); }
    [[nodiscard]] InputProgress progress() const override { return progress_; }
    void on_block(std::function<void()> listener) override { listener_ = std::move(listener); }

    [[noreturn]] void fail(std::string_view cause) const override {
        throw Error{fmt::format("{}: {}", name_, cause)};
    }

    Ending play(const std::vector<Wire>& wires, PinFeed& feed) override {
        std::string block(ByteSource::block_size, '\0');
        std::size_t filled = 0; // A sample may lie across two blocks or chunks.
        for (const ZipArchive::Member* chunk : chunks_) {
            named([&] { archive_.open(*chunk); });
            while (const std::size_t count = read_more(block, filled)) {
                filled += count;
                const std::size_t whole = filled - filled % sample_size_;
                play_samples({block.data(), whole}, wires, feed);
                filled -= whole;
                std::memmove(block.data(), block.data() + whole, filled);
            }
        }
        feed.move_to(time_base_.at(samples_));
        return filled == 0 ? Ending::complete : Ending::cut_off;
    }

private:
    void set_clock(const SigrokMetadata& metadata, const CaptureTimes& given) {
        TimeClaims claims;
        claims.units_in_sample = 1;
        if (metadata.rate) {
            claims.unit = period_of_rate(*metadata.rate);
        }
        clock_ = settle_clock(claims, given);
        if (!clock_.unit) {
            throw Error{"the session states no sample rate; give it with --resolution"};
        }
        time_base_ = TimeBase{*clock_.unit};
        if (progress_.total / sample_size_ > time_base_.last_tick()) {
            throw Error{
                fmt::format("the session is longer than the limit of {}", to_string(max_time))};
        }
    }

    /// Puts the file's name in front of the archive's errors.
    template <typename Action>
    void named(Action action) const {
        try {
            action();
        } catch (const Error& error) {
            fail(error.what());
        }
    }

    std::size_t read_more(std::string& block, std::size_t filled) {
        if (listener_) {
            listener_();
        }
        std::size_t count = 0;
        named([&] { count = archive_.read(block.data() + filled, block.size() - filled); });
        progress_.consumed += count;
        return count;
    }

    /// Most samples repeat the one before, and are skipped in bulk.
    void play_samples(std::string_view bytes, const std::vector<Wire>& wires, PinFeed& feed) {
        for (std::size_t sample = 0; sample * sample_size_ < bytes.size();) {
            const char* const first = bytes.data() + sample * sample_size_;
            feed.move_to(time_base_.at(samples_ + sample));
            for (const Wire& wire : wires) {
                const unsigned eight = static_cast<unsigned char>(first[wire.channel / 8]);
                feed.set(Pins::mask(wire.pin), static_cast<Level>(eight >> wire.channel % 8 & 1U));
            }
            sample = next_difference(bytes.data(), (sample + 1) * sample_size_, bytes.size(),
                                     sample_size_) /
                     sample_size_;
        }
        samples_ += bytes.size() / sample_size_;
    }

    std::string name_;
    ZipArchive archive_;
    std::vector<const ZipArchive::Member*> chunks_;
    std::size_t sample_size_ = 1;
    SignalTable signals_;
    CaptureClock clock_;
    TimeBase time_base_;
    std::uint64_t samples_ = 0;
    InputProgress progress_;
    std::function<void()> listener_;
};

} // namespace

std::unique_ptr<CaptureReader> read_sigrok_session(const CaptureFile& file,
                                                   const CaptureTimes& given) {
    try {
        return std::make_unique<SigrokReader>(file, given);
    } catch (const Error& error) {
        throw Error{fmt::format("{}: {}", file.name(), error.what())};
    }
}

} // namespace lcdsim::detail::capture
