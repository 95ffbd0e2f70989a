// From TLM-2.0 to pins: puts a pin-level module and its timing checker behind a socket.
#pragma once

#include <lcdsim/master.hpp>
#include <lcdsim/tlm_target.hpp>

#include <memory>
#include <optional>

namespace lcdsim {

/// A TlmBridge without its socket. It decodes addresses as a TlmTarget does, and carries out one
/// transaction at a time, each in one selection or I2C transfer.
class TlmBridgeBase : public sc_core::sc_module, public tlm::tlm_fw_transport_if<> {
public:
    ~TlmBridgeBase() override;

    /// Bind its pins and adjust its intervals, but leave moving the pins to the bridge.
    Master master;

    /// Master::reset(), in its turn among the transactions. Call it from a thread process.
    void reset(std::optional<Time> width = std::nullopt,
               std::optional<Time> recovery = std::nullopt);

    /// For initiators that demand that a delay never shrinks: b_transport() still waits it out, but
    /// hands it back unchanged, so that time passes twice.
    void set_keep_delay(bool keep) { keep_delay_ = keep; }

    /// Waits out `delay` and the transfer, and returns with a delay of zero.
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) final;

    /// Accepts BEGIN_REQ, and sends BEGIN_RESP when the transfer has ended.
    tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) final;

    /// Reaches the registers and DDRAM of the chip that `master` talks to, without moving a pin.
    unsigned transport_dbg(tlm::tlm_generic_payload& payload) final;

    /// Always refuses.
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi) final;

protected:
    TlmBridgeBase(const sc_core::sc_module_name& name, Device& display, const TlmOptions& options);

    /// An override must call this one.
    void start_of_simulation() override;

private:
    class Shell;

    virtual tlm::tlm_bw_transport_if<>& initiator() = 0;
    void serve();

    std::unique_ptr<Shell> shell_;
    bool keep_delay_ = false;
};

/// Turns the transactions at `socket` into edges on the pins of `master`.
template <unsigned BusWidth = 32>
class TlmBridge : public TlmBridgeBase {
public:
    /// `display` is the module on the other end of the pins. Throws Error if the options do not
    /// suit it.
    TlmBridge(const sc_core::sc_module_name& name, Device& display, const TlmOptions& options = {})
        : TlmBridgeBase(name, display, options) {
        socket.bind(*this);
    }

    /// TlmOptions gives the addresses.
    tlm::tlm_target_socket<BusWidth> socket{"socket"};

private:
    tlm::tlm_bw_transport_if<>& initiator() override { return *socket.operator->(); }
};

} // namespace lcdsim
