// What a script does, in steps of a fixed size, and the queue that holds them until the run.
#pragma once

#include <lcdsim/findings.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

namespace lcdsim::cli {
namespace step {

/// Opens the selection or I2C transfer of one line.
struct Begin {
    std::uint64_t line = 0;
    Register reg = Register::command;
};

struct Write {
    std::uint32_t count = 1;
    std::uint16_t value = 0;
};

struct Read {
    std::uint32_t count = 1;
    std::optional<std::uint16_t> expected; ///< Empty accepts anything.
};

struct End {};

/// What is empty is as short as the datasheet allows.
struct Reset {
    std::optional<Time> width;
    std::optional<Time> recovery;
    std::uint64_t line = 0;
};

struct Wait {
    Time length{};
};

struct Timing {
    Rule rule = Rule::write_active;
    Time length{};
};

struct DefaultTiming {};

struct Temperature {
    double celsius = 0;
};

struct Expect {
    std::uint64_t line = 0;
    std::size_t picture = 0; ///< A place in Program::pictures.
};

struct Power {
    std::uint64_t line = 0;
    bool on = true;
};

} // namespace step

using Step =
    std::variant<step::Begin, step::Write, step::Read, step::End, step::Reset, step::Wait,
                 step::Timing, step::DefaultTiming, step::Temperature, step::Expect, step::Power>;

/// Is filled once and then emptied once. What does not fit in `memory` bytes goes to a temporary
/// file, so a script of any length is read only once, even from a pipe. Throws Error if that fails.
class StepQueue {
public:
    explicit StepQueue(std::size_t memory = std::size_t{1} << 20) : memory_(memory) {}

    void push(const Step& step);

    /// Ends the filling.
    void seal();

    /// Empty after the last step.
    std::optional<Step> pop();

private:
    struct Closer {
        void operator()(std::FILE* file) const { std::fclose(file); }
    };

    void spill();
    void refill();

    std::size_t memory_;
    std::vector<char> bytes_; ///< Whole steps: for each its index in Step, then its bytes.
    std::size_t next_ = 0;
    std::unique_ptr<std::FILE, Closer> file_; ///< Earlier fillings of `bytes_`, each with its size.
};

} // namespace lcdsim::cli
