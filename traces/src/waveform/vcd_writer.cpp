#include "waveform/vcd_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <optional>

namespace lcdsim::detail {
namespace {

using Kind = Signal::Kind;

/// That of OutputFile, which then has nothing to copy.
constexpr std::size_t block_size = std::size_t{64} * 1024;

/// Holds a time stamp and a line for every pin, or any other line apart from its bits.
constexpr std::size_t line_overhead = 64 + 8 * pin_count;

constexpr std::size_t longest_number = 20;

/// Starts past '#' and '$', which simple readers take for a time or a keyword.
std::string identifier(std::size_t index) {
    constexpr char first = '%';
    constexpr std::size_t letters = '~' - first + 1;
    std::string code;
    do {
        code += static_cast<char>(first + index % letters);
        index /= letters;
    } while (index != 0);
    return code;
}

bool is_scalar(Kind kind, int width) { return width == 1 && !is_real(kind); }

/// The digits of every number below Count, with leading zeros.
template <std::size_t Count, std::size_t Base, std::size_t Length>
class DigitTable {
public:
    constexpr DigitTable() {
        for (std::size_t number = 0; number < Count; ++number) {
            for (std::size_t rest = number, place = Length; place-- > 0; rest /= Base) {
                digits_[number][place] = static_cast<char>('0' + rest % Base);
            }
        }
    }

    /// The number must be below Count. What follows the digits is overwritten too.
    char* put(char* out, std::size_t number) const {
        std::memcpy(out, digits_[number].data(), stride);
        return out + Length;
    }

private:
    static constexpr std::size_t stride = (Length + 3) / 4 * 4;

