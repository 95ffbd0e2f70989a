find_program(LCDSIM_AVR_CC avr-gcc)
find_path(LCDSIM_SIMAVR_INCLUDE_DIR sim_avr.h PATH_SUFFIXES simavr)
find_library(LCDSIM_SIMAVR_LIBRARY simavr)
if(NOT TARGET lcdsim_c OR NOT LCDSIM_AVR_CC OR NOT LCDSIM_SIMAVR_INCLUDE_DIR OR
   NOT LCDSIM_SIMAVR_LIBRARY)
  lcdsim_skip_platform("The AVR platform needs LCDSIM_C, avr-gcc and simavr")
endif()
enable_language(C)

set(warnings -Wall -Wextra -Wpedantic $<$<BOOL:${LCDSIM_WERROR}>:-Werror>)
set(firmware "${CMAKE_CURRENT_BINARY_DIR}/firmware.elf")
add_custom_command(OUTPUT "${firmware}"
  COMMAND "${LCDSIM_AVR_CC}" -mmcu=atmega328p -std=c99 -Os ${warnings} driver.c firmware.c
    -o "${firmware}"
  DEPENDS driver.c driver.h firmware.c wiring.h
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  COMMAND_EXPAND_LISTS VERBATIM)

add_executable(avr_driver_on_host driver.c host.c)
add_executable(avr_platform board.c "${firmware}")
target_include_directories(avr_platform SYSTEM PRIVATE "${LCDSIM_SIMAVR_INCLUDE_DIR}")
target_link_libraries(avr_platform PRIVATE "${LCDSIM_SIMAVR_LIBRARY}")
foreach(target avr_driver_on_host avr_platform)
  set_target_properties(${target} PROPERTIES C_STANDARD 99)
  target_compile_options(${target} PRIVATE ${warnings})
  target_link_libraries(${target} PRIVATE lcdsim::c)
endforeach()

add_test(NAME "platforms: a C driver draws on the host"
  COMMAND avr_driver_on_host "--chip nt7538 --strict --png host.png")
add_test(NAME "platforms: the same driver draws on an AVR"
  COMMAND avr_platform "${firmware}" "--chip nt7538 --strict --png avr.png")

# Two cycles at 16 MHz are enough at 3.3 V, but the datasheet wants 150 ns at 1.8 V.
set(too_fast "platforms: the AVR's write strobe is too short at 1.8 V")
add_test(NAME "${too_fast}" COMMAND avr_platform "${firmware}" "--chip nt7538 --vdd 1.8")
set_tests_properties("${too_fast}" PROPERTIES PASS_REGULAR_EXPRESSION
  "write-active: [^\n]* was 125 ns. tCCLW is at least 150 ns.*Failed: 1 error")
