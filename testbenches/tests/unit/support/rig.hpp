// A chip that is fed whole words, without the kernel.
#pragma once

#include <lcdsim/catalog.hpp>

#include <functional>
#include <initializer_list>
#include <ostream>
#include <set>
#include <string>
#include <vector>

namespace lcdsim::test {

/// Long tests divide their repeats by this, since the sanitizers run unoptimised.
#ifdef LCDSIM_SANITIZE
inline constexpr unsigned thinning = 10;
#else
inline constexpr unsigned thinning = 1;
#endif

/// A crossing whose code is not 0.
struct Dot {
    int seg = 0;
    int com = 0;
    int code = 1;
};
bool operator==(const Dot& a, const Dot& b);
std::ostream& operator<<(std::ostream& stream, const Dot& dot);

/// Row by row.
using Lit = std::vector<Dot>;

using Values = std::vector<int>;

/// The names of rules or of causes.
using Names = std::set<std::string>;

Config on(Bus bus);
Names broken_rules(const Chip& chip);
Names blank_causes(const Chip& chip);
Lit lit(const Dots& dots);

/// The words that make a chip show DDRAM at full duty with a healthy supply and no finding. The
/// next data goes to the first column of the first row. They are the line "start-up" of the
/// test_traffic.txt in the chip's folder, in the notation of Rig::play().
struct Step {
    Register reg = Register::command;
    std::vector<std::uint16_t> words;
    Time then_wait{};
};
std::vector<Step> start_up(std::string_view chip);

/// What an application does between pictures, such as a fade, a scroll or a nap: the line
/// "interludes" of the same file, divided at each '|'.
std::vector<std::vector<Step>> interludes(std::string_view chip);

/// How a driver redraws the whole display: the lines "strips" and "strip" of the same file.
struct FrameShape {
    int strips = 0;
    std::vector<std::uint16_t>
        commands;          ///< Before each strip. The first counts up with the strips.
    std::size_t bytes = 0; ///< Of each strip.
};
FrameShape frame_shape(std::string_view chip);

class Rig {
public:
    using Words = std::initializer_list<std::uint16_t>;

    /// Begins with a legal reset and its recovery.
    explicit Rig(std::string_view name, const Settings& settings = {}, const Config& config = {});

    Rig& reset();
    Rig& start_up();
    Rig& cmd(Words words);
    Rig& data(Words words);
    Rig& fill(std::uint16_t word, int count);
    Rig& wait(Time length);

    /// Takes steps such as "start cmd 81 20 data FF*3 100ms status read reset power-off".
    Rig& play(const std::string& steps);

    /// Settles, and ends the input.
    Rig& finish();

    std::uint16_t read();
    std::uint16_t status();

    /// Lets time run until the glass shows the present state.
    Rig& settle();

    // These settle first.
    Dots dots() { return settle().chip.dots(); }
    Lit lit() { return test::lit(dots()); }
    DisplayState display() { return settle().chip.display_state(); }
    Names blank() { return blank_causes(settle().chip); }

    [[nodiscard]] Names broken() const { return broken_rules(chip); }

    Chip chip;

private:
    [[nodiscard]] Time next_word() const;
};

/// The COM of each lit dot.
Values lit_coms(Rig& rig);

/// A dummy read, and then `count` words.
Values read(Rig& rig, int count);

/// The symbols of a bus's limits, in the order of Rule.
std::string symbols_of(std::string_view chip, Bus bus);

/// Sends each of the 256 codes to a chip fresh from `prepare`, and gives those that are reported
/// as neither unknown nor reserved, as ranges in hex: "00-0F 20 22-23".
std::string accepted_codes(const std::function<Rig()>& prepare);

/// A bus's limits in nanoseconds, in the order of Rule, and then its access, hold and disable
/// times if it has them: "write-active=90 ... access=140 hold=5 disable=50".
std::string limits_of(std::string_view chip, Bus bus, double vdd);

} // namespace lcdsim::test
