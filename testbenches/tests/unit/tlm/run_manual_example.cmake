# Runs the program EXAMPLE, which must report nothing and write the picture that docs/tlm.md names.
file(REMOVE lcd.png)
execute_process(COMMAND "${EXAMPLE}" OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
if(output MATCHES "/lcdsim/")
  message(FATAL_ERROR "The example has findings:\n${output}")
endif()

# A PNG's width and height follow its signature: 132 x 65 dots, four pixels each.
file(READ lcd.png size OFFSET 16 LIMIT 8 HEX)
if(NOT size STREQUAL "0000021000000104")
  message(FATAL_ERROR "lcd.png is not 528 x 260 pixels: its header says ${size}")
endif()
