// What makes one chip differ from another: registers, DDRAM addressing, line mapping and voltages.
#pragma once

#include "bus/checker.hpp"
#include "bus/word_port.hpp"
#include "core/command.hpp"
#include "inspection/adjustment.hpp"
#include "scan/setup.hpp"

#include <lcdsim/chip.hpp>

#include <fmt/core.h>

#include <memory>

namespace lcdsim::detail {

/// The address counters, as a waveform shows them.
struct Address {
    int column = 0;
    int row = 0;

    friend bool operator==(Address a, Address b) { return a.column == b.column && a.row == b.row; }
};

/// What the straps decide.
struct Strapping {
    std::string description; ///< Tells saved states of differently strapped chips apart.
    PanelFacts panel;
    std::uint32_t extra_pins = 0; ///< Inputs besides the bus, reset and the clock.
    std::uint32_t extra_pins_idle_high = 0;
    int i2c_address_offset = 0;
};

/// What stops a flow of commands wherever it stands.
enum class Ending : std::uint8_t { reset, input, power };

constexpr std::string_view describe(Ending ending) {
    return ending == Ending::reset   ? "a reset came"
           : ending == Ending::power ? "the power was cut"
                                     : "the input ended";
}

class Controller : public ScanSource {
public:
    Controller& operator=(const Controller&) = delete;
    virtual ~Controller() = default;

    /// Must come before anything but strapping().
    void connect(Checker& checker, const Config& config) {
        checker_ = &checker;
        config_ = &config;
    }

    void set_pins(std::uint32_t high) { high_pins_ = high; }

    /// While set, the times given are later than the true ones, so no wait is judged by them.
    void set_late(bool late) { late_ = late; }

    [[nodiscard]] virtual Strapping strapping() const = 0;
    [[nodiscard]] virtual std::unique_ptr<Controller> clone() const = 0;

    /// The reset pin.
    virtual void reset() = 0;

    /// Reports the flows that are left open. For a reset, call it before reset().
    void end(Time time, Ending ending) {
        now_ = time;
        on_end(ending);
    }

    // Commands.
    [[nodiscard]] const CommandSet& commands() const { return *commands_; }
    [[nodiscard]] virtual int instruction_page() const { return 0; }
    virtual void execute(Time time, const CommandInfo& row, Call& call) = 0;
    [[nodiscard]] virtual std::uint8_t status(bool /*resetting*/) const { return 0; }

    /// What to add to the message for a code that the table lacks.
    [[nodiscard]] virtual std::string_view remark_on_unknown(int /*code*/) const { return {}; }

    /// Any command code arrived, known or not.
    void begin_command(Time time, std::uint8_t code) {
        now_ = time;
        on_command(code);
    }

    std::uint8_t read_status(Time time, bool resetting) {
        now_ = time;
        on_status_read();
        return status(resetting);
    }

    // DDRAM.

    /// Comes before the first data that follows a command.
    void begin_data() { written_mirrored_ = mirrors_writes(); }

    virtual void store(Time time, std::uint16_t word) = 0;

    /// Returns the last of the words, of which there is at least one.
    virtual std::uint16_t store_run(Time first, Time pitch, const std::uint8_t* words,
                                    std::size_t count) = 0;

    ReadResult fetch(Time time) {
        now_ = time;
        return load();
    }

    [[nodiscard]] virtual Address address() const = 0;

    /// Whether read-modify-write lets reads and writes alternate without a command.
    [[nodiscard]] virtual bool modifying() const { return false; }

    [[nodiscard]] std::vector<std::uint8_t>& ram() { return ram_; }

    /// Leaves DDRAM unwritten, with what Config::ram says that it holds at power-on.
    void lose_ram();
    [[nodiscard]] const Memory& ram() const { return ram_; }
    std::size_t poke_ram(std::size_t offset, const std::uint8_t* bytes, std::size_t count);
    void read_row(int row, std::uint8_t* codes) const final { decode_row(ram_, row, codes); }
    void read_written(int row, std::uint8_t* codes) const final {
        decode_row(written_, row, codes);
    }
    [[nodiscard]] virtual std::vector<std::uint8_t> nonvolatile() const { return {}; }

