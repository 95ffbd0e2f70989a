// The regulator of the chips that set V0 by a resistor ratio and a six-bit volume.
#pragma once

#include "base/archive.hpp"
#include "chips/remedy.hpp"

namespace lcdsim::detail {

struct VolumeControl {
    int ratio = 0;
    int volume = 32;
    bool ratio_set = false;
    int volume_sent = 32; ///< With the bits that are ignored.

    void set_ratio(Call& call) {
        ratio = call.number(call.low_bits(3));
        ratio_set = true;
    }

    void set_volume(Call& call) {
        volume = call.number(call.parameter(0, 6));
        volume_sent = call.parameter(0);
    }

    /// Those that move V0 on this board.
    static Remedy commands(const CommandSet& table, const Supply& board) {
        return board.external_ratio ? remedy(table, "{}", {{0x81}})
                                    : remedy(table, "{} and {}", {{0x20, 0x27}, {0x81}});
    }

    /// `v0` gives the volts of a ratio and a volume.
    static V0Dial dial(const Supply& board, const std::function<double(int, int)>& v0) {
        constexpr int ratios = 8;
        constexpr int volumes = 64;
        const bool sets_ratio = !board.external_ratio;
        return {sets_ratio ? ratios * volumes : volumes,
                [v0](int position) { return v0(position / volumes, position % volumes); },
                [sets_ratio](int position) {
                    return sets_ratio
                               ? in_hex({0x20 | position / volumes, 0x81, position % volumes})
                               : in_hex({0x81, position});
                }};
    }

    void add_suspects(Remedies& remedies, const Supply& board) const {
        if (!ratio_set && !board.external_ratio) {
            remedies.v0_suspects.emplace_back(
                "the resistor ratio was never set after the last reset");
        }
        suspect_ignored_bits(remedies, "the volume byte", volume_sent, 6);
    }

    /// All but `ratio` and `volume`, which each chip stores among its registers.
    void archive_history(Archive& archive) {
        if (archive.has_format(2)) {
            archive.fields(ratio_set);
            archive.bits(8, volume_sent);
        } else {
            ratio_set = true;
            volume_sent = volume;
        }
    }
};

} // namespace lcdsim::detail
