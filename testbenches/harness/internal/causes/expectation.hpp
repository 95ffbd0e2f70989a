// A picture that the glass should show.
#pragma once

#include "causes/diagnosis.hpp"

#include <lcdsim/chip.hpp>

#include <memory>

namespace lcdsim::detail {

namespace causes {
class AdviceTrials;
}

class Expectation {
public:
    /// Any picture will do, unless all-on hides it.
    Expectation() = default;

    /// Throws Error if the file is no picture, or does not have the size of the chip's glass.
    Expectation(const std::string& path, const Chip& chip);

    /// Whether one certain picture is expected.
    [[nodiscard]] bool is_exact() const { return file_ != nullptr; }

    /// Compares the glass as it will be once it has settled, and leaves the chip's time alone.
    /// Unless that is as expected, it adds a Rule::wrong_picture finding of its own whose message
    /// begins with `place`, and lists the check in `diagnosis`. Returns whether it is.
    bool check(Chip& chip, std::string_view place, Diagnosis& diagnosis) const;

    // For these the glass must have settled.

    [[nodiscard]] bool is_met(const Chip& chip) const;

    /// All of them if the screen is blank.
    [[nodiscard]] std::uint64_t wrong_dots(const Chip& chip) const;

    /// How the picture that is shown relates to the expected one; empty if in no known way.
    [[nodiscard]] std::vector<Cause> causes(const Chip& chip, causes::AdviceTrials& trials) const;

private:
    struct File;

    [[nodiscard]] std::string complaint(const Chip& chip) const;

    std::shared_ptr<const File> file_;
};

} // namespace lcdsim::detail
