// Displays for a VCML platform; see docs/platforms.md. lcdsim does not depend on VCML: this header
// is compiled with the platform, and is empty unless VCML is on the include path.
#pragma once

#if __has_include(<vcml.h>)

#include <lcdsim/serial_target.hpp>
#include <lcdsim/tlm_target.hpp>

#include <vcml.h>

#include <map>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace lcdsim {
namespace detail {

/// The objects of a type at or below these.
template <typename Type>
std::vector<Type*> objects_of_type(const std::vector<sc_core::sc_object*>& objects) {
    std::vector<Type*> found;
    for (sc_core::sc_object* object : objects) {
        if (auto* const match = dynamic_cast<Type*>(object)) {
            found.push_back(match);
        }
        const std::vector<Type*> below = objects_of_type<Type>(object->get_child_objects());
        found.insert(found.end(), below.begin(), below.end());
    }
    return found;
}

/// The module whose `Output` drives `input`, or null. Valid after elaboration.
template <typename Output, typename Input>
sc_core::sc_object* driver_of(Input& input) {
    for (Output* output : objects_of_type<Output>(sc_core::sc_get_top_level_objects())) {
        for (int binding = 0; binding < output->size(); ++binding) {
            if (output->get_base_port()[binding] == input.get_base_export().get_interface()) {
                return output->get_parent_object();
            }
        }
    }
    return nullptr;
}

/// The peripheral or processor behind `input`, or null. An SPI bus or an inverter has no time of
/// its own, so the search goes on at its only input.
template <typename Output, typename Input>
vcml::component* sender_of(Input& input) {
    sc_core::sc_object* const driver = driver_of<Output>(input);
    if (driver == nullptr) {
        return nullptr;
    }
    auto* const host = dynamic_cast<vcml::component*>(driver);
    if (host != nullptr &&
        !(host->get_tlm_target_sockets().empty() && host->get_tlm_initiator_sockets().empty())) {
        return host;
    }
    const std::vector<Input*> inputs = objects_of_type<Input>(driver->get_child_objects());
    return inputs.size() == 1 ? sender_of<Output>(*inputs.front()) : nullptr;
}

/// How far a sender is ahead of the kernel. VCML's GPIO and SPI payloads carry no time, and the
/// processor's lead is stale once a peripheral has synchronised on its behalf.
inline sc_core::sc_time lead_of(vcml::component* sender) {
    // What a reset makes it send belongs to no access, so its lead is that of an earlier one.
    const bool is_current = sender != nullptr && !sender->rst.read();
    return is_current ? sender->local_time() : sc_core::SC_ZERO_TIME;
}

} // namespace detail

/// What the two displays below share. Any GPIO socket may stay unbound; one that is bound is low
/// until its driver says otherwise.
template <typename Target>
class VcmlDisplay : public vcml::module, public vcml::gpio_host {
public:
    /// For a Harness, and for the chip.
    Target lcd;

    vcml::gpio_target_socket rst{"rst"};     ///< The platform's reset: active high, of any length.
    vcml::gpio_target_socket res_n{"res_n"}; ///< The chip's reset pin, whose timing is checked.
    vcml::gpio_target_socket power{"power"}; ///< High while the chip has its supplies.

protected:
    template <typename... Arguments>
    explicit VcmlDisplay(const sc_core::sc_module_name& name, Arguments&&... arguments)
        : vcml::module{name}, lcd{"lcd", std::forward<Arguments>(arguments)...} {
        const auto list = [this](const std::vector<std::string>& /*arguments*/, std::ostream& out) {
            for (const auto& [register_name, value] : lcd.chip().registers()) {
                out << register_name << ": " << value << '\n';
            }
            return true;
        };
        register_command("registers", 0, list, "lists the chip's registers");
    }

    void before_end_of_elaboration() override {
        vcml::module::before_end_of_elaboration();
        for (auto* pin : detail::objects_of_type<vcml::gpio_target_socket>(get_child_objects())) {
            if (!pin->is_bound()) {
                pin->stub();
            }
        }
    }

