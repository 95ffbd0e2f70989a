#include "history/unseen_drawing_watch.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

void UnseenDrawingWatch::follow(const Sight& sight, const MarkedTime& cause) {
    const bool hidden = !sight.has_picture() || !sight.follows_ram();
    if (!hidden) {
        episode_.end(last_change_);
    } else if (!hidden_) {
        hidden_by_ = cause.mark;
    }
    hidden_ = hidden;
}

void UnseenDrawingWatch::count_traffic(std::uint64_t words, Time span) {
    if (episode_.unreported() && words > 0) {
        words_ += words;
        busy_ = std::min(busy_ + span, max_time);
    }
}

bool UnseenDrawingWatch::add_change(const MarkedTime& drawing, std::size_t ram_size) {
    constexpr Time pause = std::chrono::seconds{1};
    if (!hidden_) {
        return false;
    }
    if (drawing.time - last_change_ >= pause) {
        episode_.end(last_change_);
    }
    last_change_ = drawing.time;
    if (!episode_.active()) {
        episode_.begin({drawing.time, hidden_by_.empty() ? drawing.mark : hidden_by_});
        words_ = 0;
        busy_ = {};
    }
    // A slow bus takes seconds to clear DDRAM and then prepare one screen, with hardly a pause.
    const bool prepares =
        words_ <= 2 * ram_size && busy_ >= (drawing.time - episode_.since()) / 10 * 9;
    return drawing.time >= episode_.due() && !prepares;
}

void UnseenDrawingWatch::report(std::string_view state, const std::string& remedy) {
    episode_.report(
        last_change_, fmt::format("the screen was {}, and yet drawing went on", state),
        fmt::format("if it was meant to be seen, {}; if not, stop drawing until it is", remedy));
}

void UnseenDrawingWatch::archive(Archive& archive) {
    episode_.archive(archive);
    archive.fields(hidden_);
    archive.text(hidden_by_);
    archive.moment(last_change_);
    archive.counter(words_);
    archive.length(busy_, {}, max_time);
}

} // namespace lcdsim::detail
