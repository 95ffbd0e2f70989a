// Repairs that move edges.
#include "causes/repairs.hpp"

#include "figures/bus_pins.hpp"
#include "figures/spec_figures.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail::causes {
namespace {

using Samples = std::vector<PinSample>;

std::string pin_name(Pin pin) {
    switch (pin) {
    case Pin::rst: return "reset";
    case Pin::cs: return "the chip select";
    case Pin::scl: return "the clock";
    case Pin::sda: return "the data line";
    case Pin::wr: return "/WR";
    case Pin::rd: return "/RD";
    case Pin::rw: return "R/W";
    default: return upper_case(to_string(pin));
    }
}

std::string_view right_polarity(Pin pin) {
    switch (pin) {
    case Pin::rst: return "drive it low to reset the chip, and keep it high while the chip runs";
    case Pin::cs: return "drive it low during each transfer";
    case Pin::a0: return "drive it low for commands and high for data";
    case Pin::wr:
    case Pin::rd: return "let it rest high, and pulse it low";
    case Pin::e: return "let it rest low, and pulse it high";
    case Pin::rw: return "drive it low to write";
    default: return "look for an inverter or an inverting level shifter on it";
    }
}

/// A repair that maps the levels of each sample alone.
template <typename Alter>
auto altering_levels(Alter alter) {
    return [alter](Readings& readings) {
        Traffic traffic = readings.given();
        for (PinSample& sample : traffic.samples) {
            alter(sample.pins);
        }
        return std::optional{std::move(traffic)};
    };
}

/// A repair that looks along the samples, and tells whether it changed any.
auto altering_edges(bool (*alter)(Samples&, const BusSpec&)) {
    return [alter](Readings& readings) {
        Traffic traffic = readings.given();
        return alter(traffic.samples, traffic.model->bus_spec()) ? std::optional{std::move(traffic)}
                                                                 : std::nullopt;
    };
}

auto inverting(Pin pin) {
    return altering_levels([pin](Pins& pins) { pins.high ^= mask_of(pin) & ~pins.unknown; });
}

void swap_levels(Pins& pins, Pin a, Pin b) {
    for (std::uint32_t* bits : {&pins.high, &pins.unknown}) {
        const std::uint32_t differ = (*bits >> at(a) ^ *bits >> at(b)) & 1U;
        *bits ^= differ << at(a) | differ << at(b);
    }
}

bool has_level(const Samples& samples, Pin pin, Level level) {
    return std::any_of(samples.begin(), samples.end(),
                       [&](const PinSample& sample) { return sample.pins[pin] == level; });
}

std::optional<Traffic> select_throughout(Readings& readings) {
    if (has_level(readings.given().samples, Pin::cs, Level::low)) {
        return std::nullopt;
    }
    return altering_levels([](Pins& levels) { levels.set(Pin::cs, false); })(readings);
}

bool is_selected(const PinSample& sample) { return sample.pins[Pin::cs] == Level::low; }

bool clock_rises(const Samples& samples, std::size_t n) {
    return n > 0 && samples[n - 1].pins[Pin::scl] == Level::low &&
           samples[n].pins[Pin::scl] == Level::high;
}

/// Where a selection has one rising edge too many, has the clock rise before it.
bool raise_clock_early(Samples& samples, const BusSpec& spec) {
    bool changed = false;
    for (std::size_t first = 0; first < samples.size(); ++first) {
        std::size_t end = first;
        std::size_t first_rise = 0;
        int rises = 0;
        for (; end < samples.size() && is_selected(samples[end]); ++end) {
            if (clock_rises(samples, end) && rises++ == 0) {
                first_rise = end;
            }
        }
        if (rises > 1 && (rises % spi_word_bits(spec) == 1 || end == samples.size())) {
            for (std::size_t n = first > 0 ? first - 1 : 0; n < first_rise; ++n) {
                samples[n].pins.set(Pin::scl, true);
            }
            changed = true;
        }
        first = end;
    }
    return changed;
}

/// Keeps the chip selected while the clock runs on without a pause, for two words at most.
bool deselect_late(Samples& samples, const BusSpec& spec) {
    bool changed = false;
    Time last_rise = long_ago;
    Time period{};
    std::size_t selected_until = 0;
    int rises_left = 0;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const bool rises = clock_rises(samples, n);
        if (is_selected(samples[n])) {
            selected_until = n;
            rises_left = 2 * spi_word_bits(spec);
            if (rises) {
                const Time since = samples[n].time - std::exchange(last_rise, samples[n].time);
                period = period == Time{} ? since : std::min(period, since);
            }
        } else if (rises && rises_left-- > 0 && (samples[n].time - last_rise) / 4 <= period) {
            last_rise = samples[n].time;
            for (; selected_until < n; ++selected_until) {
                samples[selected_until + 1].pins.set(Pin::cs, false);
            }
            changed = true;
        }
    }
    return changed;
}

/// Holds A0 through each access of a parallel bus.
bool hold_a0(Samples& samples, const BusSpec& spec) {
    const auto is_writing = [&](const PinSample& sample) {
        return is_selected(sample) && (is_8080(spec.bus) ? sample.pins[Pin::wr] == Level::low
                                                         : sample.pins[Pin::e] == Level::high);
    };
    bool changed = false;
    for (std::size_t n = 1; n < samples.size(); ++n) {
        const Level held = samples[n - 1].pins[Pin::a0];
        if (is_writing(samples[n - 1]) && is_writing(samples[n]) &&
            samples[n].pins[Pin::a0] != held) {
            samples[n].pins.set(Pin::a0, held);
            changed = true;
        }
    }
    return changed;
}

