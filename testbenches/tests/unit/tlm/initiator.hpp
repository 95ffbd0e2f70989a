// The initiator's side of the TLM tests.
#pragma once

#include <lcdsim/catalog.hpp>
#include <lcdsim/tlm_target.hpp>

#include <tlm_utils/simple_initiator_socket.h>

#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace lcdsim::tlm_test {

using Bytes = std::vector<std::uint8_t>;

inline constexpr std::uint64_t command_address = 0;
inline constexpr std::uint64_t data_address = 8;
inline constexpr std::uint64_t ram_address = 0x1000;

inline sc_core::sc_time ns(double count) { return {count, sc_core::SC_NS}; }

inline Chip chip_on(std::string_view name, Bus bus) {
    Config config;
    config.bus = bus;
    return make_chip(name, config);
}

inline Bytes ram_of(Device& device, std::size_t count) {
    const std::uint8_t* first = device.chip().ram().data();
    return {first, first + count};
}

/// A payload that owns its data.
struct Transaction : tlm::tlm_generic_payload {
    Transaction(tlm::tlm_command command, std::uint64_t address, Bytes data, unsigned width = 1)
        : bytes(std::move(data)) {
        set_command(command);
        set_address(address);
        set_data_ptr(bytes.data());
        set_data_length(static_cast<unsigned>(bytes.size()));
        set_streaming_width(width);
    }

    void enable(Bytes pattern) {
        enables = std::move(pattern);
        set_byte_enable_ptr(enables.data());
        set_byte_enable_length(static_cast<unsigned>(enables.size()));
    }

    Bytes bytes;
    Bytes enables;
};

/// Runs ahead of the kernel by `delay`, and never synchronises unless the target makes it.
class Initiator : public sc_core::sc_module {
public:
    explicit Initiator(const sc_core::sc_module_name& name) : sc_module(name) {}

    tlm_utils::simple_initiator_socket<Initiator> socket{"socket"};
    sc_core::sc_time delay;

    tlm::tlm_response_status send(tlm::tlm_generic_payload& payload) {
        socket->b_transport(payload, delay);
        return payload.get_response_status();
    }

    tlm::tlm_response_status write(std::uint64_t address, Bytes bytes, unsigned width = 1) {
        Transaction transaction{tlm::TLM_WRITE_COMMAND, address, std::move(bytes), width};
        return send(transaction);
    }

    /// Empty after an error response.
    Bytes read(std::uint64_t address, std::size_t count, unsigned width = 1) {
        Transaction transaction{tlm::TLM_READ_COMMAND, address, Bytes(count), width};
        return send(transaction) == tlm::TLM_OK_RESPONSE ? transaction.bytes : Bytes{};
    }

    Bytes debug_read(std::uint64_t address, std::size_t count) {
        Transaction transaction{tlm::TLM_READ_COMMAND, address, Bytes(count)};
        transaction.bytes.resize(socket->transport_dbg(transaction));
        return transaction.bytes;
    }

    unsigned debug_write(std::uint64_t address, Bytes bytes) {
        Transaction transaction{tlm::TLM_WRITE_COMMAND, address, std::move(bytes)};
        return socket->transport_dbg(transaction);
    }
};

/// A pulse and a recovery that are long enough for every chip.
inline void reset(WordDevice& device, sc_core::sc_time& delay) {
    device.set_reset(true, delay);
    delay += ns(20e3);
    device.set_reset(false, delay);
    delay += ns(120e6);
}

/// Runs a function as a thread process.
class Thread : public sc_core::sc_module {
public:
    Thread(const sc_core::sc_module_name& name, std::function<void()> body)
        : sc_module(name), body_(std::move(body)) {
#if SC_VERSION_MAJOR < 3
        SC_HAS_PROCESS(Thread);
#endif
        SC_THREAD(run);
        set_stack_size(std::size_t{1} << 20);
    }

    [[nodiscard]] bool finished() const { return finished_; }

private:
    void run() {
        body_();
        finished_ = true;
    }

    std::function<void()> body_;
    bool finished_ = false;
};

} // namespace lcdsim::tlm_test
