// The value changes of a VCD.
#include "capture/capture_reader.hpp"

#include "capture/ila_gaps.hpp"
#include "capture/logic_level.hpp"
#include "capture/vcd_header.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <exception>
#include <limits>
#include <optional>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

/// Above 9 for a character that is no digit.
constexpr unsigned digit_of(char c) { return static_cast<unsigned char>(c) - unsigned{'0'}; }

/// A number too large for its type becomes the largest.
std::optional<std::uint64_t> parse_ticks(std::string_view digits) {
    constexpr std::uint64_t largest = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t ticks = 0;
    for (std::size_t n = 0; n < digits.size(); ++n) {
        const unsigned digit = digit_of(digits[n]);
        if (digit > 9) { // Writers that keep time as a float give "#20.0".
            const bool is_whole = n > 0 && digits[n] == '.' &&
                                  digits.find_first_not_of('0', n + 1) == std::string_view::npos;
            return is_whole ? std::optional{ticks} : std::nullopt;
        }
        ticks = ticks < largest / 10 ? ticks * 10 + digit : largest;
    }
    return digits.empty() ? std::nullopt : std::optional{ticks};
}

class VcdPlayer {
public:
    VcdPlayer(VcdTokens& tokens, const VcdHeader& header, const std::vector<Wire>& wires,
              PinFeed& feed)
        : tokens_{tokens}, header_{header}, wires_{wires}, feed_{feed},
          pins_of_(header.codes.size()) {
        for (const Wire& wire : wires) {
            pins_of_[wire.channel] |= Pins::mask(wire.pin);
            upper_pins_ |= wire.offset > 0 ? Pins::mask(wire.pin) : 0;
        }
        if (header.ila) {
            ila_.emplace(*header.ila, wires, feed);
        }
        for (char letter = '!'; letter <= '~'; ++letter) {
            const Channel channel = header.codes.find({&letter, 1});
            if (channel != VcdCodes::undeclared && (pins_of_[channel] & upper_pins_) == 0) {
                pins_of_letter_[static_cast<unsigned char>(letter)] = pins_of_[channel];
            }
        }
    }

    CaptureReader::Ending play() {
        bool complete = false;
        try {
            do {
                if (!ila_) {
                    take_common_words();
                }
            } while (take_any_word());
            complete = !in_section_;
        } catch (const CutOff&) {
            complete = false;
        }
        if (ila_) {
            ila_->finish();
        }
        end_pause();
        return complete ? CaptureReader::Ending::complete : CaptureReader::Ending::cut_off;
    }

private:
    struct CutOff : std::exception {};

    std::string_view next() {
        const std::string_view token = tokens_.next();
        if (tokens_.at_end() && tokens_.cut_off()) {
            throw CutOff{};
        }
        return token;
    }

    /// What is wrong with a word that runs into the end of the file is that its rest is missing.
    template <typename... Arguments>
    [[noreturn]] void refuse(fmt::format_string<Arguments...> cause,
                             Arguments&&... arguments) const {
        if (tokens_.at_end()) {
            throw CutOff{};
        }
        tokens_.fail(fmt::format(cause, std::forward<Arguments>(arguments)...));
    }

    /// Nearly all of a capture is plain times, and 0s and 1s with one-letter codes. Each is read in
    /// one pass here, up to the first other word or nearly to the end of the block.
    void take_common_words() {
        constexpr std::ptrdiff_t longest_word = 1 + std::numeric_limits<std::uint64_t>::digits10;
        const std::string_view text = tokens_.rest();
        const char* const text_end = text.data() + text.size();
        const char* word = text.data();
        while (text_end - word > longest_word) {
            const char* end = word;
            if (*word == '#') {
                std::uint64_t ticks = 0;
                for (++end; end < word + longest_word && digit_of(*end) <= 9; ++end) {
                    ticks = ticks * 10 + digit_of(*end);
                }
                if (end == word + 1 || !VcdTokens::is_blank(*end) || ticks < ticks_ ||
                    ticks > header_.time_base.last_tick()) {
                    break;
                }
                move_to(ticks);
            } else if (digit_of(*word) <= 1) {
                const auto& pins = pins_of_letter_[static_cast<unsigned char>(word[1])];
                end += 2;
                if (!pins || !VcdTokens::is_blank(*end)) {
                    break;
                }
                feed_.set(*pins & listening_, *word == '1' ? Level::high : Level::low);
            } else if (!VcdTokens::is_blank(*word)) {
                break;
            }
            word = tokens_.skip_past(end);
        }
    }

