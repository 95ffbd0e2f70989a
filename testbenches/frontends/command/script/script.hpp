// Reading and checking a script. docs/scripts.md describes the format.
#pragma once

#include "causes/expectation.hpp"
#include "input/line_reader.hpp"
#include "options/board.hpp"
#include "script/steps.hpp"
#include "script/syntax.hpp"

#include <optional>
#include <string>

namespace lcdsim::cli {

/// What the `timing` lines act on. Both members throw Error for what cannot be done.
class TimingControl {
public:
    virtual ~TimingControl() = default;
    virtual void set_interval(Rule rule, Time length) = 0;
    virtual void clear_intervals() = 0;
};

/// A script's traffic, checked and ready to run.
struct Program {
    std::string name;
    StepQueue steps;
    std::uint64_t words = 0;
    std::vector<detail::Expectation> pictures;
    std::vector<std::string> picture_paths;
};

/// Reads in two stages, because the traffic is checked against the chip that the header describes.
/// Both throw Error as "file:line: cause".
class Script {
public:
    /// Reads the header. What `options` state overrides it.
    Script(detail::TextInput input, const detail::GivenBoard& options);
    Script(const Script&) = delete;
    Script& operator=(const Script&) = delete;

    [[nodiscard]] const detail::GivenBoard& board() const { return board_; }

    /// Reads the rest, for a chip made from board(). Tries each `timing` line on `timing`, which it
    /// leaves cleared.
    Program read_traffic(const Chip& chip, TimingControl& timing);

private:
    void next_line();
    bool read_header_line(std::string_view text);

    detail::TextInput input_;
    detail::LineReader lines_{input_};
    CommentFilter comments_;
    std::uint64_t comment_line_ = 0;       ///< Where the open block comment began.
    std::optional<std::string_view> code_; ///< The present line; empty after the last.
    detail::GivenBoard board_;
};

} // namespace lcdsim::cli
