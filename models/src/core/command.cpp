#include "core/command.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {

std::string Call::meaning() const {
    return fmt::format(fmt::runtime(wording_), numbers_[0], numbers_[1], numbers_[2], numbers_[3],
                       numbers_[4]);
}

void CommandSet::add(const CommandInfo& row) {
    rows_.push_back(row);
    for (int page = 0; page < max_pages; ++page) {
        if (row.page == page || row.page == CommandInfo::every_page) {
            for (int code = row.first_code; code <= row.last_code; ++code) {
                ordinals_[at(page)][at(code)] = byte(rows_.size());
            }
        }
    }
}

} // namespace lcdsim::detail
