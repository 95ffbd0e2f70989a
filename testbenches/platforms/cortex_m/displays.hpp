// What the board's display connectors lead to: the two chips, or a stand-in to time them against.
#pragma once

#include "firmware/memory_map.h"

#include <lcdsim/catalog.hpp>
#include <lcdsim/serial_target.hpp>
#include <lcdsim/tlm_target.hpp>

#include <tlm_utils/simple_target_socket.h>

#include <cstdint>

namespace platform {

class Displays {
public:
    virtual ~Displays() = default;

    virtual tlm::tlm_target_socket<>& bus() = 0;
    virtual void set_pins(std::uint32_t levels, const sc_core::sc_time& offset) = 0;
    virtual void set_spi_clock(double hz) = 0;
    virtual void send_spi(std::uint32_t frame, sc_core::sc_time& delay) = 0;
};

/// An ST7586S on the memory bus, and an NT7538 on SPI.
class Chips : public Displays {
public:
    lcdsim::TlmTarget<> gray{"gray", make("st7586s", lcdsim::Bus::i8080, "0-177", "0-127"),
                             lcdsim::TlmOptions{LCD_DATA}};
    lcdsim::SpiTarget mono{"mono", make("nt7538", lcdsim::Bus::spi4, "0-127", "0-63")};

    tlm::tlm_target_socket<>& bus() override { return gray.socket; }

    void set_pins(std::uint32_t levels, const sc_core::sc_time& offset) override {
        gray.set_reset((levels & GPIO_RESET_N) == 0, offset);
        mono.set_reset((levels & GPIO_RESET_N) == 0, offset);
        mono.select((levels & GPIO_SPI_CS_N) == 0, offset);
        mono.set_a0((levels & GPIO_SPI_A0) != 0);
    }

    void set_spi_clock(double hz) override { mono.set_clock(hz); }
    void send_spi(std::uint32_t frame, sc_core::sc_time& delay) override {
        mono.write(frame, delay);
    }

private:
    static lcdsim::Chip make(const char* chip, lcdsim::Bus bus, const char* segs,
                             const char* coms) {
        lcdsim::Config config;
        config.bus = bus;
        return lcdsim::make_chip(chip, config, {{"glass-seg", segs}, {"glass-com", coms}});
    }
};

/// Only stores what it is sent, in as much simulated time as the chips take.
class Latches : public sc_core::sc_module, public Displays {
public:
    explicit Latches(const sc_core::sc_module_name& name) : sc_module(name) {
        socket_.register_b_transport(this, &Latches::b_transport);
    }

    tlm::tlm_target_socket<>& bus() override { return socket_; }
    void set_pins(std::uint32_t levels, const sc_core::sc_time& /*offset*/) override {
        latest_ = levels;
    }
    void set_spi_clock(double hz) override { spi_time_ = {8 / hz, sc_core::SC_SEC}; }

    void send_spi(std::uint32_t frame, sc_core::sc_time& delay) override {
        latest_ = frame;
        delay += spi_time_;
    }

private:
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        latest_ = *payload.get_data_ptr();
        delay += bus_time_;
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }

    tlm_utils::simple_target_socket<Latches> socket_{"socket"};
    sc_core::sc_time bus_time_{240, sc_core::SC_NS};
    sc_core::sc_time spi_time_;
    std::uint32_t latest_ = 0;
};

} // namespace platform
