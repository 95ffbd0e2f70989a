// The way of a word past the reset rules to the decoder, and on to the scan and the observers.
#pragma once

#include "bus/i2c_framing.hpp"
#include "core/reset_line.hpp"
#include "core/undisturbed.hpp"
#include "history/history.hpp"

namespace lcdsim::detail {

/// How a kind of chip behaves on any bus.
struct Protocol {
    Parameters parameters = Parameters::as_commands;
    EarlyWords early_words = EarlyWords::lost;
    PadNames pads;
    I2cHabits i2c{};
    std::optional<PowerOnReset> power_on_reset{};
};

/// The scan must be up to date before each call. `now` is the chip's clock, which a word from the
/// I2C spike filter may lag.
class WordPath {
public:
    WordPath(const Protocol& protocol, const BusSpec& spec, const Config& config, const Time& now,
             Controller& controller, Panel& panel, History& history, Checker& checker,
             const Observers& observers);

    /// While set, the times given are later than the true ones, so no interval is judged by them.
    void set_late(bool late) {
        reset_.set_late(late);
        controller_.set_late(late);
        if (undisturbed_) {
            undisturbed_->controller->set_late(late);
        }
    }

    [[nodiscard]] bool in_reset() const { return reset_.asserted(); }
    [[nodiscard]] bool powered() const { return powered_; }
    [[nodiscard]] Decoder& decoder() { return decoder_; }
    [[nodiscard]] ResetLine& reset_line() { return reset_; }
    [[nodiscard]] std::uint64_t count() const { return history_.word_clock().count(); }

    /// Whether a word needs nothing but storing, which stream() and stream_run() do.
    [[nodiscard]] bool streams(Register reg) const { return reg == Register::data && streaming_; }

    /// Does all but the storing for a data word that is certain to follow, if streams() can then
    /// hold. Returns whether it does.
    bool open_stream();

    void stream(Time time, std::uint16_t value) {
        history_.word_clock().add(time);
        panel_.touch();
        decoder_.stream(time, value);
    }

    /// `count` is at least 1.
    void stream_run(Time first, Time pitch, const std::uint8_t* words, std::size_t count) {
        history_.word_clock().add(first, pitch, count);
        panel_.touch();
        decoder_.stream_run(first, pitch, words, count);
    }

    /// Returns whether what the scan and the supply have due may have changed.
    bool write(Time time, Register reg, std::uint16_t value);

    ReadResult read(Time time, Register reg);
    [[nodiscard]] std::uint16_t peek(Register reg) const;

    /// `since` is long_ago for a pulse whose beginning was not seen. For a release through X, it is
    /// when the X began.
    void change_reset(bool asserted, Time since);

    void set_power(bool on);

    /// Any upset but Upset::Kind::nack, which strikes the framing.
    void strike(Upset upset);

    /// From now on the words are judged on the chip as it is.
    void forget_upsets() {
        undisturbed_.reset();
        allow_streaming();
    }
    [[nodiscard]] bool is_about_to_lose_a_word() const { return loses_word_; }

    /// Whether the reset pin is X or Z.
    void set_reset_unknown(bool unknown);

    /// The temperature, an external supply or a pin besides the bus has changed.
    void follow_board(History::Origin origin);

    /// Takes up the state that the controller was given, at power-on or from a saved state.
    void begin();

    /// Call it when the observers have changed.
    void allow_streaming();

    [[nodiscard]] std::string explain() const;
    void finish();
    void archive(Archive& archive);

private:
    /// Checks a word against the power and the reset rules, and returns whether the chip takes it.
    bool admit(Time time);
    Decoder::Outcome decode_after_upset(Time time, Register reg, std::uint16_t value);
    void end_flows(Ending ending);
    void reset_registers();
    void report_missing_read(Time time, Register reg);
    /// Counts a word, and tells the observers of it. The rest of `access` is filled in here.
    void conclude(Access&& access, Decoder::Outcome outcome);
    void follow_control(const CommandInfo& row);

    /// Tells the scan and the supply what the registers and the board now ask of them.
    void refresh(History::Origin origin = History::Origin::master);
    void configure_panel();
    void refresh_after_upset();
    void lose_ram();
    [[nodiscard]] bool words_go_unwatched() const;

    bool streaming_ = false;
    bool powered_ = true;
    bool loses_word_ = false;
    Parameters parameters_;
    std::unique_ptr<Undisturbed> undisturbed_; ///< From an upset to the next reset.
    Panel& panel_;
    History& history_;
    Controller& controller_;
    Decoder decoder_;
    ResetLine reset_;
    const BusSpec& spec_;
    const Config& config_;
    const Time& now_;
    Checker& checker_;
    const Observers& observers_;
    std::optional<Panel::Figures> before_command_; ///< If the last command could change them.
};

} // namespace lcdsim::detail
