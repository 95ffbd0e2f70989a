// A chip's findings, margins and display state, for people and for CI. Call Chip::finish() first.
// Every name may hold any bytes; each format keeps them as text.
#pragma once

#include <lcdsim/chip.hpp>
#include <lcdsim/config.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace lcdsim {

namespace detail {
struct Diagnosis;
struct Terms;
struct UpsetOutcomes;
} // namespace detail

/// The kinds of mistake behind findings; docs/causes.md defines each.
enum class Mistake : std::uint8_t {
    not_selected,
    inverted_pin,
    swapped_pins,
    clock_edge,
    stray_clock,
    bit_order,
    wrong_bus,
    a0_early,
    select_early,
    i2c_address,
    control_byte,
    extra_bytes,
    parameter_level,
    other_chip,
    shifted,
    mirrored,
    negative,
    pixel_order,
    pixel_packing,
    short_rows,
    all_on,
};

/// "not-selected" and so on.
std::string_view to_string(Mistake mistake);

/// A mistake that an experiment on the run's own traffic has shown.
struct Cause {
    Mistake mistake = Mistake::not_selected;
    std::string message;     ///< What the traffic does.
    std::string advice;      ///< What to change, in the imperative.
    Time from{};             ///< The first transfer that shows it.
    Time to{};               ///< The last one.
    std::uint64_t count = 0; ///< How many transfers show it, or checks of the picture.
};

/// What a report says about a run that the chip cannot know.
struct RunInfo {
    std::string source;       ///< The script, capture or testbench.
    Settings details;         ///< Listed as they are: settings, or the signal that each pin had.
    bool strict = false;      ///< Warnings fail the run too.
    bool interrupted = false; ///< It was stopped before the end of its input, so it cannot pass.
    std::vector<std::string> notes; ///< Lines for the head of text_report(), such as assumptions.
    Time origin{}; ///< What the user's viewer shows at the chip's time 0; added to every time.

    /// For the library's own use: the causes, which a Harness finds.
    std::shared_ptr<const detail::Diagnosis> diagnosis;

    bool pedantic = false; ///< Warnings and notes fail the run too.
    std::string label{};   ///< The run's name in JUnit and in a merged report; empty for `source`.

    // For the library's own use: the options and waivers of a Harness, and what --upsets showed.
    std::shared_ptr<const detail::Terms> terms{};
    std::shared_ptr<const detail::UpsetOutcomes> upsets{};
};

/// The outcome of a run. The numbers count findings, not their repeats.
struct Verdict {
    bool passed = true;
    int errors = 0;
    int warnings = 0;
    int waived = 0;
    int expected = 0; ///< Those that a negative test asked for.
    int notes = 0;
};

/// A run passes if it came to its end with no error; if it is strict, with no warning; and if it is
/// pedantic, with no note.
Verdict judge(const Chip& chip, const RunInfo& run = {});

/// Whether text carries a terminal's colour codes.
enum class TextStyle : std::uint8_t { plain, coloured };

/// A few lines: the verdict, the findings, why the screen is blank, and the margins.
std::string text_report(const Chip& chip, const RunInfo& run = {},
                        TextStyle style = TextStyle::plain);

/// The same facts for programs, in the format that docs/reports.md describes.
std::string json_report(const Chip& chip, const RunInfo& run = {});

/// JUnit XML with one case for each rule that applies.
std::string junit_report(const Chip& chip, const RunInfo& run = {});

/// One check, for JUnit files of the caller's own.
struct TestCase {
    enum class Outcome : std::uint8_t { passed, failed, skipped };

    std::string group; ///< JUnit's class name, such as "nt7538.spi4".
    std::string name;
    Outcome outcome = Outcome::passed;
    std::string message; ///< Why it failed or was skipped, in one line.
    std::string details; ///< Any further text.
};

/// JUnit XML with one suite.
std::string junit_report(const std::string& suite, const std::vector<TestCase>& cases);

/// Watches a chip from now on, and keeps what a review needs: the edges around each finding, and
/// the commands. Its memory is bounded. The chip must stay where it is.
class HtmlReport {
public:
    explicit HtmlReport(Chip& chip);
    HtmlReport(HtmlReport&& other) noexcept;
    HtmlReport& operator=(HtmlReport&& other) noexcept;
    ~HtmlReport();

    /// One self-contained page. Throws Error if the chip has been destroyed.
    [[nodiscard]] std::string page(const RunInfo& run = {}) const;

private:
    class State;

    std::unique_ptr<State> state_;
};

} // namespace lcdsim
