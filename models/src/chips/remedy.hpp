// Makes the text of a chip's advice from its commands.
#pragma once

#include "core/command.hpp"
#include "inspection/adjustment.hpp"
#include "scan/remedies.hpp"

#include <lcdsim/config.hpp>

#include <optional>

namespace lcdsim::detail {

/// A command that a remedy gives, or a span of codes to choose from.
struct Mention {
    int first_code = 0;
    int last_code = first_code;
    int page = 0;
    std::optional<int> parameter{};
};

constexpr Mention with_parameter(int code, int parameter) { return {code, code, 0, parameter}; }

/// The stages that the board does not supply itself, as bits: booster, regulator, followers.
constexpr int stages_needed(const Supply& board) {
    return pack_bits(!board.external_vout && !board.external_v0, !board.external_v0,
                     !board.external_bias);
}

/// Each "{}" of the wording stands for one mention: "AFh", "20h 0Bh" or "20h to 27h".
Remedy remedy(const CommandSet& commands, std::string_view wording,
              std::initializer_list<Mention> mentions);

/// Adds to `v0_suspects` if a parameter that sets V0 had bits that the chip ignores.
void suspect_ignored_bits(Remedies& remedies, std::string_view parameter, int sent, int bits);

/// "37h 20h".
std::string in_hex(const std::vector<int>& words);

/// "send 37h 20h in place of 37h 00h". All but the first word go to `parameters`.
Mending replacing(const std::vector<int>& wanted, const std::vector<int>& present,
                  Register parameters = Register::command);

/// The same for a command of one word, whose bits in `mask` are to be flipped.
inline Mending flipping(int present, int mask) { return replacing({present ^ mask}, {present}); }

/// Puts commands in front of the words, such as those that select an instruction page.
Mending preceded_by(const std::vector<int>& commands, Mending mending);

/// For a command that acts on data as it is written. The driver may have sent the wrong one, or the
/// right one too late.
std::vector<Mending> before_drawing(Mending mending);

} // namespace lcdsim::detail