    /// Returns false at the end of the file.
    bool take_any_word() {
        const std::string_view token = next();
        if (token.empty()) {
            return false;
        }
        const char kind = token.front();
        switch (kind) {
        case '#': take_time(token.substr(1)); break;
        case 'b':
        case 'B': take_vector(token.substr(1)); break;
        case 'r':
        case 'R':
        case 's':
        case 'S': skip_value(); break;
        case 'p': skip_port(); break;
        case '$': take_keyword(lower_case(token)); break;
        default:
            if (!to_level(kind) && !is_unused(token.substr(1))) {
                refuse("unexpected '{}'; expected a time such as #100 or a change such as 1!",
                       excerpt(token));
            }
            take_scalar(kind, token.size() > 1 ? token.substr(1) : next());
        }
        return true;
    }

    void take_time(std::string_view digits) {
        const std::optional<std::uint64_t> ticks = parse_ticks(digits);
        if (!ticks) {
            refuse("'#{}' is not a time; expected a whole number from 0 up", excerpt(digits));
        }
        if (*ticks < ticks_) {
            refuse("time runs back from #{} to #{}; time stamps must not fall", ticks_, *ticks);
        }
        if (*ticks > header_.time_base.last_tick()) {
            const std::uint64_t last = header_.time_base.last_tick();
            tokens_.fail(fmt::format("'#{}' is later than the limit of #{}, which is {}; if the "
                                     "unit is not what the file says, give --timescale",
                                     excerpt(digits), last, to_string(header_.time_base.at(last))));
        }
        if (ila_ && *ticks != ticks_) {
            ila_->move_to(header_.time_base.at(*ticks));
        }
        move_to(*ticks);
    }

    void move_to(std::uint64_t ticks) {
        ticks_ = ticks;
        in_section_ = false; // Some writers never close $dumpvars.
        feed_.move_to(header_.time_base.at(ticks_));
    }

    void take_scalar(char letter, std::string_view code) {
        const Channel channel = find(code);
        if (ila_) {
            ila_->note(channel, letter);
        }
        const std::uint32_t pins = pins_of_[channel] & listening_;
        if ((pins & upper_pins_) == 0 && (letter == '0' || letter == '1')) {
            feed_.set(pins, static_cast<Level>(letter - '0'));
        } else if (pins != 0) {
            assign(channel, {&letter, 1});
        }
    }

    void take_vector(std::string_view letters) {
        // PyMTL writes "b0b101". The next word may move the window.
        value_ =
            letters.substr(letters.size() > 2 && letters[0] == '0' && letters[1] == 'b' ? 2 : 0);
        const Channel channel = find(next());
        if (ila_ && !value_.empty()) {
            ila_->note(channel, value_.back());
        }
        if ((pins_of_[channel] & listening_) != 0) {
            assign(channel, value_);
        }
    }

    void skip_value() {
        if ((pins_of_[find(next())] & listening_) != 0) {
            refuse("a signal that drives a pin gets a real or a string; expected logic levels");
        }
    }

    /// The state of an extended VCD's port is followed by two strengths and its code.
    void skip_port() {
        next();
        next();
        skip_value();
    }

    [[nodiscard]] bool is_unused(std::string_view code) const {
        const Channel channel = header_.codes.find(code);
        return channel != VcdCodes::undeclared && pins_of_[channel] == 0;
    }

    [[nodiscard]] Channel find(std::string_view code) const {
        const Channel channel = header_.codes.find(code);
        if (channel == VcdCodes::undeclared ||
            (tokens_.at_end() && header_.codes.is_prefix(code))) {
            refuse("no $var declares the code '{}'", excerpt(code));
        }
        return channel;
    }

