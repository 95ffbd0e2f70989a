// One chip, put together: it keeps the time, and brings pins and calls to the parts in its order.
#pragma once

#include "bus/floating_pins.hpp"
#include "bus/sampler.hpp"
#include "bus/spi_framing.hpp"
#include "bus/traffic_watch.hpp"
#include "core/word_path.hpp"
#include "inspection/inlet.hpp"
#include "inspection/tape.hpp"

namespace lcdsim::detail {

/// Chip documents the members that it forwards to.
class Core final : private WordPort {
public:
    /// `config` must be valid for the chip.
    Core(const ChipType& type, const Protocol& protocol, const BusSpec& spec, Config config,
         std::unique_ptr<Controller> controller);
    Core(const Core&) = delete;
    Core& operator=(const Core&) = delete;
    ~Core();

    [[nodiscard]] const ChipType& type() const { return type_; }
    [[nodiscard]] const Config& config() const { return config_; }
    [[nodiscard]] const BusSpec& spec() const { return spec_; }
    [[nodiscard]] const Sampler& sampler() const { return sampler_; }
    [[nodiscard]] const Panel& panel() const { return panel_; }
    Checker& checker() { return checker_; }
    Controller& controller() { return *controller_; }
    [[nodiscard]] const WordPath& words() const { return words_; }

    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] Time next_event() const { return next_event_; }
    [[nodiscard]] Pins output() const { return receiver_->output(); }

    void advance(Time time);
    Time drive(Time time, Pins pins);
    void finish(Time time);

    /// Runs an action at `time`, after everything that came before it.
    template <typename Action>
    void act(Time time, Action action) {
        advance(time);
        action();
        plan();
    }

    /// Returns the word that was read, or whether an I2C byte was acknowledged.
    std::optional<std::uint16_t> perform(const WordCall& call);

    Time write(Time time, Register reg, std::uint16_t value);
    void write(Time first, Time pitch, Register reg, const std::uint8_t* words, std::size_t count);

    /// While it is open, call close_inlet() before anything that depends on words or on now().
    /// drive() and write() do so themselves.
    void open_inlet(Inlet& inlet);
    void close_inlet() {
        if (inlet_ != nullptr) {
            empty_inlet();
        }
    }

    /// The caller may keep the reference, so from then on no byte waits in an inlet.
    const std::vector<std::uint8_t>& lend_ram();

    void set_temperature(Time time, double celsius);
    void set_external_v0(Time time, double volts);
    void set_rule(Rule rule, const RuleSetting& setting);
    std::size_t poke_ram(std::size_t offset, const std::uint8_t* bytes, std::size_t count);

    [[nodiscard]] std::unique_ptr<Core> twin(const Config& config) const;
    std::vector<std::uint8_t> save();
    void restore(Time time, const std::vector<std::uint8_t>& state);

    void record(Tape* tape);
    void attach(Observer& observer);
    void detach(Observer& observer);

private:
    // WordPort.
    void put(Time time, Register reg, std::uint16_t value) override;
    ReadResult get(Time time, Register reg) override;
    [[nodiscard]] bool is_length_prefix(std::uint8_t code) const override {
        return words_.decoder().is_length_prefix(code);
    }
    [[nodiscard]] bool in_reset() const override { return words_.in_reset(); }

    [[nodiscard]] bool is_idle_at(Time time) const { return time >= now_ && time < next_work_; }
    Time write_fully(Time time, Register reg, std::uint16_t value);
    Time stream(Time time, std::uint16_t value);
    Time decode(Time time, Register reg, std::uint16_t value);
    void empty_inlet();

    Time drive_fully(Time time, Pins pins);

    /// Does what catch_up() does if only the receiver has anything to do, and tells whether so.
    bool catch_up_calmly(Time time);

    const Stamp& take_stamp(Time calm_for);
    void announce(const Stamp& stamp);
    void commit();
    void follow_side_pins(const Stamp& stamp);
    void follow_floating_pins(const Stamp& stamp);
    void follow_traffic(const Stamp& stamp);
    void check_tape();
    void plan_bus();

    void catch_up(Time time);
    void move_to(Time time);
    void report_floating_pins(Time until);
    void change_reset(bool asserted, Time since);
    void plan();
    void archive(Archive& archive);

    static constexpr Time no_calm = Time::min();

    // What every word and edge touches comes first.
    Time now_{};
    Time next_work_{};  ///< Before this, time may pass without anything to do.
    Time calm_until_{}; ///< Before this, only the receiver has anything to do.
    Time next_event_ = never;
    Time side_event_ = never; ///< The next event that is not the bus's.
    Tape* tape_ = nullptr;
    Inlet* inlet_ = nullptr;
    std::uint32_t prompt_pins_ = 0; ///< Their changes are acted on a tick later.
    std::uint16_t word_mask_;
    bool stamps_are_watched_ = false;
    bool ram_lent_ = false;

    const ChipType& type_;
    const Protocol& protocol_;
    Config config_;
    std::unique_ptr<Controller> controller_;
    Strapping strapping_;
    BusSpec spec_;
    Observers observers_;
    Checker checker_;

    Sampler sampler_;
    std::uint32_t side_pins_; ///< The used pins that are not the receiver's.
    std::uint32_t side_levels_;
    Time flush_delay_;
    FloatingPins floating_;
    TrafficWatch traffic_;
    SpiFraming spi_;
    I2cFraming i2c_;
    std::unique_ptr<Receiver> receiver_;
    Panel panel_;
    WordPath words_;
    std::optional<Time> finished_at_;
};

} // namespace lcdsim::detail
