#include "cpu.hpp"

#include <unicorn/unicorn.h>

#include <array>
#include <sstream>
#include <stdexcept>

namespace platform {
namespace {

constexpr std::uint64_t system_region = 0xE0000000;
constexpr std::uint32_t breakpoint_exception = 7;

// Unicorn translates code on the stack of the process that calls it.
constexpr std::size_t stack_size = std::size_t{4} << 20;

void check(uc_err error) {
    if (error != UC_ERR_OK) {
        throw std::runtime_error(std::string{"Unicorn: "} + uc_strerror(error));
    }
}

uc_engine* open_engine() {
    uc_engine* engine = nullptr;
    check(uc_open(UC_ARCH_ARM, static_cast<uc_mode>(UC_MODE_THUMB | UC_MODE_MCLASS), &engine));
    return engine;
}

} // namespace

Cpu::Cpu(const sc_core::sc_module_name& name, double hz)
    : sc_module(name), engine_(open_engine(), [](uc_engine* engine) { uc_close(engine); }),
      cycle_(1 / hz, sc_core::SC_SEC) {
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(Cpu);
#endif
    SC_THREAD(run);
    set_stack_size(stack_size);
}

std::string Cpu::location() const {
    std::uint32_t pc = 0;
    if (!in_access_ || uc_reg_read(engine_.get(), UC_ARM_REG_PC, &pc) != UC_ERR_OK) {
        return {};
    }
    std::ostringstream text;
    text << "pc 0x" << std::hex << pc;
    return text.str();
}

void Cpu::run() {
    map_memory();
    add_hooks();

    std::array<std::uint32_t, 2> vectors{};
    check(uc_mem_read(engine_.get(), 0, vectors.data(), sizeof vectors));
    const auto& [stack_top, reset_handler] = vectors;
    check(uc_reg_write(engine_.get(), UC_ARM_REG_SP, &stack_top));

    keeper_.reset();
    if (const uc_err error = uc_emu_start(engine_.get(), reset_handler, system_region, 0, 0)) {
        fault_ = uc_strerror(error);
    }
    keeper_.sync();
    if (!fault_.empty()) {
        SC_REPORT_WARNING("/platform/cpu", fault_.c_str());
    }
    sc_core::sc_pause();
}

void Cpu::map_memory() {
    tlm::tlm_dmi ram;
    payload_.set_read();
    payload_.set_address(0);
    if (!socket->get_direct_mem_ptr(payload_, ram)) {
        throw std::runtime_error("the memory at address 0 does not grant DMI");
    }
    ram_end_ = ram.get_end_address() + 1;
    check(uc_mem_map_ptr(engine_.get(), 0, ram_end_, UC_PROT_ALL, ram.get_dmi_ptr()));

    const uc_cb_mmio_read_t read = [](uc_engine*, std::uint64_t offset, unsigned size, void* self) {
        auto& cpu = *static_cast<Cpu*>(self);
        return cpu.access(tlm::TLM_READ_COMMAND, cpu.ram_end_ + offset, size, 0);
    };
    const uc_cb_mmio_write_t write = [](uc_engine*, std::uint64_t offset, unsigned size,
                                        std::uint64_t value, void* self) {
        auto& cpu = *static_cast<Cpu*>(self);
        cpu.access(tlm::TLM_WRITE_COMMAND, cpu.ram_end_ + offset, size, value);
    };
    check(uc_mmio_map(engine_.get(), ram_end_, system_region - ram_end_, read, this, write, this));
}

void Cpu::add_hooks() {
    const uc_cb_hookcode_t block = [](uc_engine*, std::uint64_t, std::uint32_t bytes, void* self) {
        static_cast<Cpu*>(self)->on_block(bytes);
    };
    const uc_cb_hookintr_t exception = [](uc_engine*, std::uint32_t number, void* self) {
        static_cast<Cpu*>(self)->on_exception(number);
    };
    // A range that ends before it begins stands for all addresses.
    uc_hook hook = 0;
    check(uc_hook_add(engine_.get(), &hook, UC_HOOK_BLOCK, reinterpret_cast<void*>(block), this, 1,
                      0));
    check(uc_hook_add(engine_.get(), &hook, UC_HOOK_INTR, reinterpret_cast<void*>(exception), this,
                      1, 0));
}

void Cpu::on_block(std::uint32_t bytes) {
    keeper_.inc(cycle_ * (bytes / 2.0));
    if (keeper_.need_sync()) {
        keeper_.sync();
    }
}

void Cpu::on_exception(std::uint32_t number) {
    reached_breakpoint_ = number == breakpoint_exception;
    stop_with(reached_breakpoint_ ? "" : "exception " + std::to_string(number));
}

// The host is taken to be little-endian, like the guest.
std::uint64_t Cpu::access(tlm::tlm_command command, std::uint64_t address, unsigned size,
                          std::uint64_t value) {
    payload_.set_command(command);
    payload_.set_address(address);
    payload_.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
    payload_.set_data_length(size);
    payload_.set_streaming_width(size);
    payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);

    sc_core::sc_time delay = keeper_.get_local_time();
    in_access_ = true;
    socket->b_transport(payload_, delay);
    in_access_ = false;
    keeper_.set(delay);

    if (payload_.is_response_error()) {
        std::ostringstream fault;
        fault << payload_.get_response_string() << " at 0x" << std::hex << address;
        stop_with(fault.str());
    }
    return value;
}

// An exception cannot be thrown through Unicorn, so run() reports the fault.
void Cpu::stop_with(const std::string& fault) {
    fault_ = fault;
    uc_emu_stop(engine_.get());
}

} // namespace platform