    void assign(Channel channel, std::string_view letters) {
        const auto is_level = [](char letter) { return to_level(letter).has_value(); };
        if (letters.empty() || !std::all_of(letters.begin(), letters.end(), is_level)) {
            refuse("'b{}' is not a value; expected digits 0, 1, x and z", excerpt(letters));
        }
        // A short value is extended with its first digit, but with 0 after a 1.
        const Level first = to_level(letters.front()).value_or(Level::x);
        const Level extension = first == Level::high ? Level::low : first;
        const std::size_t size = letters.size();
        const std::size_t significant = size - std::min(letters.find_first_not_of('0'), size);
        for (const Wire& wire : wires_) {
            if (wire.channel != channel) {
                continue;
            }
            if (significant > static_cast<std::size_t>(wire.width)) {
                refuse("'b{}' has more bits than the {} of its $var", excerpt(letters), wire.width);
            }
            const auto offset = static_cast<std::size_t>(wire.offset);
            feed_.set(Pins::mask(wire.pin),
                      offset < size ? to_level(letters[size - 1 - offset]).value_or(Level::x)
                                    : extension);
        }
    }

    void take_keyword(const std::string& keyword) {
        in_section_ = keyword != "$end";
        if (keyword == "$dumpoff") {
            begin_pause();
        } else if (keyword == "$dumpon") {
            end_pause();
        } else if (keyword == "$comment") {
            take_comment();
        } else if (keyword == "$vcdclose" || keyword == "$timezero" || keyword == "$attrbegin") {
            read_section();
        } else if (keyword != "$dumpvars" && keyword != "$dumpall" && keyword != "$end" &&
                   keyword.rfind("$dumpports", 0) != 0) {
            refuse("unexpected '{}' after $enddefinitions; expected times and value changes",
                   excerpt(keyword));
        }
    }

    void take_comment() {
        // Icarus Verilog ends a dump with this at its $dumplimit.
        if (read_section().find("Dump file limit") == 0) {
            throw CutOff{};
        }
    }

    /// Reads up to $end, and returns the first few words.
    std::string read_section() {
        constexpr std::size_t kept = 32;
        std::string text;
        for (std::string_view token = next(); !is_keyword(token, "$end"); token = next()) {
            if (token.empty()) {
                throw CutOff{};
            }
            if (text.size() < kept) {
                text.append(token.substr(0, kept)) += ' ';
            }
        }
        in_section_ = false;
        return text;
    }

    // The X that $dumpoff gives every signal was never on the pins, so they keep their levels.
    void begin_pause() {
        listening_ = 0;
        if (!feed_.started()) {
            feed_.restart();
        } else if (!paused_at_) {
            paused_at_ = feed_.now();
        }
    }

    void end_pause() {
        listening_ = all_pins;
        const Time since = std::exchange(paused_at_, std::nullopt).value_or(feed_.now());
        if (since < feed_.now()) {
            feed_.report_loss(fmt::format("$dumpoff hides any traffic from {} to {}",
                                          feed_.shown(since), feed_.shown(feed_.now())));
        }
    }

    static constexpr std::uint32_t all_pins = ~0U;

    VcdTokens& tokens_;
    const VcdHeader& header_;
    const std::vector<Wire>& wires_;
    PinFeed& feed_;
    std::vector<std::uint32_t> pins_of_; ///< For each channel, the mask of the pins that it drives.
    std::uint32_t upper_pins_ = 0;       ///< Those not on their channel's lowest bit.
    /// The same by a code of one letter, for the channels that drive pins with their lowest bit
    /// alone.
    std::array<std::optional<std::uint32_t>, 256> pins_of_letter_{};
    std::uint32_t listening_ = all_pins;
    std::uint64_t ticks_ = 0;
    std::string value_;
    bool in_section_ = false;
    std::optional<Time> paused_at_;
    std::optional<IlaGaps> ila_;
};

class VcdReader final : public TextCaptureReader {
public:
    VcdReader(TextInput text, const CaptureTimes& given)
        : TextCaptureReader{std::move(text)}, tokens_{input()}, header_{read_vcd_header(tokens_,
                                                                                        given)} {}

    [[nodiscard]] const SignalTable& signals() const override { return header_.signals; }
    [[nodiscard]] const CaptureClock& clock() const override { return header_.clock; }

private:
    [[nodiscard]] std::uint64_t line() const override { return tokens_.line(); }

    Ending play_text(const std::vector<Wire>& wires, PinFeed& feed) override {
        return VcdPlayer{tokens_, header_, wires, feed}.play();
    }

    VcdTokens tokens_;
    VcdHeader header_;
};

} // namespace

std::unique_ptr<CaptureReader> read_vcd(TextInput input, const CaptureTimes& given) {
    return std::make_unique<VcdReader>(std::move(input), given);
}

} // namespace lcdsim::detail::capture
