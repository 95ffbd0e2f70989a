#include "capture/pins/odd_names.hpp"

#include "text/text.hpp"

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

std::vector<std::string_view> fragments_of(Pin pin) {
    switch (pin) {
    case Pin::cs: return {"cs", "sel", "ss_"};
    case Pin::rst: return {"rst", "reset"};
    case Pin::rd: return {"_rd", "rd_"};
    case Pin::rw: return {"rw", "wr"};
    default: return {to_string(pin)};
    }
}

} // namespace

std::vector<SignalBit> find_odd_name(Pin pin, const SignalTable& table, const KnownPins& known) {
    constexpr int widest = 4; // A few selects may come as one vector.
    const std::vector<std::string_view> fragments = fragments_of(pin);
    for (const Signal& signal : table.signals()) {
        const SignalBit bit{&signal, 0};
        const std::string name =
            lower_case(signal.name.substr(signal.name.find_last_of("./|") + 1));
        const auto is_in_name = [&](std::string_view part) {
            return name.find(part) != std::string::npos;
        };
        const auto is_taken = [&](const auto& other) {
            return other.second && other.second->bit.is_same_net(bit);
        };
        if ((signal.may_be_one_bit() ||
             (signal.kind == Signal::Kind::bits && signal.range.width() <= widest)) &&
            std::any_of(fragments.begin(), fragments.end(), is_in_name) &&
            std::none_of(known.begin(), known.end(), is_taken)) {
            return {bit};
        }
    }
    return {};
}

} // namespace lcdsim::detail::capture
