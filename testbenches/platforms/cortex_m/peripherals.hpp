// The timer, the output pins and the SPI controller of firmware/memory_map.h.
#pragma once

#include "displays.hpp"
#include "firmware/memory_map.h"

#include <tlm>
#include <tlm_utils/simple_target_socket.h>

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace platform {

/// A block of 32-bit registers.
class Peripheral : public sc_core::sc_module {
public:
    static constexpr std::uint64_t size = 0x1000;

    tlm_utils::simple_target_socket<Peripheral> socket{"socket"};

protected:
    explicit Peripheral(const sc_core::sc_module_name& name) : sc_module(name) {
        socket.register_b_transport(this, &Peripheral::b_transport);
    }

    virtual std::uint32_t read(sc_core::sc_time& /*delay*/) { return 0; }
    virtual void write(std::uint64_t /*offset*/, std::uint32_t /*value*/,
                       sc_core::sc_time& /*delay*/) {}

private:
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        std::uint32_t value = 0;
        if (payload.get_data_length() != sizeof value) {
            payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
            return;
        }
        if (payload.is_read()) {
            value = read(delay);
            std::memcpy(payload.get_data_ptr(), &value, sizeof value);
        } else if (payload.is_write()) {
            std::memcpy(&value, payload.get_data_ptr(), sizeof value);
            write(payload.get_address(), value, delay);
        }
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }
};

/// It has a slow clock of its own, so a read takes one tick.
class Timer : public Peripheral {
public:
    explicit Timer(const sc_core::sc_module_name& name) : Peripheral(name) {}

private:
    std::uint32_t read(sc_core::sc_time& delay) override {
        delay += tick_;
        return static_cast<std::uint32_t>((sc_core::sc_time_stamp() + delay).value() /
                                          tick_.value());
    }

    sc_core::sc_time tick_{1, sc_core::SC_US};
};

/// Calls the displays, with the CPU's lead over the kernel, instead of driving signals: the CPU
/// then never has to wait for the kernel to catch up.
class Gpio : public Peripheral {
public:
    Gpio(const sc_core::sc_module_name& name, Displays& displays)
        : Peripheral(name), displays_(displays) {}

private:
    std::uint32_t read(sc_core::sc_time& /*delay*/) override { return levels_; }

    void write(std::uint64_t /*offset*/, std::uint32_t value, sc_core::sc_time& delay) override {
        levels_ = value;
        displays_.set_pins(levels_, delay);
    }

    Displays& displays_;
    std::uint32_t levels_ = ~0U; ///< The pins have pull-ups.
};

class SpiController : public Peripheral {
public:
    SpiController(const sc_core::sc_module_name& name, Displays& displays)
        : Peripheral(name), displays_(displays) {}

private:
    void write(std::uint64_t offset, std::uint32_t value, sc_core::sc_time& delay) override {
        if (offset == SPI_DIVIDER) {
            displays_.set_spi_clock(double{CPU_HZ} / std::clamp(value, 1U, CPU_HZ));
        } else if (offset == SPI_DATA) {
            displays_.send_spi(value, delay);
        }
    }

    Displays& displays_;
};

} // namespace platform
