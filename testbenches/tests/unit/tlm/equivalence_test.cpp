// The same random traffic goes to a chip by every route, and must leave it the same.
#include "initiator.hpp"
#include "support/rig.hpp"

#include <lcdsim/pin_module.hpp>
#include <lcdsim/serial_target.hpp>
#include <lcdsim/tlm_bridge.hpp>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <random>
#include <string>
#include <tuple>

namespace lcdsim::tlm_test {
namespace {

using Words = std::vector<std::uint16_t>;

struct Step {
    Register reg = Register::command;
    bool is_read = false;
    Words words; ///< For a read, only their number counts.
};

// Each step has a time slot of its own, so that the waits that a chip measures are alike on every
// route, however long its framing takes.
constexpr double slot_ns = 2e6;
constexpr double reset_slot_ns = 130e6;
constexpr std::size_t longest_run = 40;
constexpr std::size_t step_count = 300 / test::thinning;

bool has_length_prefix(const BusSpec& spec) {
    return spec.bus == Bus::spi3 && spec.spi3_framing == Spi3Framing::length_prefix;
}

std::vector<Step> random_traffic(const Chip& chip, std::uint32_t seed) {
    std::mt19937 random{seed};
    const auto below = [&](std::size_t end) { return static_cast<unsigned>(random() % end); };
    const BusSpec& spec = chip.bus_spec();
    const std::vector<CommandInfo> commands = chip.type().commands();
    const bool has_prefix = has_length_prefix(spec);
    // The ST7586S and ST7530 take parameters as data, and open a stream to reach DDRAM.
    const auto opens_stream = std::find_if(commands.begin(), commands.end(), [](const auto& row) {
        return row.kind == CommandInfo::Kind::write_ram;
    });
    const bool has_streams = opens_stream != commands.end();

    std::vector<Step> steps;
    const auto add = [&](Register reg, bool is_read, std::size_t count, unsigned end) {
        Words words;
        while (words.size() < count) {
            const auto word = static_cast<std::uint16_t>(below(end));
            if (!has_prefix || reg == Register::data || word != spec.length_prefix) {
                words.push_back(word);
            }
        }
        if (count > 0) {
            steps.push_back({reg, is_read, words});
        }
    };
    const auto add_pixels = [&] {
        if (has_prefix) {
            // The prefix frames data only in page 0, and only where a command is expected.
            steps.push_back({Register::command, false, {0xE3, 0x38, 0x00}});
        }
        if (has_streams) {
            steps.push_back({Register::command, false, {opens_stream->first_code}});
        }
        add(Register::data, false, 1 + below(longest_run), 1U << word_bits(spec.bus));
    };

    while (steps.size() < step_count) {
        const CommandInfo& row = commands[below(commands.size())];
        const auto code = static_cast<std::uint16_t>(
            row.first_code + below(std::size_t{1} + row.last_code - row.first_code));
        if (!has_prefix || code != spec.length_prefix) {
            steps.push_back({Register::command, false, {code}});
            add(has_streams ? Register::data : Register::command, false,
                static_cast<std::size_t>(row.parameters), below(2) == 0 ? 0x20 : 0x100);
        }
        if (spec.reads_data && (row.kind == CommandInfo::Kind::read_ram || below(8) == 0)) {
            add(Register::data, true, 1 + below(8), 1);
        }
        if (spec.reads_status && below(8) == 0) {
            add(Register::command, true, 1, 1);
        }
        if (below(3) == 0) {
            add_pixels();
        }
    }
    return steps;
}

/// One way for words to reach a chip. It plays the traffic, and notes what the chip made of it.
class Route : public sc_core::sc_module, private Observer {
public:
    using Word = std::tuple<Register, std::uint16_t, Access::Role, DecoderState, int, int>;

    [[nodiscard]] bool finished() const { return thread_.finished(); }
    virtual Device& device() = 0;

    /// Words are noted one by one only on request, since an observer turns off the fast paths.
    void note_words() { device().chip().attach(*this); }

    // After the random traffic.
    DisplayState state;
    RegisterValues registers;

    Words read_values;
    std::vector<Word> words;

protected:
    Route(const sc_core::sc_module_name& name, std::vector<Step> traffic)
        : sc_module(name), traffic_(std::move(traffic)) {}

    virtual void reset_chip() = 0;
    virtual void perform(const Step& step) = 0;

private:
    void play() {
        double slot = 0;
        const auto begin_slot = [&](double length_ns) {
            sc_core::wait(ns(slot) - sc_core::sc_time_stamp());
            slot += length_ns;
        };
        begin_slot(reset_slot_ns);
        reset_chip();
        for (const Step& step : traffic_) {
            begin_slot(slot_ns);
            perform(step);
        }

        // A reset keeps DDRAM, and lets the start-up light the glass whatever came before.
        begin_slot(reset_slot_ns);
        state = device().chip().display_state();
        registers = device().chip().registers();
        reset_chip();
        for (const test::Step& step : test::start_up(device().chip().type().name())) {
            begin_slot(slot_ns + std::chrono::duration<double, std::nano>{step.then_wait}.count());
            perform({step.reg, false, step.words});
        }
    }

