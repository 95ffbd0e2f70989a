#include "report/remedies.hpp"

#include "util/text.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// Reads "AFh", with or without a comma after it.
std::optional<int> to_code(std::string_view word) {
    const bool has_form =
        word.size() >= 3 && word[2] == 'h' && (word.size() == 3 || word.substr(3) == ",");
    return has_form ? to_integer(word.substr(0, 2), 16) : std::nullopt;
}

/// Where instruction pages share a code, the row that spans the fewest is the one meant.
const CommandInfo* find_row(const std::vector<CommandInfo>& table, int code) {
    const auto span = [](const CommandInfo& row) { return row.last_code - row.first_code; };
    const CommandInfo* best = nullptr;
    for (const CommandInfo& row : table) {
        if (row.kind == CommandInfo::Kind::control && code >= row.first_code &&
            code <= row.last_code && (best == nullptr || span(row) < span(*best))) {
            best = &row;
        }
    }
    return best;
}

} // namespace

std::vector<std::string_view> commands_named_in(std::string_view advice, const ChipType& chip) {
    const std::vector<CommandInfo> table = chip.commands();
    std::vector<std::string_view> names;
    std::string_view before;
    for (const std::string_view word : split(advice, ' ')) {
        const bool is_parameter = before.size() == 3 && to_code(before);
        // "after 31h" only says which page the code before it is in.
        const std::optional<int> code =
            is_parameter || before == "after" ? std::nullopt : to_code(word);
        const CommandInfo* const row = code ? find_row(table, *code) : nullptr;
        if (row != nullptr && std::find(names.begin(), names.end(), row->name) == names.end()) {
            names.push_back(row->name);
        }
        before = word;
    }
    return names;
}

} // namespace lcdsim::detail
