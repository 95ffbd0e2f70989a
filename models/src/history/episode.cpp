#include "history/episode.hpp"

#include "base/archive.hpp"
#include "text/wording.hpp"

namespace lcdsim::detail {

void MarkedTime::archive(Archive& archive) {
    archive.moment(time);
    archive.text(mark);
}

void Episode::begin(const MarkedTime& moment) {
    if (!active()) {
        stage_ = Stage::unreported;
        start_ = moment;
    }
}

void Episode::report(Time now, std::string what, std::string advice) {
    stage_ = Stage::reported;
    what_ = std::move(what);
    // Without a mark from then, the place where it was found is better than none.
    checker_.remark({rule_, start_.time, now, std::string{key_},
                     fmt::format("{} for at least {}", what_, roughly(now - start_.time)),
                     std::move(advice),
                     start_.mark.empty() ? std::nullopt : std::optional{start_.mark}});
}

void Episode::extend(Time time) {
    if (stage_ == Stage::reported) {
        checker_.revise({rule_, start_.time, time, std::string{key_},
                         fmt::format("{} for {}", what_, roughly(time - start_.time))});
    }
}

void Episode::end(Time time) {
    extend(time);
    stage_ = Stage::none;
}

void Episode::archive(Archive& archive) {
    archive.field(stage_, Stage::none, Stage::reported);
    if (active()) {
        start_.archive(archive);
    }
    if (stage_ == Stage::reported) {
        archive.text(what_);
    }
}

} // namespace lcdsim::detail
