#include <lcdsim/listing.hpp>

#include "figures/spec_figures.hpp"
#include "text/text.hpp"
#include "watch/tap.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim {
namespace {

using Role = Access::Role;

constexpr int runs_per_line = 16;
constexpr std::uint32_t max_repeat = 1'000'000;
constexpr std::size_t comment_column = 24;

/// A shorter pause is taken for the pace of the bus, which a script does not keep.
constexpr Time pause_before_command = std::chrono::microseconds{100};
constexpr Time pause_anywhere = std::chrono::milliseconds{1};

/// Such as "59ns" or "1.5ms".
std::string time_text(Time time) {
    std::string text = to_string(time);
    text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
    return text;
}

/// To three digits, and never shorter.
Time round_up(Time time) {
    Time step{1};
    while (time / step >= 1000) {
        step *= 10;
    }
    return (time + step - Time{1}) / step * step;
}

std::string_view keyword_of(const Access& access) {
    if (access.reg == Register::command) {
        return access.is_read ? "status" : "cmd";
    }
    return access.is_read ? "read" : "data";
}

class ScriptWriter final : public detail::WordTap {
public:
    ScriptWriter(Chip& chip, const std::string& path, const Settings& settings)
        : WordTap{chip}, spec_{chip.bus_spec()}, temperature_{chip.config().temperature},
          idle_since_{chip.now()}, powered_{chip.powered()} {
        open(path);
        write_header(chip, settings);
        if (!powered_) {
            write("power off\n");
        }
        attach();
    }

private:
    /// What the words of one line share.
    struct LineKind {
        std::string_view keyword;
        std::string_view left_out; ///< Why the line is only a comment; usually empty.
    };

    void write_header(const Chip& chip, const Settings& settings) {
        write(fmt::format("chip {}\nbus {}\nvdd {}\n", chip.type().name(), to_string(spec_.bus),
                          chip.config().vdd));
        bool has_temperature = temperature_ == Config{}.temperature;
        for (const Setting& setting : settings) {
            write(fmt::format("set {}={}\n", setting.name, setting.value));
            has_temperature |= detail::lower_case(setting.name) == "temperature";
        }
        if (!has_temperature) {
            write(fmt::format("set temperature={}\n", temperature_));
        }
        write("\n");
    }

    void on_reset(Time time, bool asserted) override {
        if (asserted) {
            wait_until(time, pause_before_command);
            reset_since_ = time;
        } else if (reset_since_) {
            write_reset(time - *std::exchange(reset_since_, std::nullopt));
            // The script's reset waits out the whole recovery.
            idle_since_ = time + detail::minimum(spec_, Rule::reset_recovery);
        }
    }

    // A script cannot hold reset across a power line, so such a reset becomes one pulse before the
    // power goes and one after it is back.
    void on_power(Time time, bool on) override {
        const std::optional<Time> held_since = std::exchange(reset_since_, std::nullopt);
        if (held_since && !on) {
            write_reset(time - *held_since);
            idle_since_ = time;
        }
        wait_until(time, pause_before_command);
        end_line();
        write(on ? "power on\n" : "power off\n");
        idle_since_ = time;
        powered_ = on;
        reset_since_ = held_since ? std::optional{time} : std::nullopt;
    }

    void on_upset(Time time, Upset upset) override {
        end_line();
        write(fmt::format("# --inject {}@{}\n", to_string(upset), time_text(time)));
    }

    void on_temperature(Time time, double celsius) override {
        if (std::exchange(temperature_, celsius) != celsius) {
            wait_until(time, pause_before_command);
            end_line();
            write(fmt::format("set temperature={}\n", celsius));
        }
    }

    void on_access(const Access& access) override {
        const LineKind kind{keyword_of(access), reason_to_leave_out(access)};
        if (kind.left_out.empty()) {
            wait_until(access.time,
                       access.role == Role::command ? pause_before_command : pause_anywhere);
        }
        if (access.role == Role::command || kind.keyword != kind_.keyword ||
            kind.left_out != kind_.left_out) {
            end_line();
        }
        // A stale bus holder, or the status in a reset, need not be the same the next time.
        const bool any = access.is_read && (access.role == Role::dummy || !powered_ ||
                                            access.state == DecoderState::reset);
        add_word(kind, any ? std::nullopt : std::optional{access.value});
        if (access.role == Role::command) {
            comment_ = access.command;
        }
    }

    [[nodiscard]] std::string_view reason_to_leave_out(const Access& access) const {
        if (reset_since_ || (access.role == Role::ignored && access.state == DecoderState::reset)) {
            return "lost in reset";
        }
        return access.is_read && !detail::can_read(spec_, access.reg) ? "the chip has no such read"
                                                                      : "";
    }

    void on_finish(Time time) override { wait_until(time, pause_anywhere); }

    void complete() override {
        end_line();
        if (reset_since_) {
            write("reset  # it never ended\n");
        }
    }

    void write_reset(Time width) {
        end_line();
        write(width > Time{} ? fmt::format("reset {}\n", time_text(width)) : "reset\n");
    }

    /// Writes the pause before `time`, unless it is shorter than `shortest`.
    void wait_until(Time time, Time shortest) {
        const Time pause = time - idle_since_;
        idle_since_ = std::max(idle_since_, time);
        if (pause >= shortest && !reset_since_) {
            end_line();
            write(fmt::format("wait {}\n", time_text(round_up(pause))));
        }
    }

    void add_word(const LineKind& kind, std::optional<std::uint16_t> word) {
        if (repeats_ != 0 && (word != word_ || repeats_ == max_repeat)) {
            end_run();
            if (runs_ == runs_per_line) {
                end_line();
            }
        }
        if (line_.empty()) {
            kind_ = kind;
            line_.append(kind.left_out.empty() ? "" : "# ").append(kind.keyword);
            comment_ = kind.left_out;
        }
        word_ = word;
        ++repeats_;
    }

    void end_run() {
        const int digits = word_bits(spec_.bus) / 4;
        line_ += ' ';
        for (int digit = digits - 1; digit >= 0; --digit) {
            line_ += word_ ? "0123456789ABCDEF"[*word_ >> 4 * digit & 0xF] : 'x';
        }
        if (repeats_ > 1) {
            line_ += fmt::format("*{}", repeats_);
        }
        repeats_ = 0;
        ++runs_;
    }

    void end_line() {
        if (line_.empty()) {
            return;
        }
        if (repeats_ != 0) {
            end_run();
        }
        if (!comment_.empty()) {
            line_.resize(std::max(line_.size() + 2, comment_column), ' ');
            line_.append("# ").append(comment_);
        }
        write(line_ += '\n');
        line_.clear();
        runs_ = 0;
    }

    BusSpec spec_;
    double temperature_;
    Time idle_since_;
    bool powered_;
    std::optional<Time> reset_since_;

    // The line being written, and the run of equal words at its end.
    std::string line_;
    LineKind kind_;
    std::string comment_;
    int runs_ = 0;
    std::optional<std::uint16_t> word_; ///< Empty for any value.
    std::uint32_t repeats_ = 0;
};

} // namespace

Recorder::Recorder(Chip& chip, const std::string& path, const Settings& settings)
    : TapHandle{std::make_unique<ScriptWriter>(chip, path, settings)} {}

} // namespace lcdsim