    /// Says what the registers and the board now ask of the scan and the supply.
    virtual void configure(ScanSetup& setup) = 0;

    /// Mending::all().
    [[nodiscard]] virtual std::vector<Mending> mendings(Adjustment adjustment, int rows) const = 0;

    /// Is asked only while all-points-on is in force.
    [[nodiscard]] virtual Mending end_of_all_on() const {
        return {"send A4h", {{Register::command, 0xA4}}};
    }

    [[nodiscard]] RegisterValues registers() const;
    void archive(Archive& archive);

    // For the actions of commands.
    [[nodiscard]] Time start_of_wait() const { return late_ ? long_ago : now_; }
    [[nodiscard]] const Config& config() const { return *config_; }
    [[nodiscard]] bool is_high(Pin pin) const { return (high_pins_ & mask_of(pin)) != 0; }

    template <typename... Arguments>
    void warn(Rule rule, Wording wording, Arguments... arguments) const {
        checker_->report({now_, rule}, wording, arguments...);
    }

    /// Warns unless the argument is acceptable, which it returns.
    template <typename... Arguments>
    bool in_range(bool acceptable, Wording wording, Arguments... arguments) const {
        if (!acceptable) {
            warn(Rule::out_of_range, wording, arguments...);
        }
        return acceptable;
    }

    /// The same, for a wording that serves several commands. Each gets a finding of its own, and
    /// its code is the first argument.
    template <typename... Arguments>
    bool in_range(const Call& call, bool acceptable, Wording wording,
                  Arguments... arguments) const {
        if (!acceptable) {
            checker_->report({now_, Rule::out_of_range, call.code}, wording, call.code,
                             arguments...);
        }
        return acceptable;
    }

    /// For a first parameter of which the datasheet fixes all but the `free` bits.
    void check_fixed_bits(const Call& call, int free, int fixed = 0) const;

    /// Warns unless the datasheet's order was kept, which it returns.
    bool in_sequence(bool kept, std::string_view message, std::string_view advice) const;

    /// Warns if the datasheet's wait after an earlier command is not over. The texts take the
    /// time that has passed, and then the wait.
    void expect_wait(Time since, Time least, std::string_view message,
                     std::string_view advice) const;

protected:
    Controller(std::size_t ram_size, const CommandSet& commands)
        : ram_(ram_size), written_(ram_size), commands_{&commands} {}
    Controller(const Controller&) = default;

    virtual void on_command(std::uint8_t /*code*/) {}
    virtual void on_status_read() {}
    virtual void on_end(Ending /*ending*/) {}
    virtual ReadResult load() = 0;

    /// All but the address counters. Users rely on the names, so keep them as they are.
    [[nodiscard]] virtual RegisterValues own_registers() const = 0;

    /// Lists a table as "name_00", "name_01" and so on.
    template <typename Table>
    static void add_table(RegisterValues& values, std::string_view name, const Table& table) {
        for (std::size_t n = 0; n < table.size(); ++n) {
            values[fmt::format("{}_{:02}", name, n)] = table[n];
        }
    }

    /// Everything but DDRAM.
    virtual void archive_registers(Archive& archive) = 0;

    /// For a chip whose picture must be written again once this has changed.
    [[nodiscard]] virtual bool mirrors_writes() const { return false; }
    [[nodiscard]] bool needs_rewriting() const {
        return written_mirrored_.value_or(mirrors_writes()) != mirrors_writes();
    }

    /// Every write to DDRAM must be marked.
    void mark_written(const std::uint8_t* cells, std::size_t count = 1) {
        std::fill_n(written_.data() + (cells - ram_.data()), count, 0xFF);
    }

    void write_cell(std::uint8_t& cell, std::uint8_t value) {
        mark_written(&cell);
        cell = value;
    }

    Memory ram_;
    Memory written_; ///< FFh for each byte of DDRAM that was written, and 0 for the others.
    Time now_{};

private:
    const CommandSet* commands_;
    Checker* checker_ = nullptr;
    const Config* config_ = nullptr;
    std::uint32_t high_pins_ = 0;
    bool late_ = false;
    std::optional<bool> written_mirrored_; ///< What mirrors_writes() was for the last data.
};

} // namespace lcdsim::detail
