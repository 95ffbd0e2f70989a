// libFuzzer entry point: each receiver with each decoder, under any pins and words.
#include "support/mischief.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    lcdsim::test::Mischief mischief{{data, data + size}};
    lcdsim::Chip chip = mischief.make_chip();
    mischief.strike_until_done(chip);
    // These go through every dot, which takes longer than most inputs do.
    if (size % 16 == 0) {
        lcdsim::test::Mischief::look_at(chip);
        chip.restore(chip.now(), chip.save());
    }
    return 0;
}
