// Whole words, without the bus's framing.
#include "figures/numbers.hpp"
#include "handle.hpp"

#include <fmt/core.h>

using namespace lcdsim;
using namespace lcdsim::c;

namespace {

std::size_t word_size(const lcdsim_chip& chip) { return detail::at(word_bits(chip.spec.bus) / 8); }

std::size_t whole_words(const lcdsim_chip& chip, const void* bytes, std::size_t count) {
    require_bytes(bytes, count);
    if (count % word_size(chip) != 0) {
        throw Error{fmt::format("{} bytes are no whole number of 16-bit words", count)};
    }
    chip.pace.require_time_for(count / word_size(chip));
    return count / word_size(chip);
}

std::uint16_t read_word(lcdsim_chip& chip, int a0) {
    return chip.model.read(chip.pace.read(), register_of(a0));
}

} // namespace

void lcdsim_set_reset(lcdsim_chip* chip, int asserted) {
    feed(chip, __func__, [&] { chip->port.set_reset(asserted != 0); });
}

void lcdsim_write(lcdsim_chip* chip, int a0, unsigned word) {
    feed(chip, __func__, [&] {
        chip->model.write(chip->pace.write(), register_of(a0), static_cast<std::uint16_t>(word));
    });
}

unsigned lcdsim_read(lcdsim_chip* chip, int a0) {
    unsigned word = 0;
    feed(chip, __func__, [&] { word = read_word(*chip, a0); });
    return word;
}

void lcdsim_write_bytes(lcdsim_chip* chip, int a0, const void* bytes, std::size_t count) {
    feed(chip, __func__, [&] {
        const auto* const first = static_cast<const std::uint8_t*>(bytes);
        const std::size_t words = whole_words(*chip, bytes, count);
        if (chip->pace.has_clock()) {
            for (std::size_t n = 0; n < words; ++n) {
                chip->model.write(chip->pace.write(), register_of(a0), first[n]);
            }
        } else if (words > 0) {
            const Time pitch = chip->pace.write_time();
            chip->model.write(chip->pace.write(), pitch, register_of(a0), first, words);
            chip->port.take(pitch * static_cast<Time::rep>(words - 1));
        }
    });
}

void lcdsim_read_bytes(lcdsim_chip* chip, int a0, void* bytes, std::size_t count) {
    feed(chip, __func__, [&] {
        auto* next = static_cast<std::uint8_t*>(bytes);
        for (std::size_t left = whole_words(*chip, bytes, count); left > 0; --left) {
            const std::uint16_t word = read_word(*chip, a0);
            for (std::size_t n = 0; n < word_size(*chip); ++n) {
                *next++ = detail::byte(word >> 8 * n);
            }
        }
    });
}