/// A master may hold its strobe active and pulse the chip select, but it does not then lift the
/// strobe inside each selection.
std::optional<Traffic> invert_resting_strobe(Readings& readings) {
    const bool is_intel = is_8080(readings.given().bus());
    const Pin strobe = is_intel ? Pin::wr : Pin::e;
    const Level active = is_intel ? Level::low : Level::high;
    const Samples& samples = readings.given().samples;
    int selections = 0;
    bool lifted = false;
    for (std::size_t n = 1; n < samples.size(); ++n) {
        if (is_selected(samples[n - 1]) == is_selected(samples[n])) {
            lifted |= is_selected(samples[n]) && samples[n].pins[strobe] != active;
        } else if (samples[n - 1].pins[strobe] != active || samples[n].pins[strobe] != active) {
            return std::nullopt;
        } else {
            selections += std::exchange(lifted, false) ? 1 : 0;
        }
    }
    constexpr int least_selections = 3;
    return selections < least_selections ? std::nullopt : inverting(strobe)(readings);
}

/// The two families share their pads: /WR is R/W, and /RD is E.
Repair other_family(Bus bus) {
    const bool wide = word_bits(bus) == 16;
    const Bus other =
        is_8080(bus) ? (wide ? Bus::m6800_16 : Bus::m6800) : (wide ? Bus::i8080_16 : Bus::i8080);
    return {{Mistake::wrong_bus,
             fmt::format("the master makes {} cycles, but the chip is strapped for {}",
                         to_string(other), to_string(bus)),
             fmt::format("strap the chip for {0} (--bus {0}), or make {1} cycles", to_string(other),
                         to_string(bus))},
            Proof::scrambles,
            [other](Readings& readings) {
                std::optional<Traffic> traffic = readings.given().on(other);
                for (std::size_t n = 0; traffic && n < traffic->samples.size(); ++n) {
                    swap_levels(traffic->samples[n].pins, Pin::wr, Pin::rw);
                    swap_levels(traffic->samples[n].pins, Pin::rd, Pin::e);
                }
                return traffic;
            }};
}

void add_spi_edge_repairs(Repairs& repairs) {
    repairs.push_back({{Mistake::clock_edge,
                        "the data is meant for the clock's falling edge (SPI mode 1 or 2), but the "
                        "chip takes it at the rising edge",
                        "use SPI mode 0 or 3"},
                       Proof::scrambles,
                       inverting(Pin::scl)});
    repairs.push_back({{Mistake::clock_edge,
                        "the clock rises to its idle level after the chip is selected, and the "
                        "chip counts that as a bit",
                        "set the clock's idle level before selecting the chip"},
                       Proof::fits,
                       altering_edges(raise_clock_early)});
    repairs.push_back(
        {{Mistake::select_early,
          "the chip select is released while the last bits are still being shifted out",
          "wait until the transmitter is idle, and not only its buffer empty, before releasing the "
          "chip select"},
         Proof::fits,
         altering_edges(deselect_late)});
}

} // namespace

void add_pin_repairs(Readings& readings, Repairs& repairs) {
    const Traffic& traffic = readings.given();
    if (traffic.samples.empty()) {
        return;
    }
    const Bus bus = traffic.bus();
    const bool is_spi = bus == Bus::spi3 || bus == Bus::spi4;
    std::vector<Pin> pins;
    for (int n = pin_count - 1; n >= 0; --n) {
        if (bit(traffic.model->used_pins() & (bus_pins(bus) | mask_of(Pin::cs)), n)) {
            pins.push_back(static_cast<Pin>(n));
        }
    }

    if ((traffic.model->used_pins() & mask_of(Pin::cs)) != 0) {
        repairs.push_back(
            {{Mistake::not_selected, "the chip select never goes low, so the chip ignores the bus",
              "drive the chip select low during each transfer, or tie it low; check that it is the "
              "right pin, and an output"},
             Proof::scrambles,
             select_throughout});
    }
    if (is_spi) {
        add_spi_edge_repairs(repairs);
    } else if (is_parallel(bus)) {
        const Pin strobe = is_8080(bus) ? Pin::wr : Pin::e;
        repairs.push_back(other_family(bus));
        repairs.push_back({{Mistake::inverted_pin, pin_name(strobe) + " is inverted",
                            std::string{right_polarity(strobe)}},
                           Proof::unmistakable,
                           invert_resting_strobe});
        repairs.push_back({{Mistake::a0_early, "A0 changes before the write strobe has ended",
                            "change A0 only after the write"},
                           Proof::fits,
                           altering_edges(hold_a0)});
    }
    for (const Pin pin : pins) {
        // The clock of SPI has its own cause, and data lines are quicker to try as words.
        if (pin >= Pin::rst && !(is_spi && pin == Pin::scl)) {
            const bool stuck = !has_level(traffic.samples, pin, Level::high);
            repairs.push_back(
                {{Mistake::inverted_pin, pin_name(pin) + (stuck ? " stays low" : " is inverted"),
                  std::string{right_polarity(pin)}},
                 Proof::scrambles,
                 inverting(pin)});
        }
    }
    for (const Pin a : pins) {
        for (const Pin b : pins) {
            if (a >= Pin::rst && b < a) {
                repairs.push_back(
                    {{Mistake::swapped_pins,
                      fmt::format("{} and {} are swapped", pin_name(a), pin_name(b)),
                      "exchange the two wires, or their pin numbers in the driver or in --map"},
                     b < Pin::rst ? Proof::one_of_many : Proof::scrambles,
                     altering_levels([a, b](Pins& levels) { swap_levels(levels, a, b); })});
            }
        }
    }
}

} // namespace lcdsim::detail::causes
