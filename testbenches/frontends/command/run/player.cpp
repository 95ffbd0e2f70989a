#include "run/player.hpp"

#include "figures/spec_figures.hpp"
#include "inspection/settling.hpp"
#include "interrupt.hpp"
#include <lcdsim/device.hpp>

#include <fmt/core.h>

#include <exception>
#include <set>
#include <utility>

namespace lcdsim::cli {
namespace {

/// A whole number of the longest run that a length prefix can open, so blocks add no framing.
constexpr std::size_t block_words = 1024;

// In simulated time. The short beat keeps Ctrl-C prompt while every pad is being traced. Beats grow
// while they cost nothing, so that idle time is free.
constexpr Time shortest_beat = std::chrono::milliseconds{50};
constexpr Time longest_beat = std::chrono::seconds{5};
constexpr std::chrono::milliseconds cheap_beat{2}; ///< On the wall clock.

Time now() { return from_sc_time(sc_core::sc_time_stamp()); }

class Player : public sc_core::sc_module {
public:
    Player(const sc_core::sc_module_name& name, Program& program, Mpu& mpu, const Harness& harness,
           Progress& progress)
        : sc_module(name), program_(program), mpu_(mpu), harness_(harness), progress_(progress) {
#if SC_VERSION_MAJOR < 3
        SC_HAS_PROCESS(Player);
#endif
        SC_THREAD(play);
        SC_METHOD(heartbeat);
    }

    detail::Diagnosis diagnosis;

    void rethrow_failure() const {
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    void play() {
        // The kernel would turn an exception into a report of its own.
        try {
            play_steps();
        } catch (const Error&) {
            failure_ = std::current_exception();
        }
        sc_core::sc_pause();
    }

    [[nodiscard]] bool goes_on() const { return !interrupted() && !harness_.stopped(); }

    void mark(std::uint64_t line) { mpu_.chip().mark(fmt::format("{}:{}", program_.name, line)); }

    void play_steps() {
        perform(step::DefaultTiming{});
        for (auto step = program_.steps.pop(); step && goes_on(); step = program_.steps.pop()) {
            std::visit([this](const auto& alternative) { perform(alternative); }, *step);
        }
        if (transfer_) {
            perform(step::End{});
        }
        // The chip samples the last edge a delta cycle later.
        wait(sc_core::SC_ZERO_TIME);
    }

    /// Keeps the lazy scan from piling up work, and ends an interrupted wait. The thread has one
    /// beat in which to stop by itself, so that a word is not normally cut in two.
    void heartbeat() {
        mpu_.chip();
        show_progress();
        if (std::exchange(overdue_, !goes_on())) {
            sc_core::sc_pause();
        }
        const auto before = std::exchange(last_beat_, std::chrono::steady_clock::now());
        beat_ =
            last_beat_ - before < cheap_beat ? std::min(2 * beat_, longest_beat) : shortest_beat;
        next_trigger(to_sc_time(beat_));
    }

    void show_progress() {
        const double share = static_cast<double>(words_) / static_cast<double>(program_.words + 1);
        progress_.update(now(), words_ < program_.words ? std::optional{share} : std::nullopt);
    }

    void perform(const step::Begin& begin) {
        mark(begin.line);
        transfer_ = begin;
        words_before_line_ = words_;
        mpu_.begin_transfer();
    }

    void perform(const step::Write& write) {
        for (std::uint32_t n = 0; n < write.count && goes_on(); ++n) {
            block_.push_back(write.value);
            if (block_.size() == block_words) {
                write_block();
            }
        }
    }

    void perform(const step::Read& read) {
        for (std::uint32_t n = 0; n < read.count && goes_on(); ++n) {
            const std::optional<std::uint16_t> word = mpu_.read(transfer_->reg);
            ++words_;
            // A read that was made too short has its own finding.
            const bool excused = !word && !short_read_rules_.empty();
            if (read.expected && word != read.expected && !excused) {
                report_mismatch(word, *read.expected);
            }
        }
    }

    void perform(const step::End& /*end*/) {
        write_block();
        mpu_.end_transfer();
        transfer_.reset();
    }

    void perform(const step::Reset& reset) {
        mark(reset.line);
        mpu_.reset(reset);
    }

    void perform(const step::Power& power) {
        wait(to_sc_time(detail::last_edge_delay));
        mark(power.line);
        mpu_.chip().set_power(now(), power.on);
    }

    void perform(const step::Wait& pause) { wait(to_sc_time(pause.length)); }

    void perform(const step::Timing& timing) {
        mpu_.set_interval(timing.rule, timing.length);
        short_read_rules_.erase(timing.rule);
        if ((timing.rule == Rule::read_active || timing.rule == Rule::read_cycle) &&
            timing.length < detail::minimum(mpu_.chip().bus_spec(), timing.rule)) {
            short_read_rules_.insert(timing.rule);
        }
    }

    void perform(const step::DefaultTiming& /*timing*/) {
        mpu_.clear_intervals();
        short_read_rules_.clear();
    }

    void perform(const step::Temperature& change) {
        mpu_.chip().set_temperature(now(), change.celsius);
    }

    void perform(const step::Expect& expect) {
        wait(to_sc_time(detail::last_edge_delay));
        wait(to_sc_time(detail::end_of_run(mpu_.chip()) - now()));
        mark(expect.line);
        program_.pictures[expect.picture].check(
            mpu_.chip(), fmt::format("{}:{}: ", program_.name, expect.line), diagnosis);
    }

    void write_block() {
        if (!block_.empty()) {
            mpu_.write(transfer_->reg, block_);
            words_ += block_.size();
            block_.clear();
        }
        show_progress();
    }

    void report_mismatch(std::optional<std::uint16_t> word, std::uint16_t expected) {
        Chip& chip = mpu_.chip();
        std::string message; // Only the first is kept; the others are counted.
        if (chip.count(Rule::read_mismatch) == 0) {
            const int digits = word_bits(chip.bus_spec().bus) / 4;
            message = fmt::format(
                "{}:{}: {} {} gave {}, expected {:0{}X}", program_.name, transfer_->line,
                transfer_->reg == Register::data ? "read" : "status read",
                words_ - words_before_line_,
                word ? fmt::format("{:0{}X}", *word, digits) : "no valid word", expected, digits);
        }
        chip.add_finding(now(), Rule::read_mismatch, message);
    }

    Program& program_;
    Mpu& mpu_;
    const Harness& harness_;
    Progress& progress_;
    std::optional<step::Begin> transfer_;
    std::vector<std::uint16_t> block_;
    std::uint64_t words_ = 0;
    std::uint64_t words_before_line_ = 0;
    std::set<Rule> short_read_rules_;
    Time beat_ = shortest_beat;
    std::chrono::steady_clock::time_point last_beat_;
    bool overdue_ = false;
    std::exception_ptr failure_;
};

} // namespace

detail::Diagnosis play(Program& program, Mpu& mpu, const Harness& harness, Progress& progress) {
    Player player{"player", program, mpu, harness, progress};
    sc_core::sc_start();
    player.rethrow_failure();
    mpu.chip();
    return player.diagnosis;
}

} // namespace lcdsim::cli