    // A GPIO sends only changes, so a line that stays low is never heard of.
    void start_of_simulation() override {
        vcml::module::start_of_simulation();
        if (is_low(power)) {
            lcd.set_power(false);
        }
        if (is_low(res_n)) {
            lcd.hold_reset();
        }
    }

    void gpio_transport(const vcml::gpio_target_socket& pin, vcml::gpio_payload& level) override {
        if (&pin == &power) {
            lcd.set_power(level.state, lead(power));
        } else if (&pin == &res_n) {
            lcd.set_reset(!level.state, lead(res_n));
        } else if (&pin == &rst && is_low(res_n)) {
            // The platform's reset has cleared the GPIO, and takes no time where a real one does.
            lcd.hold_reset(lead(rst));
        } else if (&pin == &rst && level.state) {
            lcd.power_on_reset(lead(rst));
        }
    }

    sc_core::sc_time lead(vcml::gpio_target_socket& pin) {
        const auto [entry, is_new] = senders_.try_emplace(&pin);
        if (is_new) {
            entry->second = detail::sender_of<vcml::gpio_initiator_socket>(pin);
        }
        return detail::lead_of(entry->second);
    }

private:
    static bool is_low(const vcml::gpio_target_socket& pin) {
        return !pin.is_stubbed() && !pin.read();
    }

    std::map<const vcml::gpio_target_socket*, vcml::component*> senders_;
};

/// A chip on the memory bus: `bus.bind(display.lcd.socket, first, last)`.
class VcmlBusDisplay : public VcmlDisplay<TlmTarget<>> {
public:
    /// Throws Error if the options do not suit the chip.
    VcmlBusDisplay(const sc_core::sc_module_name& name, Chip chip, const TlmOptions& options = {})
        : VcmlDisplay{name, std::move(chip), options} {}
};

/// A chip behind an SPI controller. Its words are checked against the controller's `sclk`.
class VcmlSpiDisplay : public VcmlDisplay<SpiTarget>, public vcml::spi_host {
public:
    /// Throws Error unless the chip is on Bus::spi4 or Bus::spi3.
    VcmlSpiDisplay(const sc_core::sc_module_name& name, Chip chip)
        : VcmlDisplay{name, std::move(chip)} {
        lcd.set_keep_delay(true);
    }

    vcml::spi_target_socket spi_in{"spi_in"};
    vcml::gpio_target_socket cs_n{"cs_n"};
    vcml::gpio_target_socket a0{"a0"};

protected:
    void start_of_simulation() override {
        VcmlDisplay::start_of_simulation();
        controller_ = detail::sender_of<vcml::spi_initiator_socket>(spi_in);
        if (controller_ != nullptr) {
            sclk_ =
                dynamic_cast<const vcml::clk_initiator_socket*>(controller_->find_child("sclk"));
        }
    }

    void gpio_transport(const vcml::gpio_target_socket& pin, vcml::gpio_payload& level) override {
        if (&pin == &cs_n) {
            lcd.select(!level.state, lead(cs_n));
        } else if (&pin == &a0) {
            lcd.set_a0(level.state);
        } else {
            VcmlDisplay::gpio_transport(pin, level);
        }
    }

    void spi_transport(const vcml::spi_target_socket& /*socket*/,
                       vcml::spi_payload& word) override {
        if (word.mask == 0) {
            return;
        }
        if (sclk_ != nullptr) {
            lcd.set_clock(static_cast<double>(sclk_->get_hz()));
        }
        lcd.set_frame_bits(vcml::fls(word.mask) + 1);
        sc_core::sc_time delay = detail::lead_of(controller_);
        lcd.write(word.mosi, delay);
    }

private:
    vcml::component* controller_ = nullptr;
    const vcml::clk_initiator_socket* sclk_ = nullptr;
};

} // namespace lcdsim

#endif
