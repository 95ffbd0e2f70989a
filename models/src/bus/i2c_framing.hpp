// Addressing and the Co/A0 control bytes of an I2C slave. Pins and word-level callers share it.
#pragma once

#include "bus/checker.hpp"
#include "bus/word_port.hpp"

#include <optional>

namespace lcdsim::detail {

/// Where a chip departs from an ordinary slave.
struct I2cHabits {
    bool needs_select = false; ///< It listens only while its chip select is low.
    bool needs_own_bus = false;
};

class I2cFraming {
public:
    I2cFraming(const BusSpec& spec, I2cHabits habits, WordPort& port, Checker& checker)
        : spec_{spec}, habits_{habits}, port_{port}, checker_{checker} {}

    [[nodiscard]] I2cHabits habits() const { return habits_; }

    void start(Time time);
    void stop(Time time);

    /// A START came while the chip was not selected.
    void miss_start() { seen_.start_while_deselected = true; }

    /// An upset: the next byte is not acknowledged, and the rest of its transfer goes unheard.
    void refuse_next_byte() { refuses_ = true; }
    [[nodiscard]] bool is_about_to_refuse() const { return refuses_; }

    /// Returns whether the byte is acknowledged.
    bool write(Time time, std::uint8_t value);

    /// Empty unless the slave is transmitting.
    std::optional<std::uint8_t> read(Time time);

    /// Whether the traffic is, or may yet turn out to be, meant for this slave.
    [[nodiscard]] bool listening() const { return phase_ != Phase::idle && !cut_off(); }
    [[nodiscard]] bool transmitting() const { return phase_ == Phase::transmit; }

    /// Whether a reset has made the chip forget the present transfer. Its remaining bytes should
    /// still be passed on, so that their loss is reported.
    [[nodiscard]] bool cut_off() const { return phase_ >= Phase::cut_in_address; }

    /// Reports what was left unfinished, and transfers of which none gave the chip a word. Returns
    /// false if there was no START to judge by.
    bool finish(Time time);

    void reset();
    void archive(Archive& archive);

private:
    enum class Phase : std::uint8_t {
        idle,
        address,
        control,
        one_word,
        stream,
        transmit,
        cut_in_address,
        cut
    };

    /// The furthest that any transfer has come.
    enum class History : std::uint8_t { silent, started, other_address, accounted_for };

    /// What became of the last control byte. One for commands may stand alone before a read.
    enum class Control : std::uint8_t { served, bare, awaiting_read };

    struct Seen {
        bool own_address = false;
        bool other_device = false;
        bool start_while_deselected = false;
    };

    [[nodiscard]] Phase after_address(Time time, std::uint8_t value);
    [[nodiscard]] Phase begin_read(Time time);
    void take_control(Time time, std::uint8_t value);
    void report_bare_control(Time time);
    void report_lost_byte(Time time);
    void check_shared_bus(Time time);

    Phase phase_ = Phase::idle;
    Register register_ = Register::command;
    Control control_ = Control::served;
    History history_ = History::silent;
    Seen seen_;
    bool refuses_ = false;
    std::uint8_t other_address_ = 0;
    const BusSpec& spec_;
    I2cHabits habits_;
    WordPort& port_;
    Checker& checker_;
};

} // namespace lcdsim::detail
