// A chip behind a TLM-2.0 base-protocol socket. docs/tlm.md has the details.
#pragma once

#include <lcdsim/word_device.hpp>

#include <tlm>

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

namespace lcdsim {

namespace detail {
class AddressMap;
class WideStores;
} // namespace detail

/// The addresses of a target, counted from its base. Commands and the status are at 0.
struct TlmOptions {
    /// Where A0 goes high. The default leaves room for an 8-byte access to either register.
    std::uint64_t data_address = 8;

    /// Where transport_dbg() finds DDRAM; empty for the first multiple of 0x1000 past the data.
    std::optional<std::uint64_t> ram_address;

    /// Makes each access, or each beat of a streaming burst, one word however wide it is: the low
    /// bits count, and the rest read as 0. For registers declared as `volatile uint32_t`.
    bool one_word_per_access = false;

    /// A register whose bit 0 is the level of the reset pin, so 0 resets.
    std::optional<std::uint64_t> reset_address;

    /// The address line that A0 hangs on, instead of `data_address`. The others are ignored.
    std::optional<int> a0_line;
};

/// A TlmTarget without its socket. It takes a chip on any bus, and never calls wait().
class TlmDevice : public WordDevice, public tlm::tlm_fw_transport_if<> {
public:
    /// Throws Error if the options do not suit the chip.
    TlmDevice(const sc_core::sc_module_name& name, Chip chip, const TlmOptions& options = {});
    ~TlmDevice() override;

    /// Adds the time of each word to `delay`: the shortest legal one, or that of Checks::serial_hz.
    /// A bad access changes nothing.
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) final;

    /// Completes a transaction at BEGIN_REQ, with the delay of b_transport().
    tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) final;

    /// Reads the registers without side effects, and reads or writes DDRAM.
    unsigned transport_dbg(tlm::tlm_generic_payload& payload) final;

    /// Always refuses.
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi) final;

private:
    [[nodiscard]] bool is_plain_write(const tlm::tlm_generic_payload& payload) const;
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    void set_word_times();
    Time pass_word(sc_core::sc_time& delay, const sc_core::sc_time& length);
    void move_words(const tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    void write_burst(Register reg, const std::uint8_t* words, std::size_t count,
                     sc_core::sc_time& delay);
    void archive_target(detail::Archive& archive) override;

    std::unique_ptr<const detail::AddressMap> map_;
    std::unique_ptr<detail::WideStores> wide_stores_;
    std::uint64_t data_address_;

    // Zero until the first access: making an sc_time fixes the kernel's resolution, and a Harness
    // may still change the supply.
    sc_core::sc_time write_time_;
    sc_core::sc_time read_time_;
    Time write_pitch_{};      ///< The same as `write_time_`.
    Time clock_period_{};     ///< Zero unless there is a serial clock to check.
    unsigned plain_size_ = 0; ///< The bytes of a word; zero while the fast path is closed.
};

/// A chip behind a socket. `Model` is a chip's module, such as St7586s; leave it out for a chip
/// chosen at run time.
template <typename Model = Chip, unsigned BusWidth = 32>
class TlmTarget : public TlmDevice {
public:
    /// Throws Error if the chip cannot be configured so.
    template <typename M = Model>
    explicit TlmTarget(const sc_core::sc_module_name& name, const Config& config = {},
                       const typename M::Straps& straps = {}, const TlmOptions& options = {})
        : TlmTarget(name, M::make_chip(config, straps), options) {}

    /// Puts a socket on a chip from make_chip().
    TlmTarget(const sc_core::sc_module_name& name, Chip chip, const TlmOptions& options = {})
        : TlmDevice(name, std::move(chip), options) {
        socket.bind(*this);
    }

    /// TlmOptions gives the addresses.
    tlm::tlm_target_socket<BusWidth> socket{"socket"};
};

} // namespace lcdsim
