// Tells when a port, which moves in kernel time, lags behind a caller that runs ahead.
#pragma once

#include <lcdsim/ports.hpp>

namespace lcdsim::detail {

class SampledPin {
public:
    /// For the end of elaboration or later.
    explicit SampledPin(const Input<bool>& port);

    /// Notes a word that begins at `start`. Returns whether the signal holds back a written level,
    /// as it does until the writer yields.
    bool is_stale_for_word(Time start);

    /// For a change of the port at `now`: whether it may have been meant for a word already taken.
    [[nodiscard]] bool came_late(Time now) const;

private:
    /// What a plain sc_signal shows, and what it is going to show.
    template <typename T>
    struct Values {
        const T* present = nullptr;
        const T* next = nullptr;

        [[nodiscard]] bool differ() const { return next != nullptr && *next != *present; }
    };

    template <typename T>
    static Values<T> values_of(const sc_core::sc_interface* signal);

    Values<bool> plain_;
    Values<sc_dt::sc_logic> logic_;
    Time word_start_{};
    sc_dt::uint64 word_delta_ = 0;
};

} // namespace lcdsim::detail
