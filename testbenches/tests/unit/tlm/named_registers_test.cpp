// Chip::registers().
#include "support/rig.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::test {

TEST_CASE("Every chip lists its registers, which follow commands, saved state and reset") {
    for (const ChipType* type : chip_types()) {
        CAPTURE(type->name());
        Config config;
        config.bus = type->buses().front();
        Rig rig{type->name(), {}, config};
        const RegisterValues at_reset = rig.chip.registers();
        CHECK(at_reset.size() > 8);

        const RegisterValues started = rig.start_up().chip.registers();
        CHECK(started != at_reset);
        CHECK(rig.fill(0xFF, 12).chip.registers().at("column") > 0);

        Rig other{type->name(), {}, config};
        other.chip.restore({}, rig.chip.save());
        CHECK(other.chip.registers() == rig.chip.registers());
    }
}

TEST_CASE("Registers have the values that the commands carried") {
    const RegisterValues nt7538 =
        Rig{"nt7538"}.play("cmd 45 B3 12 07 81 2A 26 A1 AF").chip.registers();
    CHECK(nt7538.at("start_line") == 5);
    CHECK(nt7538.at("row") == 3);
    CHECK(nt7538.at("column") == 0x27);
    CHECK(nt7538.at("volume") == 0x2A);
    CHECK(nt7538.at("resistor_ratio") == 6);
    CHECK(nt7538.at("seg_reversed") == 1);
    CHECK(nt7538.at("com_reversed") == 0);

    const RegisterValues st7586s =
        Rig{"st7586s"}.play("cmd C0 data 45 01 cmd 2A data 00 08 00 7F").chip.registers();
    CHECK(st7586s.at("vop") == 0x145);
    CHECK(st7586s.at("first_column") == 8);
    CHECK(st7586s.at("last_column") == 0x7F);

    CHECK(Rig{"st7528"}.play("cmd 38 01 85 21").chip.registers().at("palette_05") == 0x21);
    CHECK(Rig{"st7573"}.play("cmd 21 C3").chip.registers().at("vop") == 0x43);
    CHECK(Rig{"st7530"}.play("cmd 81 data 05 04").chip.registers().at("vpr") == 0x105);
}

} // namespace lcdsim::test