    [[nodiscard]] Interests interests() const override { return {false, true}; }

    void on_access(const Access& word) override {
        words.emplace_back(word.reg, word.value, word.role, word.state, word.column, word.row);
    }

    std::vector<Step> traffic_;
    Thread thread_{"thread", [this] { play(); }};
};

class PinRoute : public Route {
public:
    PinRoute(const sc_core::sc_module_name& name, Chip chip, std::vector<Step> traffic)
        : Route(name, std::move(traffic)), master_{"master", chip.bus_spec()} {
        const ChipType& type = chip.type();
        lcd_ = type.make_module("lcd", std::move(chip));
        lcd_->bind(pins_);
        master_.bind(pins_);
    }

    Device& device() override { return *lcd_; }

private:
    void reset_chip() override { master_.reset(); }

    void perform(const Step& step) override {
        if (!step.is_read) {
            master_.write(step.reg, step.words.data(), step.words.size());
            return;
        }
        for (std::size_t left = step.words.size(); left > 0; --left) {
            read_values.push_back(master_.read(step.reg).value_or(0xDEAD));
        }
    }

    BusSignals pins_{"pins"};
    Master master_;
    std::unique_ptr<PinModule> lcd_;
};

/// Cuts each step into transactions of random shapes.
class SocketRoute : public Route {
protected:
    using Route::Route;

    Initiator cpu{"cpu"};

private:
    void perform(const Step& step) override {
        const auto size = static_cast<unsigned>(word_bits(device().chip().bus_spec().bus)) / 8;
        cpu.delay = sc_core::SC_ZERO_TIME;
        for (std::size_t next = 0; next < step.words.size();) {
            const bool has_gaps = random_() % 3 == 0;
            Bytes bytes;
            Bytes enables;
            for (std::size_t count = 1 + random_() % 12; count > 0 && next < step.words.size();
                 --count) {
                const bool enabled = !has_gaps || random_() % 2 == 0;
                const unsigned word = enabled ? step.words[next++] : 0xFFFF;
                for (unsigned half = 0; half < size; ++half) {
                    bytes.push_back(static_cast<std::uint8_t>(word >> 8 * half));
                    enables.push_back(enabled ? 0xFF : 0x00);
                }
            }
            Transaction transaction{step.is_read ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND,
                                    step.reg == Register::data ? data_address : command_address,
                                    bytes, size << random_() % 3};
            if (has_gaps) {
                transaction.enable(enables);
            }
            CHECK(cpu.send(transaction) == tlm::TLM_OK_RESPONSE);
            for (std::size_t at = 0; step.is_read && at < bytes.size(); at += size) {
                const int high = size == 2 ? transaction.bytes[at + 1] : 0;
                if (enables[at] != 0) {
                    read_values.push_back(
                        static_cast<std::uint16_t>(transaction.bytes[at] | high << 8));
                }
            }
        }
    }

    std::mt19937 random_{Catch::rngSeed()};
};

class TargetRoute : public SocketRoute {
public:
    TargetRoute(const sc_core::sc_module_name& name, Chip chip, std::vector<Step> traffic)
        : SocketRoute(name, std::move(traffic)), lcd_{"lcd", std::move(chip)} {
        cpu.socket.bind(lcd_.socket);
    }

    Device& device() override { return lcd_; }

private:
    void reset_chip() override { tlm_test::reset(lcd_, cpu.delay); }

    TlmTarget<> lcd_;
};

class BridgeRoute : public SocketRoute {
public:
    BridgeRoute(const sc_core::sc_module_name& name, Chip chip, std::vector<Step> traffic)
        : SocketRoute(name, std::move(traffic)), type_{chip.type()}, lcd_{type_.make_module(
                                                                         "lcd", std::move(chip))} {
        lcd_->bind(pins_);
        bridge_.master.bind(pins_);
        cpu.socket.bind(bridge_.socket);
    }

    Device& device() override { return *lcd_; }

private:
    void reset_chip() override { bridge_.reset(); }

    const ChipType& type_;
    BusSignals pins_{"pins"};
    std::unique_ptr<PinModule> lcd_;
    TlmBridge<> bridge_{"bridge", *lcd_};
};

/// Speaks to a target that takes serial words.
template <typename Target>
class SerialRoute : public Route {
public:
    SerialRoute(const sc_core::sc_module_name& name, Chip chip, std::vector<Step> traffic)
        : Route(name, std::move(traffic)), lcd{"lcd", std::move(chip)} {}

