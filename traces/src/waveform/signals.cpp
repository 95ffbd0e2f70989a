#include "waveform/signals.hpp"

#include <array>

namespace lcdsim::detail {

std::string_view name_of(Signal::Scope scope) {
    constexpr std::array names{"bus",   "word", "decoder", "findings", "intervals",
                               "rules", "scan", "supply",  "pads"};
    return names.at(static_cast<std::size_t>(scope));
}

std::string_view SignalTable::text(SignalId signal, Value value) const {
    if (value == Value{}) {
        return {};
    }
    const auto characters = static_cast<std::size_t>(signals[signal].width / 8);
    return std::string_view{texts[value.high()]}.substr(0, characters);
}

} // namespace lcdsim::detail
