// The command decoder FSM and the bus holder. It knows a chip only by its command table.
#pragma once

#include "core/controller.hpp"

#include <bitset>

namespace lcdsim::detail {

/// The level of A0 at which a chip takes parameters.
enum class Parameters : std::uint8_t {
    as_commands, ///< Every word with A0 high is then a pixel.
    as_data,     ///< Pixels need a command that opens a stream, and any command ends it.
};

class Decoder {
public:
    /// What a word turned out to be. In this order it fits into two registers.
    struct Outcome {
        Access::Role role = Access::Role::ignored;
        bool executed = false;
        const CommandInfo* command = nullptr;
    };

    Decoder(Parameters parameters, Controller& controller, Checker& checker)
        : parameters_{parameters}, controller_{controller}, checker_{checker},
          counts_(controller.commands().rows().size()) {}
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;

    [[nodiscard]] DecoderState state() const { return state_; }

    Outcome write(Time time, Register reg, std::uint16_t value);

    /// Enters the state `ram_write` if a data word would, and returns whether it did.
    bool open_stream();

    /// The same as write(), for data in the state `ram_write`.
    void stream(Time time, std::uint16_t value) {
        holder_.value = value;
        controller_.store(time, value);
    }

    void stream_run(Time first, Time pitch, const std::uint8_t* words, std::size_t count) {
        holder_.value = controller_.store_run(first, pitch, words, count);
    }

    /// Gives the bus holder and refills it.
    Outcome read_data(Time time, ReadResult& result);
    [[nodiscard]] std::uint16_t holder() const { return holder_.value; }

    bool take_length_prefix(std::uint8_t code);

    /// How often each row of the table was carried out.
    [[nodiscard]] std::vector<std::uint64_t>& counts() { return counts_; }
    [[nodiscard]] CommandTally tally() const { return tally_; }

    /// The name and the argument of the command executed last.
    [[nodiscard]] std::string explain() const;

    /// Is valid after an Outcome that was `executed`.
    [[nodiscard]] const Call& executed_call() const { return *executed_call_; }

    void reset();

    /// Reports a command that is still waiting for parameters.
    void finish(Time time);

    void archive(Archive& archive);

private:
    Outcome begin_command(Time time, std::uint8_t code);
    Outcome take_parameter(Time time, std::uint8_t value);
    Outcome take_data(Time time, std::uint16_t value);
    void begin_data();
    void count(const CommandInfo& row) {
        ++counts_[at(&row - controller_.commands().rows().data())];
    }
    void execute(Time time);
    void report_unfinished(Time time, std::string_view cause);
    [[nodiscard]] bool opens_stream(std::uint8_t code) const;
    [[nodiscard]] bool accepts(DecoderState stream) const;

    Parameters parameters_;
    Controller& controller_;
    Checker& checker_;
    std::vector<std::uint64_t> counts_;
    CommandTally tally_;
    std::bitset<256> codes_seen_;

    DecoderState state_ = DecoderState::idle;
    const CommandInfo* command_ = nullptr; ///< The latest, if it was known.
    // They take turns, so that the call executed last is kept without a copy.
    std::array<Call, 2> calls_;
    Call* call_ = calls_.data();
    int received_ = 0;
    bool unfinished_reported_ = false;
    ReadResult holder_{0, false};

    const CommandInfo* executed_ = nullptr;
    const Call* executed_call_ = nullptr;
};

} // namespace lcdsim::detail
