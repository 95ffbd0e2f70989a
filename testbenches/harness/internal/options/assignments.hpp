// NAME=VALUE, as people type it in options and scripts. Each function throws Error.
#pragma once

#include <lcdsim/config.hpp>

#include <string>
#include <string_view>

namespace lcdsim::detail {

/// A piece of input in quotes, fit for a message.
std::string cite(std::string_view text);

/// Without the commas, semicolons and blanks at its ends.
std::string_view trim_punctuation(std::string_view text);

/// Reads "a=1 b=2,3" and "a = 1, b = 2". `example` is shown if the text is not of that form.
Settings parse_assignments(std::string_view text, std::string_view example);

/// The rule with this name, among those for which the bus has a limit.
Rule parse_interval_name(std::string_view name, const BusSpec& spec);

} // namespace lcdsim::detail
