// The ST7586S's one-time memory, and the sequence that opens it.
#pragma once

#include "core/controller.hpp"

namespace lcdsim::detail {

class St7586sOtp {
public:
    /// As the parameters of C7h and B5h.
    struct Contents {
        std::uint8_t vop_offset = 0;
        std::uint8_t n_line = 0;
    };

    enum class Access : std::uint8_t { closed, read, write };

    explicit St7586sOtp(std::optional<Contents> contents) : contents_{contents} {}

    [[nodiscard]] const std::optional<Contents>& contents() const { return contents_; }

    void select(bool selected) { control_.selected = selected; }
    void set_write_timing(bool valid) { control_.timed = valid; }
    void open(const Controller& chip, Access access);
    void close(const Controller& chip);

    /// Warns if it is open when `event` happens.
    void expect_closed(const Controller& chip, std::string_view event) const;

    void program(const Controller& chip, Contents contents);

    /// Returns whether the registers are to be loaded.
    bool begin_read(const Controller& chip);

    void reset() { control_ = {}; }
    void archive(Archive& archive);

private:
    struct Control {
        Access access = Access::closed;
        bool selected = false;
        bool timed = false;
        Time opened = long_ago;
        Time triggered = long_ago;
    };

    std::optional<Contents> contents_;
    Control control_;
};

} // namespace lcdsim::detail
