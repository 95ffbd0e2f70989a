// Finds firmware that goes on drawing while nobody can see it.
#pragma once

#include "history/episode.hpp"
#include "scan/sight.hpp"

namespace lcdsim::detail {

class UnseenDrawingWatch {
public:
    explicit UnseenDrawingWatch(Checker& checker)
        : episode_{checker, Rule::unseen_drawing, "", std::chrono::seconds{2}} {}

    /// `cause` is what brought the sight about.
    void follow(const Sight& sight, const MarkedTime& cause);

    /// `words` have arrived in `span`, and changed DDRAM or not.
    void count_traffic(std::uint64_t words, Time span);

    /// DDRAM has changed. Returns whether report() is due.
    bool add_change(const MarkedTime& drawing, std::size_t ram_size);

    /// `state` is that of the screen, such as "blank", and `remedy` would end it.
    void report(std::string_view state, const std::string& remedy);

    void finish() { episode_.extend(last_change_); }
    void archive(Archive& archive);

private:
    Episode episode_;
    bool hidden_ = true;
    std::string hidden_by_; ///< The mark of what took the last picture away.
    Time last_change_ = long_ago;

    // Since the episode began.
    std::uint64_t words_ = 0;
    Time busy_{};
};

} // namespace lcdsim::detail
