// A picture that the glass should show.
#pragma once

#include "causes/diagnosis.hpp"

#include <lcdsim/chip.hpp>

#include <memory>

namespace lcdsim::detail {

class Expectation {
public:
    /// Any picture will do.
    Expectation() = default;

    /// Throws Error if the file is no picture, or does not have the size of the chip's glass.
    Expectation(const std::string& path, const Chip& chip);

    /// Whether one certain picture is expected.
    [[nodiscard]] bool is_exact() const { return file_ != nullptr; }

    /// The glass must have settled, here and below.
    [[nodiscard]] bool is_met(const Chip& chip) const;

    /// Unless it is met, adds a Rule::wrong_picture finding whose message begins with `place`. The
    /// first picture that differs leaves its causes in `diagnosis`.
    void check(Chip& chip, std::string_view place, Diagnosis& diagnosis) const;

private:
    struct File;

    std::shared_ptr<const File> file_;
};

} // namespace lcdsim::detail
