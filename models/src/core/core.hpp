// One chip, put together: it keeps the time, and brings pins and calls to the parts in its order.
#pragma once

#include "bus/floating_pins.hpp"
#include "bus/sampler.hpp"
#include "bus/spi_framing.hpp"
#include "bus/traffic_watch.hpp"
#include "core/word_path.hpp"
#include "inspection/call_gate.hpp"
#include "inspection/chip_access.hpp"

#include <map>

namespace lcdsim::detail {

/// Chip documents the members that it forwards to.
///
/// Every input can take the full path, which brings all parts up to its time and then plans their
/// next work. There are two fast paths, which skip that while plan() knows it to be needless:
///
/// - A word goes straight to the decoder if no part has anything due before it.
/// - An edge goes straight to the receiver if no other part has anything due before it, no pin
///   besides the bus has changed, and the first word has arrived.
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
    [[nodiscard]] const Receiver& receiver() const { return *receiver_; }
    [[nodiscard]] const Panel& panel() const { return panel_; }
    Checker& checker() { return checker_; }
    Controller& controller() { return *controller_; }
    WordPath& words() { return words_; }
    CallGate& gate() { return gate_; }

    /// Leads to the Chip that holds this core, or to null.
    [[nodiscard]] const std::shared_ptr<Chip*>& owner() const { return ties_.owner; }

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
    void write(Burst burst);

    void inject(Time time, Upset upset);
    void mark(std::string_view where);
    [[nodiscard]] DisplayState display_state() const;
    [[nodiscard]] RunHistory history() const;
    void set_temperature(Time time, double celsius);
    void set_external_v0(Time time, double volts);
    void set_rule(Rule rule, const RuleSetting& setting);
    std::size_t poke_ram(std::size_t offset, const std::uint8_t* bytes, std::size_t count);

    [[nodiscard]] std::unique_ptr<Core> twin(const Config& config) const;
    std::vector<std::uint8_t> save(Archive::Checksum checksum);
    void restore(Time time, const std::vector<std::uint8_t>& state);
    void resume(Time time, const std::vector<std::uint8_t>& state);

    /// ChipAccess::reconfigure(). `wanted` is a new chip of this type, made as this one should be.
    static void reconfigure(std::unique_ptr<Core>& core, Core& wanted);
    [[nodiscard]] const Strapping& strapping() const { return strapping_; }

    void use_fast_paths(bool allowed);
    void listen(InputListener& listener) { ties_.listeners.push_back(&listener); }
    void unlisten(InputListener& listener);
    void attach(Observer& observer);
    void detach(Observer& observer);

private:
    // WordPort.
    void put(Time time, Register reg, std::uint16_t value) override;
    ReadResult get(Time time, Register reg) override;
    bool take_length_prefix(std::uint8_t code) override {
        return words_.decoder().take_length_prefix(code);
    }
    [[nodiscard]] bool in_reset() const override { return words_.in_reset() || !words_.powered(); }
    [[nodiscard]] std::uint64_t word_count() const override { return words_.count(); }

    // Words: core_words.cpp.
    [[nodiscard]] bool word_is_fast(Time time) const {
        return time >= now_ && time < fast_words_until_;
    }
    std::optional<std::uint16_t> carry_out(const WordCall& call, bool late);
    void change_reset(bool asserted, Time since);
    void change_power(bool on);

    // Edges: core_pins.cpp.

    /// Does what catch_up() does if the fast path for edges applies, and returns whether it did.
    bool catch_up_fast(Time time);
    const Stamp& take_stamp(Time quiet_for);
    void commit();
    void follow_side_pins(const Stamp& stamp);
    void follow_floating_pins(const Stamp& stamp);
    void follow_traffic(const Stamp& stamp);
    void plan_bus();

    // Injections: core_upsets.cpp.
    [[nodiscard]] Time upset_due() const {
        return ties_.injections.empty() || in_burst_ ? never : ties_.injections.begin()->first;
    }
    [[nodiscard]] bool is_between_transfers() const;
    void strike_injections(Time until);
    void strike(Upset upset);
    void note_unused_injections();

    void catch_up(Time time);
    void move_to(Time time);
    void report_floating_pins(Time until);
    void plan();

    /// For whatever may change what is due. They stay closed until the next plan().
    void close_fast_paths() { fast_words_until_ = fast_edges_until_ = closed; }

    void load(Time time, const std::vector<std::uint8_t>& state, Archive::Checksum checksum);
    void archive(Archive& archive);

    template <typename... Parameters, typename... Arguments>
    void tell_listeners(void (InputListener::*call)(Parameters...), const Arguments&... arguments) {
        for (InputListener* listener : ties_.listeners) {
            (listener->*call)(arguments...);
        }
    }

    /// What the testbench has tied to the chip, besides observers. It outlasts reconfigure().
    struct Ties {
        std::vector<InputListener*> listeners;
        std::multimap<Time, Upset> injections;
        std::shared_ptr<Chip*> owner = std::make_shared<Chip*>();
        bool fast_paths_allowed = true;
    };

    static constexpr Time closed = Time::min(); ///< For a fast path that applies at no time.

    // What every word and edge touches comes first.
    Time now_{};
    Time fast_words_until_{};
    Time fast_edges_until_{};
    Time next_event_ = never;
    Time side_event_ = never;       ///< The next event that is not the bus's.
    std::uint32_t prompt_pins_ = 0; ///< Their changes are acted on a tick later.
    std::uint32_t moved_pins_ = 0;  ///< Those that have had an edge.
    std::uint16_t word_mask_;
    CallGate gate_;
    Ties ties_;

    bool in_burst_ = false;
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
    History history_;
    WordPath words_;
    std::optional<Time> finished_at_;
};

} // namespace lcdsim::detail
