// The chips by name, for programs that choose one at run time.
#pragma once

#include <lcdsim/chip.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

class PinModule;

/// One row of a chip's command table.
struct CommandInfo {
    /// What a command does to the chip.
    enum class Kind : std::uint8_t {
        control,       ///< May change what is shown or how it is driven.
        addressing,    ///< Only steers later accesses.
        write_ram,     ///< Opens a stream of writes to DDRAM.
        read_ram,      ///< Opens a stream of reads from DDRAM.
        length_prefix, ///< The framing of Spi3Framing::length_prefix.
        nop,           ///< Does nothing.
        reserved,      ///< A reserved or test code.
    };

    /// The value of `page` for a command that every instruction page has.
    static constexpr int every_page = -1;

    int page = every_page;       ///< The instruction page, counted from 0.
    std::uint8_t first_code = 0; ///< The row covers the codes from this one to `last_code`.
    std::uint8_t last_code = 0;
    std::string_view name;
    int parameters = 0; ///< How many words follow the code.
    Kind kind = Kind::control;
};

/// A setting that ChipType::make_chip() understands.
struct SettingInfo {
    std::string name;   ///< As in `lcdsim run --set NAME=VALUE`.
    std::string values; ///< What it accepts, and the default, as text for people.
    std::string_view meaning;
};

/// The facts about one kind of chip, and its factory.
class ChipType {
public:
    ChipType(const ChipType&) = delete;
    ChipType& operator=(const ChipType&) = delete;

    /// In lower case, such as "nt7538".
    [[nodiscard]] virtual std::string_view name() const = 0;

    /// The maker, the size and the grays, in one line.
    [[nodiscard]] virtual std::string_view summary() const = 0;

    /// The MPU interfaces that it has.
    [[nodiscard]] virtual std::vector<Bus> buses() const = 0;

    /// The range of the logic supply, in volts.
    [[nodiscard]] virtual double min_vdd() const = 0;
    [[nodiscard]] virtual double max_vdd() const = 0;

    /// The supplies for which the datasheet lists AC limits, the highest first.
    [[nodiscard]] virtual std::vector<double> table_vdds() const = 0;

    /// Throws Error if the chip lacks the bus or cannot run at `vdd`.
    [[nodiscard]] virtual BusSpec bus_spec(Bus bus, double vdd) const = 0;

    /// The command table, reserved codes included.
    [[nodiscard]] virtual std::vector<CommandInfo> commands() const = 0;

    /// The straps and board settings that make_chip() takes.
    [[nodiscard]] virtual std::vector<SettingInfo> settings() const = 0;

    /// The wiring of a display module that the setting `glass` knows. Throws Error.
    [[nodiscard]] virtual Glass glass(std::string_view module) const = 0;

    /// `settings` give the straps and override `config`. Throws Error.
    [[nodiscard]] virtual Chip make_chip(const Config& config, const Settings& settings) const = 0;

    /// Wraps a chip of this type in its SystemC module, which <lcdsim/pin_module.hpp> declares.
    /// Only this member needs lcdsim::models.
    [[nodiscard]] virtual std::unique_ptr<PinModule> make_module(const char* name,
                                                                 Chip chip) const = 0;

protected:
    ChipType() = default;
    ~ChipType() = default;
};

/// Every kind of chip. They live as long as the program.
const std::vector<const ChipType*>& chip_types();

/// Finds a chip by its name, in any letter case. Throws Error.
const ChipType& chip_type(std::string_view name);

/// Short for chip_type(name).make_chip(config, settings).
Chip make_chip(std::string_view name, const Config& config = {}, const Settings& settings = {});

} // namespace lcdsim
