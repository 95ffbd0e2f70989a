// The text of a value change dump (IEEE 1364), without any viewer's extensions.
#pragma once

#include "waveform/signals.hpp"

#include <array>
#include <functional>

namespace lcdsim::detail {

inline char vcd_letter(Level level) { return "01zx"[static_cast<std::size_t>(level)]; }

/// The time unit is 1 ps, so no time is rounded. Times must not run back.
class VcdWriter {
public:
    using Output = std::function<void(std::string_view)>;

    /// The table must outlive the writer.
    VcdWriter(const SignalTable& table, Output output);
    VcdWriter(const VcdWriter&) = delete;
    VcdWriter& operator=(const VcdWriter&) = delete;

    void write_header(std::string_view top_scope);

    /// Starts a stretch of the dump with the values of all signals.
    void resume(Time time, const std::vector<Value>& values);

    void change(Time time, SignalId signal, Value value);

    /// The pins that change at one moment. `list` calls its argument for each.
    template <typename List>
    void change_pins(Time time, List list) {
        char* out = put_stamp(next_, time);
        list([&](SignalId signal, Value value) {
            const Variable& variable = variables_[signal];
            if (variable.width == 1) {
                *out = vcd_letter(value.level(0));
                out = variable.ending.copy_to(out + 1);
            } else {
                out = put_change(out, signal, value);
            }
        });
        advance_to(out);
    }

    /// Marks all signals as unknown until the next resume().
    void suspend(Time time);

    /// Ends the dump and hands over what is buffered.
    void end(Time time);

    [[nodiscard]] Time first_time() const { return first_; }
    [[nodiscard]] Time last_time() const { return stamped_; }

private:
    /// A few characters that are copied as one block, whatever their number.
    template <std::size_t Capacity>
    struct Snippet {
        std::array<char, Capacity> characters{};
        std::uint8_t size = 0;

        void assign(std::string_view text);

        char* copy_to(char* out) const {
            std::memcpy(out, characters.data(), Capacity);
            return out + size;
        }
    };

    struct Variable {
        Snippet<8> ending; ///< What follows a value: the identifier and the line end.
        Signal::Kind kind;
        int width;
    };

    /// Formatting a number is slow, and the pads take only a few voltages.
    struct Formatted {
        Value value;
        Snippet<23> text{{'r', 'N', 'a', 'N'}, 4};
    };

    void declare(const Signal& signal, std::string_view code);
    void write(std::string_view text);
    void stamp(Time time) { advance_to(put_stamp(next_, time)); }
    void write_value(SignalId signal, Value value) { advance_to(put_change(next_, signal, value)); }

    void advance_to(char* out) {
        next_ = out;
        if (out >= block_end_) {
            pass_block();
        }
    }

    char* put_stamp(char* out, Time time);
    void begin_millisecond(Time time);
    char* put_change(char* out, SignalId signal, Value value);
    char* put_text(char* out, SignalId signal, Value value) const;
    char* put_real(char* out, Signal::Kind kind, Value value);
    void pass_block();

    const SignalTable& table_;
    Output output_;
    std::vector<Variable> variables_;
    std::array<Formatted, 256> reals_;
    std::vector<char> buffer_; ///< A block, and room for the longest entry past its end.
    char* next_;
    char* block_end_;
    Time first_{};
    Time stamped_ = Time::min();

    // The leading digits of the time, which seldom change.
    Time millisecond_{};
    Snippet<16> millisecond_text_;
};

} // namespace lcdsim::detail
