// What --upsets has found out.
#pragma once

#include <lcdsim/types.hpp>

#include <optional>
#include <vector>

namespace lcdsim::detail {

struct UpsetOutcomes {
    struct Outcome {
        Upset upset;
        std::string_view command;  ///< The name of a stray one.
        std::optional<Time> after; ///< Empty if the picture never comes back.
        std::string advice;        ///< If it never does.
    };

    std::optional<Time> struck_at; ///< Empty if there never was a picture.
    std::vector<Outcome> outcomes;

    /// "recovers from 3 of 14 upsets, the slowest in 1 s".
    [[nodiscard]] std::string summary() const;
};

} // namespace lcdsim::detail
