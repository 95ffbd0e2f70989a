find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(Unicorn QUIET IMPORTED_TARGET unicorn>=2)
endif()
find_program(LCDSIM_FIRMWARE_CC clang)
find_program(LCDSIM_FIRMWARE_LD ld.lld)
if(NOT TARGET PkgConfig::Unicorn OR NOT LCDSIM_FIRMWARE_CC OR NOT LCDSIM_FIRMWARE_LD)
  lcdsim_skip_platform("The Cortex-M platform needs Unicorn 2, clang and lld")
endif()

set(firmware_dir "${CMAKE_CURRENT_SOURCE_DIR}/firmware")
set(firmware_sources board.c main.c nt7538.c st7586s.c)
set(firmware_other_inputs board.h displays.h link.ld memory_map.h)
list(TRANSFORM firmware_sources PREPEND "${firmware_dir}/")
list(TRANSFORM firmware_other_inputs PREPEND "${firmware_dir}/")

# Further arguments are the compiler's.
function(lcdsim_add_firmware image)
  add_custom_command(OUTPUT ${image}
    COMMAND "${LCDSIM_FIRMWARE_CC}" --target=thumbv7m-none-eabi -std=c11 -O2 -Wall -Wextra ${ARGN}
      $<$<BOOL:${LCDSIM_WERROR}>:-Werror> -ffreestanding -nostdlib "--ld-path=${LCDSIM_FIRMWARE_LD}"
      -T "${firmware_dir}/link.ld" -Wl,--oformat=binary ${firmware_sources} -o ${image}
    DEPENDS ${firmware_sources} ${firmware_other_inputs}
    COMMAND_EXPAND_LISTS VERBATIM)
endfunction()
lcdsim_add_firmware(firmware.bin)
lcdsim_add_firmware(hasty.bin -DRECOVERY_MS=100)
lcdsim_add_firmware(long.bin -DROUNDS=20)

lcdsim_add_platform(cortex_m_platform cpu.cpp main.cpp firmware.bin hasty.bin long.bin)
target_link_libraries(cortex_m_platform PRIVATE lcdsim::tlm PkgConfig::Unicorn)

add_test(NAME "platforms: Cortex-M firmware animates two displays"
  COMMAND cortex_m_platform firmware.bin)
foreach(mode verdict bare)
  add_test(NAME "platforms: Cortex-M firmware runs with --${mode}"
    COMMAND cortex_m_platform firmware.bin --${mode})
endforeach()

set(hasty_test "platforms: a finding carries the Cortex-M's program counter")
file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/hasty")
add_test(NAME "${hasty_test}" COMMAND cortex_m_platform ../hasty.bin
  WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/hasty")
set_tests_properties("${hasty_test}" PROPERTIES
  PASS_REGULAR_EXPRESSION "reset-recovery: gray: at [^(]*\\(pc 0x[1-9a-f][0-9a-f]*\\)")
