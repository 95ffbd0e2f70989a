// GTKWave's save file, which says how a dump is first shown.
#pragma once

#include "waveform/signals.hpp"

#include <optional>

namespace lcdsim::detail {

struct Layout {
    /// GTKWave names them A to Z.
    static constexpr std::size_t max_markers = 26;

    struct Marker {
        Time time;
        std::string name;
    };

    std::string dump_name; ///< The two files share a folder.
    std::string own_name;
    std::string top_scope;
    std::vector<Signal> signals;
    std::vector<Marker> markers;
    std::optional<Time> cursor;

    // The stretch of time in view.
    Time from{};
    Time span{};
};

std::string gtkwave_save_file(const Layout& layout);

} // namespace lcdsim::detail
