// A signal's path, taken apart: "tb.lcd_cs_n" is the display's "cs", marked low, in "tb".
#pragma once

#include "capture/pins/pin_words.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace lcdsim::detail::capture {

struct SignalName {
    std::string scope;  ///< With points between its parts.
    std::string leaf;   ///< The rest of the path.
    std::string prefix; ///< What signals that belong together share, in lower case.
    Owner owner = Owner::nobody;

    std::string word;          ///< The pin's word, or empty if it has none.
    std::string second_word;   ///< Of a pad with two names.
    std::optional<int> number; ///< As in "db7" or "cs2".
    bool marked_low = false;
    int extras = 0; ///< How much else the name says; a net's plainest name is that of its pin.
};

SignalName read_signal_name(std::string_view path);

/// Pin::d0 stands for the data bus.
std::optional<Fit> name_fit(const SignalName& name, Pin pin, Bus bus);

/// Whether a part of the scope is just a name of this owner, as in "tb.lcd.bus" or "tb.u_flash".
bool scope_belongs_to(std::string_view scope, Owner owner);

} // namespace lcdsim::detail::capture
