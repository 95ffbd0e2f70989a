// The observers of one chip, sorted by what they want to hear.
#pragma once

#include <lcdsim/observer.hpp>

#include <algorithm>
#include <vector>

namespace lcdsim::detail {

struct Observers {
    using List = std::vector<Observer*>;

    List all;
    List pins;
    List accesses;
    List lines;
    List pads;
    List sync;
    List frames;
    List live;

    void add(Observer& observer) {
        remove(observer);
        const Interests wants = observer.interests();
        const auto add_if = [&](bool wanted, List& list) {
            if (wanted) {
                list.push_back(&observer);
            }
        };
        all.push_back(&observer);
        add_if(wants.pins, pins);
        add_if(wants.accesses, accesses);
        add_if(wants.lines, lines);
        add_if(wants.pads, pads);
        add_if(wants.sync, sync);
        add_if(wants.frames, frames);
        add_if(wants.live, live);
    }

    void remove(Observer& observer) {
        for (List* list : {&all, &pins, &accesses, &lines, &pads, &sync, &frames, &live}) {
            list->erase(std::remove(list->begin(), list->end(), &observer), list->end());
        }
    }
};

/// Makes one call on each observer of a list.
template <typename... Parameters, typename... Arguments>
void notify(const Observers::List& list, void (Observer::*call)(Parameters...),
            const Arguments&... arguments) {
    for (Observer* observer : list) {
        (observer->*call)(arguments...);
    }
}

} // namespace lcdsim::detail
