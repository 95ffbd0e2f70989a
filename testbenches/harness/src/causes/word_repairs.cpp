// Repairs that alter the words, or the chip that they go to.
#include "causes/repairs.hpp"

#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"
#include "text/text.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail::causes {
namespace {

/// A repair that maps each call of one reading alone.
template <typename Alter>
auto altering_calls(const Traffic& (Readings::*reading)(), Alter alter) {
    return [reading, alter](Readings& readings) {
        Traffic traffic = (readings.*reading)();
        std::for_each(traffic.calls.begin(), traffic.calls.end(), alter);
        return std::optional{std::move(traffic)};
    };
}

template <typename Map>
auto mapping_values(Map map) {
    return altering_calls(&Readings::frames, [map](WordCall& call) {
        if (call.kind != CallKind::set_reset) {
            call.value = static_cast<std::uint16_t>(map(call));
        }
    });
}

Repair bit_order(const BusSpec& spec) {
    const Cause cause =
        is_parallel(spec.bus)
            ? Cause{Mistake::bit_order,
                    fmt::format("the data bus is wired the other way round: D0 carries bit {}",
                                word_bits(spec.bus) - 1),
                    "wire bit 0 to D0"}
            : Cause{Mistake::bit_order,
                    "the master sends the low bit first, but the chip takes the top bit first",
                    "send the top bit first (MSB first)"};
    return {cause, Proof::scrambles, mapping_values([spec](const WordCall& call) {
                return reversed_bits(call.value, call.kind == CallKind::spi_write
                                                     ? spi_word_bits(spec)
                                                     : word_bits(spec.bus));
            })};
}

void add_data_line_repairs(int bits, Repairs& repairs) {
    for (int a = 0; a < bits; ++a) {
        repairs.push_back(
            {{Mistake::inverted_pin, fmt::format("D{} is inverted", a),
              "look for an inverter on that line"},
             Proof::one_of_many,
             mapping_values([a](const WordCall& call) { return call.value ^ 1U << a; })});
        for (int b = a + 1; b < bits; ++b) {
            repairs.push_back({{Mistake::swapped_pins, fmt::format("D{} and D{} are swapped", a, b),
                                "exchange the two wires"},
                               Proof::one_of_many,
                               mapping_values([a, b](const WordCall& call) {
                                   return call.value ^ (bit(call.value, a) != bit(call.value, b)
                                                            ? 1U << a | 1U << b
                                                            : 0U);
                               })});
        }
    }
}

/// A platform that gives whole words still has a wire for reset, and an address line for A0.
void add_platform_repairs(Repairs& repairs) {
    repairs.push_back({{Mistake::inverted_pin, "A0 is inverted",
                        "write commands with A0 low, and data with A0 high"},
                       Proof::scrambles,
                       altering_calls(&Readings::words, [](WordCall& call) {
                           call.reg =
                               call.reg == Register::data ? Register::command : Register::data;
                       })});
    repairs.push_back({{Mistake::inverted_pin, "reset is asserted while the traffic runs",
                        "release reset, which is active low, before the first command"},
                       Proof::scrambles,
                       altering_calls(&Readings::frames, [](WordCall& call) {
                           if (call.kind == CallKind::set_reset) {
                               call.value ^= 1;
                           }
                       })});
}

Repair parameter_level(Register level) {
    const bool high = level == Register::data;
    return {{Mistake::parameter_level,
             fmt::format("parameters are sent as {}, but this chip takes them as {}",
                         high ? "commands" : "data", high ? "data" : "commands"),
             fmt::format("send each command's parameters with A0 {}", high ? "high" : "low")},
            Proof::fits,
            [level](Readings& readings) {
                Traffic traffic = readings.words();
                traffic.parameters = level;
                return std::optional{std::move(traffic)};
            }};
}

Repair other_chip(const ChipType& other, const ChipType& own) {
    const std::string name = upper_case(other.name());
    return {{Mistake::other_chip,
             fmt::format("the commands are those of the {}, not of the {}", name,
                         upper_case(own.name())),
             fmt::format("use a driver for the {}, or --chip {} if that is the chip on the module",
                         upper_case(own.name()), other.name())},
            Proof::scrambles,
            [&other](Readings& readings) {
                Traffic traffic = readings.words();
                Config config;
                config.checks = traffic.model->config().checks;
                traffic.model = std::make_shared<Chip>(other.make_chip(config, {}));
                return std::optional{std::move(traffic)};
            }};
}

} // namespace

Repairs repairs_for(Readings& readings) {
    Repairs repairs;
    add_pin_repairs(readings, repairs);
    add_framing_repairs(readings, repairs);
    add_word_repairs(readings, repairs);
    return repairs;
}

void add_word_repairs(Readings& readings, Repairs& repairs) {
    const Traffic& traffic = readings.given();
    const BusSpec& spec = traffic.model->bus_spec();
    repairs.push_back(bit_order(spec));
    if (has_ninth_bit(spec)) {
        repairs.push_back(
            {{Mistake::bit_order, "each byte is sent with its low bit first, after its A0 bit",
              "send the top bit first (MSB first)"},
             Proof::scrambles,
             altering_calls(&Readings::words, [](WordCall& call) {
                 if (call.kind == CallKind::write) {
                     call.value = byte(reversed_bits(call.value, 8));
                 }
             })});
    }
    repairs.push_back(parameter_level(Register::command));
    repairs.push_back(parameter_level(Register::data));
    if (traffic.samples.empty() || spec.bus == Bus::spi3 || spec.bus == Bus::i2c) {
        add_platform_repairs(repairs);
    }
    for (const ChipType* type : chip_types()) {
        if (type != &traffic.model->type()) {
            repairs.push_back(other_chip(*type, traffic.model->type()));
        }
    }
    if (is_parallel(spec.bus)) {
        add_data_line_repairs(word_bits(spec.bus), repairs);
    }
}

} // namespace lcdsim::detail::causes
