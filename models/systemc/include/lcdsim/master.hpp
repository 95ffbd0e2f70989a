// The MPU's side of every bus, for testbenches.
#pragma once

#include <lcdsim/findings.hpp>
#include <lcdsim/ports.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>

namespace lcdsim {

class PinModule;

/// Drives a bus as fast as its limits allow, and adds the bus's framing. The members that move
/// pins take simulated time, so call them from a thread process, one at a time.
class Master : public sc_core::sc_module {
public:
    /// `spec` is usually the Chip::bus_spec() of the chip on the other side.
    Master(const sc_core::sc_module_name& name, const BusSpec& spec);
    ~Master() override;

    // Bind the ones that the bus uses.
    InOut<bool> rst_n{"rst_n"};
    /// Bind it once for each chip on the bus.
    sc_core::sc_port<sc_core::sc_signal_inout_if<bool>, 0, sc_core::SC_ZERO_OR_MORE_BOUND> cs_n{
        "cs_n"};
    InOut<bool> a0{"a0"};
    InOut<bool> wr_n{"wr_n"};
    InOut<bool> rd_n{"rd_n"};
    InOut<bool> e{"e"};
    InOut<bool> rw{"rw"};
    DataPort<8> d{"d"};
    DataPort<16> d16{"d16"}; ///< Instead of `d`, on a 16-bit bus.
    InOut<bool> scl{"scl"};
    InOut<bool> si{"si"};     ///< SPI data.
    OpenDrainPort sda{"sda"}; ///< I2C data.

    /// Binds the pins of the bus.
    void bind(BusSignals& signals);

    /// The bus and the limits that it keeps to.
    [[nodiscard]] const BusSpec& spec() const;

    /// Takes the limits and the I2C address of another chip or supply, and keeps the intervals that
    /// were set. Throws Error for another bus, or once the simulation has started.
    void set_spec(const BusSpec& spec);

    /// From now on makes the rule's interval exactly so long, and stretches the others as needed
    /// to keep them legal; they shrink only if it leaves them no room. Throws Error if the bus has
    /// no such interval or it cannot be so long.
    void set_interval(Rule rule, Time length);

    /// Returns to the fastest legal timing.
    void clear_intervals();

    /// Talks to the chip on the n-th binding of `cs_n`. Throws Error if there is none.
    void use_chip_select(int index);

    /// Talks to the chip with this 7-bit address.
    void use_i2c_address(std::uint8_t address);

    /// The binding of `cs_n` that is in use.
    [[nodiscard]] int chip_select() const;

    /// Whether the chip select in use, or SDA and the I2C address, lead straight to this module.
    /// Valid after elaboration.
    [[nodiscard]] bool reaches(PinModule& module) const;

    /// Moves `rst_n` and leaves it there, for a caller that times the pulse itself.
    void set_reset(bool asserted);

    /// A reset pulse and the wait after it; by default the shortest legal ones.
    void reset(std::optional<Time> width = std::nullopt,
               std::optional<Time> recovery = std::nullopt);

    /// Writes words in one selection or I2C transfer. Returns false if I2C was not acknowledged.
    bool write(Register reg, const std::uint16_t* words, std::size_t count);

    /// Short for write() to Register::command and to Register::data.
    bool command(std::initializer_list<std::uint16_t> words);
    bool data(std::initializer_list<std::uint16_t> words);

    /// Reads one word. Empty if a bit was X or Z, or I2C was not acknowledged. Throws Error if the
    /// bus cannot read.
    std::optional<std::uint16_t> read(Register reg);

    /// The writes and reads between these two share one selection or I2C transfer.
    void begin_transfer();
    void end_transfer();

private:
    class Shell;

    void end_of_elaboration() override;

    std::unique_ptr<Shell> shell_;
};

} // namespace lcdsim