    Device& device() override { return lcd; }

protected:
    Target lcd;

private:
    void reset_chip() override {
        sc_core::sc_time delay;
        tlm_test::reset(lcd, delay);
    }
};

class SpiRoute : public SerialRoute<SpiTarget> {
public:
    using SerialRoute::SerialRoute;

private:
    void perform(const Step& step) override {
        const BusSpec& spec = lcd.chip().bus_spec();
        const bool is_data = step.reg == Register::data;
        lcd.select(true);
        lcd.set_a0(is_data);
        if (is_data && has_length_prefix(spec)) {
            lcd.write(spec.length_prefix);
            lcd.write(static_cast<std::uint32_t>(step.words.size() - 1));
        }
        for (const std::uint16_t word : step.words) {
            lcd.write(word | (is_data ? 0x100U : 0U)); // Eight-bit frames drop the ninth bit.
        }
        lcd.select(false);
    }
};

class I2cRoute : public SerialRoute<I2cTarget> {
public:
    using SerialRoute::SerialRoute;

private:
    void perform(const Step& step) override {
        lcd.start(0x78);
        lcd.write(step.reg == Register::data ? 0x40 : 0x00);
        for (const std::uint16_t word : step.words) {
            if (step.is_read) {
                lcd.start(0x79);
                read_values.push_back(lcd.read().value_or(0xFF));
            } else {
                lcd.write(static_cast<std::uint8_t>(word));
            }
        }
        lcd.stop();
    }
};

void check_alike(Route& route, Route& pins) {
    INFO(route.name());
    REQUIRE(route.finished());
    const Chip& chip = route.device().chip();
    const Chip& reference = pins.device().chip();
    // The parentheses keep Catch2 from printing thousands of values.
    CHECK((route.words.empty() || route.words == pins.words));
    CHECK(route.read_values == pins.read_values);
    CHECK((chip.ram() == reference.ram()));
    CHECK(chip.nonvolatile() == reference.nonvolatile());
    CHECK(route.registers == pins.registers);
    CHECK(route.state.v0 == pins.state.v0);
    CHECK(route.state.frame_hz == pins.state.frame_hz);
    CHECK((chip.dots().codes == reference.dots().codes));
    CHECK((chip.picture().rgb == reference.picture().rgb));
    for (std::size_t index = 0; index < rule_count; ++index) {
        const auto rule = static_cast<Rule>(index);
        INFO(to_string(rule));
        CHECK(chip.count(rule) == reference.count(rule));
    }
}

using Routes = std::vector<std::unique_ptr<Route>>;

/// The one over pins comes first.
Routes make_routes(const ChipType& type, Bus bus) {
    Config config;
    config.bus = bus;
    config.ram = RamFill::noise;
    const auto chip = [&] { return type.make_chip(config, {}); };
    const auto label = [&](const char* route) {
        return fmt::format("{}_{}_{}", type.name(), to_string(bus), route);
    };
    const auto traffic = random_traffic(chip(), Catch::rngSeed() + static_cast<unsigned>(bus));

    Routes routes;
    routes.push_back(std::make_unique<PinRoute>(label("pins").c_str(), chip(), traffic));
    routes.push_back(std::make_unique<BridgeRoute>(label("bridge").c_str(), chip(), traffic));
    routes.push_back(std::make_unique<TargetRoute>(label("noted").c_str(), chip(), traffic));
    if (bus == Bus::i2c) {
        routes.push_back(std::make_unique<I2cRoute>(label("words").c_str(), chip(), traffic));
    } else if (!is_parallel(bus)) {
        routes.push_back(std::make_unique<SpiRoute>(label("words").c_str(), chip(), traffic));
    }
    for (const auto& route : routes) {
        route->note_words();
    }
    routes.push_back(std::make_unique<TargetRoute>(label("target").c_str(), chip(), traffic));
    for (const auto& route : routes) {
        route->device().set_reporting(false);
    }
    return routes;
}

// Other traffic: tlm_tests --rng-seed N "Random traffic *"
TEST_CASE("Random traffic ends alike over TLM and over pins") {
    std::vector<Routes> setups;
    for (const ChipType* type : chip_types()) {
        for (const Bus bus : type->buses()) {
            setups.push_back(make_routes(*type, bus));
        }
    }

    sc_core::sc_start(2, sc_core::SC_SEC);

    for (const Routes& routes : setups) {
        Route& pins = *routes.front();
        INFO(pins.name());
        REQUIRE(pins.finished());
        CHECK(pins.words.size() > step_count);
        const Bytes rgb = pins.device().chip().picture().rgb;
        CHECK_FALSE(std::equal(rgb.begin() + 3, rgb.end(), rgb.begin())); // It is not blank.
        for (std::size_t index = 1; index < routes.size(); ++index) {
            check_alike(*routes[index], pins);
        }
    }
}

} // namespace
} // namespace lcdsim::tlm_test
