// Turns words into timed pin changes. It needs no kernel, only Wires.
#pragma once

#include "master/pacing.hpp"

#include <memory>
#include <optional>

namespace lcdsim::detail {

/// Master documents the members that it forwards to.
class Sequencer {
public:
    static std::unique_ptr<Sequencer> create(const BusSpec& spec, Wires& wires);

    Sequencer(const Sequencer&) = delete;
    Sequencer& operator=(const Sequencer&) = delete;
    virtual ~Sequencer() = default;

    [[nodiscard]] const BusSpec& spec() const { return spec_; }
    void use_i2c_address(std::uint8_t address) { spec_.i2c_address = address; }

    void set_interval(Rule rule, Time length);
    void clear_intervals();

    void reset(std::optional<Time> width, std::optional<Time> recovery);
    bool write(Register reg, const std::uint16_t* words, std::size_t count);
    std::optional<std::uint16_t> read(Register reg);

    void begin_transfer() { held_open_ = true; }
    void end_transfer();

protected:
    Sequencer(const BusSpec& spec, Wires& wires);

    [[nodiscard]] Interval interval(Rule rule) const { return intervals_[at(rule)]; }

    /// The earliest beginning of a word that is latched `lead` later, for the recovery from reset.
    Time after_recovery(Time lead) { return std::exchange(first_latch_, long_ago) - lead; }

    BusSpec spec_;
    Timeline timeline_;

private:
    /// Follows a change of the intervals.
    virtual void retime() = 0;

    /// From the first change of an idle bus to the moment that a word is latched.
    [[nodiscard]] virtual Time lead_time() const = 0;

    virtual bool write_words(Register reg, const std::uint16_t* words, std::size_t count) = 0;
    virtual std::optional<std::uint16_t> read_word(Register /*reg*/) { return std::nullopt; }

    /// Plans the end of the selection or transfer, if one is open.
    virtual void close() = 0;

    /// Ends a call inside a transfer that stays open.
    virtual void pause() { timeline_.play_all(); }

    void conclude();

    Intervals intervals_{};
    bool held_open_ = false;
    Time first_latch_ = long_ago;
};

std::unique_ptr<Sequencer> make_parallel_sequencer(const BusSpec& spec, Wires& wires);
std::unique_ptr<Sequencer> make_spi_sequencer(const BusSpec& spec, Wires& wires);
std::unique_ptr<Sequencer> make_i2c_sequencer(const BusSpec& spec, Wires& wires);

/// Throws Error unless a master can make something last so long.
void require_length(std::string_view what, Time length, Time least);

} // namespace lcdsim::detail
