// What makes one chip differ from another: registers, DDRAM addressing, line mapping and voltages.
#pragma once

#include "bus/checker.hpp"
#include "bus/word_port.hpp"
#include "core/command.hpp"
#include "scan/setup.hpp"
#include "util/adjustment.hpp"

#include <memory>

namespace lcdsim::detail {

/// The address counters, as a waveform shows them.
struct Address {
    int column = 0;
    int row = 0;
};

/// What the straps decide.
struct Strapping {
    std::string description; ///< Tells saved states of differently strapped chips apart.
    PanelFacts panel;
    std::uint32_t extra_pins = 0; ///< Inputs besides the bus, reset and the clock.
    std::uint32_t extra_pins_idle_high = 0;
    int i2c_address_offset = 0;
};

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

    [[nodiscard]] virtual Strapping strapping() const = 0;
    [[nodiscard]] virtual std::unique_ptr<Controller> clone() const = 0;

    /// The reset pin.
    virtual void reset() = 0;

    // Commands.
    [[nodiscard]] virtual const CommandSet& commands() const = 0;
    [[nodiscard]] virtual int instruction_page() const { return 0; }
    virtual void execute(Time time, const CommandInfo& row, Call& call) = 0;
    [[nodiscard]] virtual std::uint8_t status(bool /*resetting*/) const { return 0; }

    /// Any command code arrived, known or not.
    void begin_command(Time time) {
        now_ = time;
        interrupt_stream();
    }

    // DDRAM.
    virtual void store(Time time, std::uint16_t word) = 0;
    virtual void store_run(Time first, Time pitch, const std::uint8_t* words,
                           std::size_t count) = 0;
    virtual ReadResult load() = 0;
    [[nodiscard]] virtual Address address() const = 0;

    /// Whether read-modify-write lets reads and writes alternate without a command.
    [[nodiscard]] virtual bool modifying() const { return false; }

    [[nodiscard]] std::vector<std::uint8_t>& ram() { return ram_; }
    [[nodiscard]] virtual std::vector<std::uint8_t> nonvolatile() const { return {}; }

    /// Says what the registers and the board now ask of the scan and the supply.
    virtual void configure(ScanSetup& setup) = 0;

    /// The phrase of Mending::of(), or nothing.
    [[nodiscard]] virtual std::string mending(Adjustment adjustment, int rows) const = 0;

    /// Everything but DDRAM.
    virtual void archive(Archive& archive) = 0;

    // For the actions of commands.
    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] const Config& config() const { return *config_; }
    [[nodiscard]] bool is_high(Pin pin) const { return (high_pins_ & mask_of(pin)) != 0; }

    template <typename... Arguments>
    void warn(Rule rule, std::string_view wording, Arguments... arguments) const {
        checker_->report({now_, rule}, wording, arguments...);
    }

    /// Warns unless the argument is acceptable, which it returns.
    template <typename... Arguments>
    bool in_range(bool acceptable, std::string_view wording, Arguments... arguments) const {
        if (!acceptable) {
            warn(Rule::out_of_range, wording, arguments...);
        }
        return acceptable;
    }

    /// For a first parameter of which the datasheet fixes all but the `free` bits.
    void check_fixed_bits(const Call& call, int free, int fixed = 0) const {
        const int taken = (call.parameter(0) & free) | fixed;
        in_range(taken == call.parameter(0),
                 "{:02X}h {:02X}h alters bits that are fixed; it is taken as {:02X}h", call.code,
                 call.parameter(0), taken);
    }

    /// Warns unless the datasheet's order was kept, which it returns.
    bool in_sequence(bool kept, std::string_view wording) const {
        if (!kept) {
            warn(Rule::sequence, wording);
        }
        return kept;
    }

    /// Warns if the datasheet's wait after an earlier command is not over.
    void expect_wait(Time since, Time least, std::string_view wording) const {
        if (now_ - since < least) {
            warn(Rule::sequence, wording, to_string(now_ - since), to_string(least));
        }
    }

protected:
    explicit Controller(std::size_t ram_size) : ram_(ram_size) {}
    Controller(const Controller&) = default;

    virtual void interrupt_stream() {}

    std::vector<std::uint8_t> ram_;
    Time now_{};

private:
    Checker* checker_ = nullptr;
    const Config* config_ = nullptr;
    std::uint32_t high_pins_ = 0;
};

/// Binds three members of a chip statically: command_table(), write_ram() for one word, and
/// write_plain(), which stores in bulk as many bytes as need no wrap or warning, and counts them.
template <typename Model>
class ControllerOf : public Controller {
public:
    [[nodiscard]] std::unique_ptr<Controller> clone() const final {
        return std::make_unique<Model>(static_cast<const Model&>(*this));
    }

    [[nodiscard]] const CommandSet& commands() const final { return Model::command_table(); }

    void execute(Time time, const CommandInfo& row, Call& call) final {
        now_ = time;
        Model::command_table().execute(row, model(), call);
    }

    void store(Time time, std::uint16_t word) final {
        now_ = time;
        model().write_ram(word);
    }

    void store_run(Time first, Time pitch, const std::uint8_t* words, std::size_t count) final {
        if (word_bits(config().bus) == 16) {
            for (std::size_t n = 0; n < count; ++n, first += pitch) {
                store(first, wide_word(words + 2 * n));
            }
            return;
        }
        for (std::size_t n = 0; n < count; ++n) {
            n += model().write_plain(words + n, count - n);
            if (n < count) {
                store(first + pitch * static_cast<Time::rep>(n), words[n]);
            }
        }
    }

protected:
    using Controller::Controller;

private:
    Model& model() { return static_cast<Model&>(*this); }
};

} // namespace lcdsim::detail
