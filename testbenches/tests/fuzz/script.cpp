// libFuzzer entry point: any bytes are either refused with an Error or give a well-formed program.
#include "script/script.hpp"
#include "script/limits.hpp"

#include <cstdlib>

namespace {

using namespace lcdsim;
using namespace lcdsim::cli;

void require(bool holds) {
    if (!holds) {
        std::abort();
    }
}

/// Stands in for the master, which cannot be made anew for each input.
class AnyTiming final : public TimingControl {
    void set_interval(Rule rule, Time length) override {
        require(is_timing(rule) && length >= Time{} && length <= max_interval);
    }
    void clear_intervals() override {}
};

void check_steps(Program& program, int bits) {
    bool in_transfer = false;
    std::uint64_t words = 0;
    while (const std::optional<Step> next = program.steps.pop()) {
        if (const auto* write = std::get_if<step::Write>(&*next)) {
            require(in_transfer && write->value >> bits == 0);
            words += write->count;
        } else if (const auto* read = std::get_if<step::Read>(&*next)) {
            require(in_transfer);
            words += read->count;
        } else {
            require(in_transfer == std::holds_alternative<step::End>(*next));
            in_transfer = std::holds_alternative<step::Begin>(*next);
        }
    }
    require(!in_transfer && words == program.words && words <= max_words);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        const std::string_view bytes{reinterpret_cast<const char*>(data), size};
        Script script{detail::TextInput::from_memory("fuzz.lcd", bytes), {}};
        const Chip chip = make_chip(script.board());
        AnyTiming timing;
        Program program = script.read_traffic(chip, timing);
        check_steps(program, word_bits(chip.bus_spec().bus));
    } catch (const Error& error) {
        require(*error.what() != '\0');
    }
    return 0;
}
