// Negative tests, waivers and injections, as people write them. Each function throws Error.
#pragma once

#include <lcdsim/findings.hpp>

#include <string>
#include <vector>

namespace lcdsim::detail {

struct MustFind {
    Rule rule = Rule::write_active;
    std::optional<std::uint64_t> times; ///< Empty for once or more.
};

/// Reads "RULE" or "RULE=N".
MustFind parse_must_find(std::string_view text);

struct Waiver {
    Rule rule = Rule::write_active;
    TimeSpan span;
    std::string reason;
    std::string where; ///< "waivers.txt:3", or the caller's mark.
};

/// The message of a bad line begins with "file:line: ".
std::vector<Waiver> read_waivers(const std::string& path);

struct Injection {
    Upset upset;
    std::optional<Time> time;
};

/// Reads "WHAT" or "WHAT@TIME".
Injection parse_injection(std::string_view text);

} // namespace lcdsim::detail
