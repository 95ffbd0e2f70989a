// The baseline of the TLM rows. Like any real target, it is compiled apart from its initiator.
#pragma once

#include <tlm>

#include <array>
#include <cstdint>

namespace lcdsim::bench {

/// Only stores the byte and adds a delay.
class PlainTarget final : public sc_core::sc_module, public tlm::tlm_fw_transport_if<> {
public:
    explicit PlainTarget(const sc_core::sc_module_name& name) : sc_module{name} {
        socket.bind(*this);
    }

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override;

    tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload& /*payload*/,
                                       tlm::tlm_phase& /*phase*/,
                                       sc_core::sc_time& /*delay*/) override {
        return tlm::TLM_COMPLETED;
    }
    unsigned transport_dbg(tlm::tlm_generic_payload& /*payload*/) override { return 0; }
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& /*dmi*/) override {
        return false;
    }

    tlm::tlm_target_socket<> socket{"socket"};

private:
    std::array<std::uint8_t, 0x10000> memory_{};
    std::uint16_t next_ = 0;
    sc_core::sc_time cycle_{240, sc_core::SC_NS};
};

} // namespace lcdsim::bench
