#include "capture/pins/preview.hpp"

#include "capture/capture_reader.hpp"
#include "capture/level_follower.hpp"

#include <algorithm>
#include <exception>

namespace lcdsim::detail::capture {
namespace {

class MomentRecorder final : public PinSink {
public:
    struct Full : std::exception {};

    MomentRecorder(Moments& moments, std::uint32_t inverted, std::size_t most)
        : moments_{moments}, inverted_{inverted}, most_{most} {}

    void drive(Time time, Pins levels) override {
        const traffic::LevelChange change = levels_.follow(levels).inverted(inverted_);
        if (change.before != change.after) {
            moments_.push_back({time, change});
        }
        if (moments_.size() >= most_) {
            throw Full{};
        }
    }

    void report_loss(Time, std::string_view) override {}

private:
    Moments& moments_;
    std::uint32_t inverted_;
    std::size_t most_;
    LevelFollower levels_{inverted_};
};

} // namespace

Moments Previewer::read(const std::vector<PinSignal>& lines, std::size_t most) const {
    std::vector<Wire> wires;
    std::uint32_t inverted = 0;
    for (std::size_t n = 0; n < std::min(lines.size(), max_preview_lines); ++n) {
        const auto [signal, offset] = lines[n].bit;
        wires.push_back(
            {static_cast<Pin>(n), signal->channel, offset, signal->range.width(), true});
        inverted |= lines[n].inverted ? 1U << n : 0;
    }
    Moments moments;
    MomentRecorder recorder{moments, inverted, most};
    PinFeed feed{recorder, {~0U, ~0U}};
    try {
        if (std::unique_ptr<ByteSource> bytes = wires.empty() ? nullptr : file_.read_again()) {
            const auto reader = read_capture(file_, std::move(bytes), times_);
            // A simulator may have begun to write the file anew.
            const auto& before = table_.signals();
            const auto& now = reader->signals().signals();
            const auto is_alike = [](const Signal& a, const Signal& b) {
                return a.channel == b.channel;
            };
            if (std::equal(before.begin(), before.end(), now.begin(), now.end(), is_alike)) {
                reader->play(wires, feed);
                feed.flush();
            }
        }
    } catch (const MomentRecorder::Full&) {
        return moments;
    } catch (const Error& error) {
        damage_ = error.what();
    }
    return moments;
}

} // namespace lcdsim::detail::capture