    std::array<std::array<char, stride>, Count> digits_{};
};

constexpr DigitTable<256, 2, 8> eight_bits;
constexpr DigitTable<1000, 10, 3> three_digits;

char* put_bits(char* out, Value value, int width) {
    *out++ = 'b';
    if (value.unknown() == 0 && width % 8 == 0) {
        for (int shift = width - 8; shift > 0; shift -= 8) {
            // Readers fill in the leading zeros.
            if (value.high() >> shift != 0) {
                out = eight_bits.put(out, value.high() >> shift & 0xFF);
            }
        }
        return eight_bits.put(out, value.high() & 0xFF);
    }
    for (int bit = width - 1; bit >= 0; --bit) {
        *out++ = vcd_letter(value.level(bit));
    }
    return out;
}

} // namespace

template <std::size_t Capacity>
void VcdWriter::Snippet<Capacity>::assign(std::string_view text) {
    size = static_cast<std::uint8_t>(text.copy(characters.data(), Capacity));
}

VcdWriter::VcdWriter(const SignalTable& table, Output output)
    : table_{table}, output_{std::move(output)} {
    int widest = 0;
    variables_.reserve(table.signals.size());
    for (const Signal& signal : table.signals) {
        Variable variable{{}, signal.kind, signal.width};
        variable.ending.assign((is_scalar(signal.kind, signal.width) ? "" : " ") +
                               identifier(variables_.size()) + '\n');
        variables_.push_back(variable);
        widest = std::max(widest, signal.width);
    }
    buffer_.resize(block_size + line_overhead + static_cast<std::size_t>(widest));
    next_ = buffer_.data();
    block_end_ = next_ + block_size;
}

void VcdWriter::write_header(std::string_view top_scope) {
    write("$version lcdsim $end\n$timescale 1ps $end\n");
    write(fmt::format("$scope module {} $end\n", top_scope));
    std::optional<Signal::Scope> open;
    for (std::size_t index = 0; index < table_.signals.size(); ++index) {
        const Signal& signal = table_.signals[index];
        if (open != signal.scope) {
            write(fmt::format("{}$scope module {} $end\n", open ? "$upscope $end\n" : "",
                              name_of(signal.scope)));
            open = signal.scope;
        }
        declare(signal, identifier(index));
    }
    write("$upscope $end\n$upscope $end\n$enddefinitions $end\n");
}

void VcdWriter::declare(const Signal& signal, std::string_view code) {
    if (is_real(signal.kind)) {
        write("$var real 64");
    } else {
        write(signal.kind == Kind::event ? "$var event " : "$var wire ");
        write(std::to_string(signal.width));
    }
    for (const std::string_view word : {code, std::string_view{signal.name}}) {
        write(" ");
        write(word);
    }
    write(signal.width > 1 ? fmt::format(" [{}:0] $end\n", signal.width - 1) : " $end\n");
}

void VcdWriter::resume(Time time, const std::vector<Value>& values) {
    const bool is_first = stamped_ == Time::min();
    first_ = is_first ? time : first_;
    stamp(time);
    write(is_first ? "$dumpvars\n" : "$dumpon\n");
    for (SignalId signal = 0; signal < variables_.size(); ++signal) {
        if (variables_[signal].kind != Kind::event) {
            write_value(signal, values[signal]);
        }
    }
    write("$end\n");
}

void VcdWriter::change(Time time, SignalId signal, Value value) {
    advance_to(put_change(put_stamp(next_, time), signal, value));
}

void VcdWriter::suspend(Time time) {
    stamp(time);
    write("$dumpoff\n");
    for (SignalId signal = 0; signal < variables_.size(); ++signal) {
        if (variables_[signal].kind != Kind::event) {
            write_value(signal, Value{});
        }
    }
    write("$end\n");
}

void VcdWriter::end(Time time) {
    stamp(time);
    output_({buffer_.data(), static_cast<std::size_t>(next_ - buffer_.data())});
    next_ = buffer_.data();
}

void VcdWriter::write(std::string_view text) {
    while (!text.empty()) {
        const std::size_t copied = text.copy(next_, static_cast<std::size_t>(block_end_ - next_));
        text.remove_prefix(copied);
        advance_to(next_ + copied);
    }
}

char* VcdWriter::put_stamp(char* out, Time time) {
    using std::chrono::milliseconds;
    if (time <= stamped_) {
        return out;
    }
    stamped_ = time;
    if (time - millisecond_ >= milliseconds{1}) {
        begin_millisecond(time);
    }
    if (millisecond_ == Time{}) {
        *out++ = '#';
        out = std::to_chars(out, out + longest_number, time.count()).ptr;
    } else {
        const auto ps = static_cast<std::uint32_t>((time - millisecond_).count());
        const std::uint32_t ns = ps / 1000;
        const std::uint32_t us = ps / 1'000'000;
        out = millisecond_text_.copy_to(out);
        out = three_digits.put(out, us);
        out = three_digits.put(out, ns - 1000 * us);
        out = three_digits.put(out, ps - 1000 * ns);
    }
    *out++ = '\n';
    return out;
}

void VcdWriter::begin_millisecond(Time time) {
    const auto whole = std::chrono::floor<std::chrono::milliseconds>(time);
    millisecond_ = whole;
    millisecond_text_.assign('#' + std::to_string(whole.count()));
}

char* VcdWriter::put_change(char* out, SignalId signal, Value value) {
    const Variable& variable = variables_[signal];
    if (is_real(variable.kind)) {
        out = put_real(out, variable.kind, value);
    } else if (variable.kind == Kind::event) {
        *out++ = '1';
    } else if (variable.width == 1) {
        *out++ = vcd_letter(value.level(0));
    } else if (variable.kind == Kind::text) {
        out = put_text(out, signal, value);
    } else {
        out = put_bits(out, value, variable.width);
    }
    return variable.ending.copy_to(out);
}

char* VcdWriter::put_text(char* out, SignalId signal, Value value) const {
    const std::string_view text = table_.text(signal, value);
    *out++ = 'b';
    if (text.empty()) {
        *out++ = 'z'; // Viewers draw it as a plain line, where X would look like a fault.
    }
    for (const char character : text) {
        out = eight_bits.put(out, static_cast<unsigned char>(character));
    }
    return out;
}

char* VcdWriter::put_real(char* out, Kind kind, Value value) {
    constexpr std::uint64_t golden_ratio = 0x9E37'79B9'7F4A'7C15;
    Formatted& slot = reals_[value.code() * golden_ratio >> 56];
    if (slot.value != value) {
        slot = {value};
        if (value != Value{}) {
            // A time keeps its picoseconds, which may be all that it falls short by.
            slot.text.assign(fmt::format("r{:.{}g}", value.number(), kind == Kind::volts ? 6 : 15));
        }
    }
    return slot.text.copy_to(out);
}

void VcdWriter::pass_block() {
    output_({buffer_.data(), block_size});
    next_ = std::copy(block_end_, next_, buffer_.data());
}

} // namespace lcdsim::detail
