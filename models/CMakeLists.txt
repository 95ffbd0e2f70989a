lcdsim_offer_internals(core)
lcdsim_add_library(core lcdsim_core_internals)
lcdsim_add_sources(lcdsim_core src/chips/no_modules.cpp)
lcdsim_add_sources(lcdsim_core internal/text/*.cpp src/base/*.cpp src/chips/*.cpp
  src/chips/*/advice.cpp src/chips/*/datasheet.cpp src/chips/*/member.cpp src/chips/*/*_type.cpp
  src/scan/notes.cpp src/scan/remedies.cpp src/scan/v0_advice.cpp COLD)
lcdsim_add_sources(lcdsim_core internal/*/*.cpp src/bus/*.cpp src/core/*.cpp src/scan/*.cpp
  src/history/*.cpp)
lcdsim_add_sources(lcdsim_core src/chips/*/*.cpp EXCLUDE /module.cpp)

# A folder of src/chips with a datasheet.cpp is a chip, and any other holds what a family shares.
# The five chips that the library began with lead the list, and the rest follow by name.
set(chips nt7538 st7573 st7586s st7528 st7530)
file(GLOB datasheets CONFIGURE_DEPENDS src/chips/*/datasheet.cpp)
list(TRANSFORM datasheets REPLACE "^.*/([^/]+)/datasheet.cpp$" "\\1")
list(APPEND chips ${datasheets})
list(REMOVE_DUPLICATES chips)

set(type_declarations "")
set(type_list "")
foreach(chip IN LISTS chips)
  string(APPEND type_declarations "const DatasheetType& ${chip}_type();\n")
  string(APPEND type_list "        &${chip}_type(),\n")
endforeach()
configure_file(src/chips/chip_list.hpp.in generated/chips/chip_list.hpp @ONLY)
target_include_directories(lcdsim_core PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")

if(LCDSIM_SYSTEMC)
  add_subdirectory(systemc)
endif()
