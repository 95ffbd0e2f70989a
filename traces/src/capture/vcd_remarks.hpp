// What a VCD's header says about its times, outright or by naming the program that wrote it.
#pragma once

#include "capture/capture_clock.hpp"
#include "capture/signal_table.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lcdsim::detail::capture {

/// The variables that Vivado's ILA adds to its probes.
struct IlaMarks {
    std::optional<Channel> gap;    ///< High for samples that were not stored.
    std::optional<Channel> window; ///< Changes where another window begins.
};

class VcdRemarks {
public:
    /// Takes from a declaration whatever it knows. Throws Error, without a place.
    void note(std::string_view keyword, std::string_view text);

    void note_variable(std::string_view name, Channel channel);
    void note_missing_enddefinitions() { like_migen_ = true; }

    [[nodiscard]] TimeClaims claims() const;

    /// Empty unless the dump is an ILA's.
    [[nodiscard]] const std::optional<IlaMarks>& ila_marks() const { return ila_; }

    /// What viewers add to every time stamp.
    [[nodiscard]] std::int64_t time_zero() const { return time_zero_; }

private:
    [[nodiscard]] bool is_from(std::string_view program) const {
        return version_.find(program) != std::string::npos;
    }

    std::optional<Period> unit_;
    std::optional<std::int64_t> rate_; ///< In hertz.
    std::int64_t time_zero_ = 0;
    std::string version_; ///< In lower case.
    std::optional<IlaMarks> ila_;
    bool like_migen_ = false;
};

} // namespace lcdsim::detail::capture
