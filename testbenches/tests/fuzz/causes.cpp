// Fuzzes the search for causes, under any pins and words.
#include "causes/search.hpp"
#include "support/mischief.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    lcdsim::test::Mischief mischief{{data, data + size}};
    lcdsim::Chip chip = mischief.make_chip();
    lcdsim::detail::CauseSearch search{chip};
    mischief.strike_until_done(chip);
    chip.finish(chip.now());
    lcdsim::detail::Diagnosis diagnosis;
    search.diagnose({}, diagnosis);
    return 0;
}
