// A chip in a plain main().
#include <lcdsim/catalog.hpp>
#include <lcdsim/straps.hpp>

int main() {
    lcdsim::Chip chip = lcdsim::Nt7538Straps{}.make_chip();
    chip.write({}, lcdsim::Register::data, 0x5A);
    return chip.ram()[0] == 0x5A && lcdsim::chip_types().size() >= 5 ? 0 : 1;
}
