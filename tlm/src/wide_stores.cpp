#include "wide_stores.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

bool all_are(const std::uint8_t* first, const std::uint8_t* last, std::uint8_t value) {
    return std::all_of(first, last, [value](std::uint8_t byte) { return byte == value; });
}

bool has_stray_words(const Chip& chip) {
    return std::any_of(chip.findings().begin(), chip.findings().end(), [](const Finding& finding) {
        return finding.rule == Rule::ram_overrun || finding.rule == Rule::unexpected_data ||
               finding.rule == Rule::unknown_command || finding.rule == Rule::missing_parameter;
    });
}

} // namespace

void WideStores::inspect(const tlm::tlm_generic_payload& payload, const AddressMap& map, Chip& chip,
                         Time time) {
    if (decided_ || !map.is_split_store(payload)) {
        return;
    }
    const unsigned size = payload.get_data_length();
    const std::uint8_t* const first = payload.get_data_ptr();
    const std::uint8_t* const last = first + size;
    if (all_are(first, last, *first)) {
        return; // A fill looks the same either way.
    }
    const std::uint8_t* const upper = first + map.word_size();
    if (!all_are(upper, last, 0x00) && !all_are(upper, last, 0xFF)) {
        decided_ = true; // This firmware packs its words.
        return;
    }
    // No one pads a command with three more on purpose. Pixels, parameters and pairs of commands
    // may look padded, so they count only once words have gone astray.
    decided_ = (size >= 4 && map.is_all_commands(payload)) || has_stray_words(chip);
    if (decided_) {
        chip.add_finding(
            time, Rule::wide_access,
            fmt::format(
                "a {}-bit store of {:02X}h sent {} words, since its empty upper bytes count "
                "too; set TlmOptions::one_word_per_access, or store {} bits at a time",
                8 * size, Run{{}, payload.get_data_ptr(), 1, map.word_size()}.get(0),
                size / map.word_size(), 8 * map.word_size()));
    }
}

} // namespace lcdsim::detail
