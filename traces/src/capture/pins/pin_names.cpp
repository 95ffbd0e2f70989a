#include "capture/pins/pin_names.hpp"

#include "text/text.hpp"

#include <algorithm>
#include <map>
#include <string>

namespace lcdsim::detail::capture {
namespace {

// These bound the memory that the dump of a whole system takes here. Its ports come first.
constexpr std::size_t longest_path = 1024;
constexpr std::size_t most_of_one_word = 10'000;
constexpr std::size_t most_named = 100'000;

bool is_clock_name(const std::string& name) {
    const std::string lower = lower_case(name);
    return lower.find("clk") != std::string::npos || lower.find("clock") != std::string::npos;
}

/// "db_o" for "db3_o".
std::string without_last_number(std::string leaf) {
    const std::size_t end = leaf.find_last_of("0123456789") + 1;
    const std::size_t first = end == 0 ? 0 : leaf.find_last_not_of("0123456789", end - 1) + 1;
    return leaf.erase(first, end - first);
}

bool is_on(const Candidate* one, const Signal* signal) {
    return one != nullptr && one->bits.front() == SignalBit{signal, 0};
}

} // namespace

PinNames::PinNames(const SignalTable& table) {
    std::map<std::string, std::size_t> counts;
    for (const Signal& signal : table.signals()) {
        if (signal.kind == Signal::Kind::not_logic || table.path_length(signal) > longest_path) {
            continue;
        }
        if (signal.may_be_one_bit() && system_clocks_.size() < most_of_one_word &&
            is_clock_name(signal.name)) {
            if (const SignalName name = read_signal_name(table.path(signal));
                name_fit(name, Pin::scl, Bus::spi4) <= Fit::weak) {
                system_clocks_.emplace(name.scope, &signal);
            }
        }
        // Most signals are no pins, which their name shows without their scope.
        const std::string word = read_signal_name(signal.name).word;
        if (!word.empty() && pins_.size() < most_named && ++counts[word] <= most_of_one_word) {
            pins_.push_back({&signal, read_signal_name(table.path(signal))});
        }
    }
    for (const Pin pin : {Pin::scl, Pin::sda}) {
        for (const Candidate& any : of(pin, Bus::spi4)) {
            if (any.fit != Fit::weak && any.name->word != to_string(pin)) {
                spi_signals_.push_back(any.bits.front().signal);
            }
        }
    }
}

std::vector<Candidate> PinNames::of(Pin pin, Bus bus) const {
    if (pin == Pin::d0) {
        return data_buses(bus);
    }
    std::vector<Candidate> found;
    for (const auto& [signal, name] : pins_) {
        const std::optional<Fit> fit = name_fit(name, pin, bus);
        if (fit && signal->may_be_one_bit() && name.owner != Owner::other_device) {
            found.push_back(
                {pin, &name, {{signal, 0}}, *fit, lower_case(name.leaf) == to_string(pin)});
        }
    }
    return found;
}

std::vector<Candidate> PinNames::data_buses(Bus bus) const {
    const int width = word_bits(bus);
    const auto size = static_cast<std::size_t>(width);
    std::vector<Candidate> found;
    std::map<std::string, Candidate> in_pieces;
    for (const auto& [signal, name] : pins_) {
        const std::optional<Fit> fit = name_fit(name, Pin::d0, bus);
        if (!fit || name.owner == Owner::other_device) {
            continue;
        }
        const bool is_own =
            lower_case(name.number ? without_last_number(name.leaf) : name.leaf) == "d";
        const Candidate blank{Pin::d0, &name, std::vector<SignalBit>(size), *fit, is_own};
        const bool is_one_bit = name.number && signal->may_be_one_bit();
        const BitRange range = is_one_bit ? BitRange{*name.number, *name.number} : signal->range;
        if (range.width() < width) {
            const std::string stem = is_one_bit ? without_last_number(name.leaf) + '#' : name.leaf;
            Candidate& whole = in_pieces.try_emplace(name.scope + '.' + stem, blank).first->second;
            for (int index = 0; index < width; ++index) {
                if (range.holds(index)) {
                    whole.bits[static_cast<std::size_t>(index)] = {signal, range.offset_of(index)};
                }
            }
        } else if (range.width() == width || signal->kind != Signal::Kind::bits || is_own ||
                   name.owner == Owner::display) {
            Candidate& whole = found.emplace_back(blank);
            whole.has_own_name = is_own && !name.number;
            for (int offset = 0; offset < width; ++offset) {
                whole.bits[static_cast<std::size_t>(offset)] = {signal, offset};
            }
        }
    }
    for (auto& [stem, whole] : in_pieces) {
        if (std::all_of(whole.bits.begin(), whole.bits.end(),
                        [](SignalBit bit) { return bit.signal != nullptr; })) {
            found.push_back(std::move(whole));
        }
    }
    return found;
}

bool PinNames::has_system_clock(std::string_view scope, const Candidate* bus_clock) const {
    const auto [first, last] = system_clocks_.equal_range(scope);
    return std::any_of(first, last,
                       [&](const auto& clock) { return !is_on(bus_clock, clock.second); });
}

bool PinNames::has_spi(const Candidate* i2c_clock) const {
    return std::any_of(spi_signals_.begin(), spi_signals_.end(),
                       [&](const Signal* signal) { return !is_on(i2c_clock, signal); });
}

} // namespace lcdsim::detail::capture
