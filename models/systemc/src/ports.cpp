#include <lcdsim/ports.hpp>

#include <vector>

namespace lcdsim::detail {

struct PortState::Lists {
    std::vector<std::function<void()>> waiting;
    std::vector<std::unique_ptr<sc_core::sc_event_finder>> finders;
};

PortState::PortState() = default;
PortState::~PortState() = default;

// A module has hundreds of ports, and few of them need any.
PortState::Lists& PortState::lists() {
    if (!lists_) {
        lists_ = std::make_unique<Lists>();
    }
    return *lists_;
}

void PortState::when_bound(std::function<void()> action) {
    elaborated_ ? action() : lists().waiting.push_back(std::move(action));
}

void PortState::end_elaboration(const sc_core::sc_port_base& port) {
    elaborated_ = true;
    reached_adapter = adapter_of(port);
    if (lists_) {
        for (const auto& action : lists_->waiting) {
            action();
        }
    }
}

sc_core::sc_event_finder& PortState::keep(sc_core::sc_event_finder* finder) {
    return *lists().finders.emplace_back(finder);
}

} // namespace lcdsim::detail
