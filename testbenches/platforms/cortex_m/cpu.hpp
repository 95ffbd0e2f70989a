// A loosely timed Cortex-M3 on Unicorn.
#pragma once

#include <tlm>
#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/tlm_quantumkeeper.h>

#include <cstdint>
#include <memory>
#include <string>

struct uc_struct;

namespace platform {

/// Runs from the memory at address 0, which must grant DMI; every other access is a transaction.
/// It runs ahead of the kernel by up to the global quantum, and takes a cycle for each halfword of
/// code. A BKPT instruction or a fault pauses the simulation.
class Cpu : public sc_core::sc_module {
public:
    Cpu(const sc_core::sc_module_name& name, double hz);

    tlm_utils::simple_initiator_socket<Cpu> socket{"socket"};

    [[nodiscard]] bool reached_breakpoint() const { return reached_breakpoint_; }

    /// The program counter, such as "pc 0x1a4", while an access is under way; Unicorn keeps it at
    /// the start of the basic block. Empty at other times, when the code has no part in an event.
    [[nodiscard]] std::string location() const;

private:
    void run();
    void map_memory();
    void add_hooks();

    void on_block(std::uint32_t bytes);
    void on_exception(std::uint32_t number);
    std::uint64_t access(tlm::tlm_command command, std::uint64_t address, unsigned size,
                         std::uint64_t value);
    void stop_with(const std::string& fault);

    std::unique_ptr<uc_struct, void (*)(uc_struct*)> engine_;
    sc_core::sc_time cycle_;
    tlm_utils::tlm_quantumkeeper keeper_;
    tlm::tlm_generic_payload payload_;
    std::uint64_t ram_end_ = 0;
    std::string fault_;
    bool in_access_ = false;
    bool reached_breakpoint_ = false;
};

} // namespace platform
