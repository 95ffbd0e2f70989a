// The bus and the RAM.
#pragma once

#include <tlm>
#include <tlm_utils/multi_passthrough_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace platform {

/// Passes each transaction to the target at its address, counted from that target's base.
class Router : public sc_core::sc_module {
public:
    explicit Router(const sc_core::sc_module_name& name) : sc_module(name) {
        in.register_b_transport(this, &Router::b_transport);
        in.register_get_direct_mem_ptr(this, &Router::get_direct_mem_ptr);
    }

    tlm_utils::simple_target_socket<Router> in{"in"};

    void map(std::uint64_t base, std::uint64_t size, tlm::tlm_target_socket<>& target) {
        out_.bind(target);
        regions_.push_back({base, size});
    }

private:
    struct Region {
        std::uint64_t base;
        std::uint64_t size;
    };

    /// Finds the target, and makes the address its own.
    std::optional<int> route(tlm::tlm_generic_payload& payload) const {
        int target = 0;
        for (const Region& region : regions_) {
            if (const auto offset = payload.get_address() - region.base; offset < region.size) {
                payload.set_address(offset);
                return target;
            }
            ++target;
        }
        return std::nullopt;
    }

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        if (const auto target = route(payload)) {
            out_[*target]->b_transport(payload, delay);
        } else {
            payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        }
    }

    bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi) {
        const auto target = route(payload);
        if (!target) {
            return false;
        }
        const bool granted = out_[*target]->get_direct_mem_ptr(payload, dmi);
        const Region& region = regions_[static_cast<std::size_t>(*target)];
        dmi.set_start_address(region.base + dmi.get_start_address());
        dmi.set_end_address(region.base +
                            std::min<std::uint64_t>(dmi.get_end_address(), region.size - 1));
        return granted;
    }

    tlm_utils::multi_passthrough_initiator_socket<Router> out_{"out"};
    std::vector<Region> regions_;
};

/// The CPU is its only initiator, and uses it through DMI alone.
class Ram : public sc_core::sc_module {
public:
    Ram(const sc_core::sc_module_name& name, std::size_t size) : sc_module(name), bytes_(size) {
        socket.register_get_direct_mem_ptr(this, &Ram::get_direct_mem_ptr);
    }

    tlm_utils::simple_target_socket<Ram> socket{"socket"};

    void load(const std::string& path) {
        std::ifstream file{path, std::ios::binary};
        file.read(reinterpret_cast<char*>(bytes_.data()),
                  static_cast<std::streamsize>(bytes_.size()));
        if (file.gcount() == 0 || file.peek() != std::ifstream::traits_type::eof()) {
            throw std::runtime_error(path + ": expected a readable binary image of 1 to " +
                                     std::to_string(bytes_.size()) + " bytes");
        }
    }

private:
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& dmi) {
        dmi.allow_read_write();
        dmi.set_dmi_ptr(bytes_.data());
        dmi.set_start_address(0);
        dmi.set_end_address(bytes_.size() - 1);
        return true;
    }

    std::vector<unsigned char> bytes_;
};

} // namespace platform
