#include "displays.hpp"

#include <lcdsim/pin_module.hpp>

namespace lcdsim::detail {
namespace {

PinModule* find_reached(const Master& master, const std::vector<sc_core::sc_object*>& objects) {
    for (sc_core::sc_object* object : objects) {
        auto* const module = dynamic_cast<PinModule*>(object);
        if (module != nullptr && master.reaches(*module)) {
            return module;
        }
        if (PinModule* const below = find_reached(master, object->get_child_objects())) {
            return below;
        }
    }
    return nullptr;
}

} // namespace

Device* Displays::selected() {
    if (sc_core::sc_get_status() <= sc_core::SC_BEFORE_END_OF_ELABORATION) {
        return choice() == first_choice_ ? &first_ : nullptr; // The wiring is not known yet.
    }
    const auto [entry, is_new] = found_.try_emplace(choice());
    if (is_new) {
        auto* const first = dynamic_cast<PinModule*>(&first_);
        entry->second = first != nullptr && master_.reaches(*first)
                            ? first
                            : find_reached(master_, sc_core::sc_get_top_level_objects());
    }
    // There may be logic between the master and the first chip.
    return entry->second == nullptr && choice() == first_choice_ ? &first_ : entry->second;
}

} // namespace lcdsim::detail
