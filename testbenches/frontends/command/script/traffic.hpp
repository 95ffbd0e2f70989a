// Turns the lines after a script's header into steps, and refuses what the chip's bus cannot do.
#pragma once

#include "script/script.hpp"

#include <map>

namespace lcdsim::cli {

class TrafficParser {
public:
    TrafficParser(const Chip& chip, TimingControl& timing, std::string script);

    /// Takes a line without its comments. Throws an Error that lacks the place.
    void parse(std::string_view text, std::uint64_t line);

    /// The line of a list whose brace is still open.
    [[nodiscard]] std::optional<std::uint64_t> open_list() const;

    Program finish();

private:
    struct List {
        std::uint64_t line = 0;
        bool is_read = false;
        bool has_words = false;
    };

    void begin_list(Register reg, bool is_read, std::uint64_t line);
    void continue_list(std::string_view text);
    void add_run(const WordRun& run);
    void parse_reset(std::string_view text, std::uint64_t line);
    void parse_wait(std::string_view text);
    void parse_timing(std::string_view text);
    void parse_expect(std::string_view text, std::uint64_t line);
    void parse_power(std::string_view text, std::uint64_t line);
    void parse_set(std::string_view text);
    [[noreturn]] void refuse_late(std::string_view what) const;

    [[nodiscard]] Time interval(Rule rule) const;
    [[nodiscard]] Time estimate_word_time() const;
    void spend(Time each, std::uint32_t count = 1);

    const Chip& chip_;
    const BusSpec& spec_;
    TimingControl& timing_;
    Program program_;
    WordScanner scanner_;
    List list_;
    std::uint64_t first_line_ = 0;
    std::map<Rule, Time> intervals_;
    Time word_time_;
    Time time_left_;
};

} // namespace lcdsim::cli
