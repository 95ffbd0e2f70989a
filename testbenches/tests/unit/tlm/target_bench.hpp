// What the tests of TlmTarget share.
#pragma once

#include "initiator.hpp"

#include <lcdsim/nt7538.hpp>

namespace lcdsim::tlm_test {

/// A target that has been reset, and its initiator.
struct TargetBench {
    explicit TargetBench(Chip chip = Nt7538::make_chip(), const TlmOptions& options = {})
        : lcd{"lcd", std::move(chip), options} {
        cpu.socket.bind(lcd.socket);
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
        reset(lcd, cpu.delay);
        start = cpu.delay;
    }

    [[nodiscard]] sc_core::sc_time elapsed() const { return cpu.delay - start; }

    Initiator cpu{"cpu"};
    TlmTarget<> lcd;
    sc_core::sc_time start;
};

/// Notes the words that reach a chip.
struct WordLog : Observer {
    [[nodiscard]] Interests interests() const override { return {false, true}; }
    void on_access(const Access& access) override {
        values.push_back(access.value);
        times.push_back(access.time);
    }

    std::vector<std::uint16_t> values;
    std::vector<Time> times;
};

} // namespace lcdsim::tlm_test
