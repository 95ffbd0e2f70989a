// libFuzzer entry point: a saved state is refused whole, or gives a chip that works on.
#include "base/archive.hpp"
#include "support/mischief.hpp"

#include <cstdlib>

// The input edits a real state, and the checksum is made to fit; otherwise nothing would get past
// it. NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace lcdsim;
    test::Mischief mischief{{data, data + size}};
    Chip chip = mischief.make_chip();
    for (int deeds = mischief.next() % 16; deeds > 0; --deeds) {
        mischief.strike(chip);
    }
    const std::vector<std::uint8_t> before = chip.save();
    std::vector<std::uint8_t> state{before.begin(), before.end() - detail::Archive::checksum_size};
    for (int edits = mischief.next() % 8; edits >= 0; --edits) {
        const std::size_t high = mischief.next();
        const std::size_t place = (high << 8 | mischief.next()) % state.size();
        if (edits % 4 == 3) {
            state.insert(state.begin() + static_cast<std::ptrdiff_t>(place), mischief.next() % 10,
                         0xFF);
        }
        state[place] = mischief.next();
    }
    detail::Archive::append_checksum(state);
    try {
        chip.restore(chip.now(), state);
    } catch (const Error&) {
        if (chip.save() != before) {
            std::abort();
        }
        return 0;
    }
    test::Mischief::look_at(chip);
    mischief.strike_until_done(chip);
    return 0;
}
