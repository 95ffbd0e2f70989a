// The sections of the report page. Each gives HTML, or nothing if it has nothing to say.
#pragma once

#include "report/command_log.hpp"
#include "report/pin_history.hpp"
#include "report/review.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace lcdsim::detail {

/// What was kept while the run went on.
struct Evidence {
    PinHistory pins;
    CommandLog commands;
    bool saw_pins = false; ///< If not, as over TLM, `pins` has only the reset line.
};

extern const std::string_view page_style;

std::string picture_panel(const Review& review);
std::string causes_section(const Review& review, const Evidence& evidence);
std::string blank_section(const Review& review, const CommandLog& commands);
std::string findings_section(const Review& review, const Evidence& evidence);
std::string notes_section(const Review& review);
std::string upsets_section(const Review& review);
std::string coverage_section(const Review& review);
std::string setup_section(const Review& review);
std::string margins_section(const Review& review);
std::string listing_section(const Review& review, const CommandLog& commands);

std::string finding_card(const Review& review, const Evidence& evidence, std::size_t index);

/// The picture, enlarged to fit the room. `caption` is HTML.
std::string figure(const Picture& picture, int room_across, std::string_view what,
                   std::string_view caption);

/// Some of the commands, in the form of the listing.
std::string command_table(const Review& review, const std::vector<CommandLog::Line>& lines);

/// `id` is the target of links.
std::string section(std::string_view id, std::string_view title, const std::string& body);

std::string badge(Severity severity);

/// The head of a page. All is HTML but `mood`, which is the class "good", "warning" or "error".
struct Banner {
    std::string_view outcome;
    std::string_view mood;
    std::string tally;
    std::string source;
    std::string subject;
};

/// A whole page, with no script.
std::string framed_page(const Banner& banner, const std::string& body);

} // namespace lcdsim::detail
