add_library(lcdsim_hdl OBJECT)
set_target_properties(lcdsim_hdl PROPERTIES POSITION_INDEPENDENT_CODE ON)
lcdsim_add_sources(lcdsim_hdl src/*.cpp)
target_include_directories(lcdsim_hdl PUBLIC src)
target_link_libraries(lcdsim_hdl PUBLIC lcdsim::traces_core lcdsim_harness_internals)
target_compile_options(lcdsim_hdl PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
lcdsim_set_warnings(lcdsim_hdl)

# DPI-C and GHDL need no header of a simulator, so their functions are always in liblcdsim.so.
lcdsim_add_sources(lcdsim_c library/*.cpp)
target_link_libraries(lcdsim_c PRIVATE lcdsim_hdl)

# mcode gives the name in a foreign attribute to the loader, and GHDL's other back ends give it to
# the linker. Only a full path suits both, and GHDL 2.0 takes at most 32 characters.
file(READ lcdsim.vhd entities)
foreach(library libc.so.6 libdl.so.2)
  foreach(folder /lib/${CMAKE_LIBRARY_ARCHITECTURE} /lib64 /lib)
    string(LENGTH "${folder}/${library}" length)
    if(EXISTS "${folder}/${library}" AND length LESS_EQUAL 32)
      string(REPLACE "VHPIDIRECT ${library}" "VHPIDIRECT ${folder}/${library}" entities "${entities}")
    endif()
  endforeach()
endforeach()
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/hdl/lcdsim.vhd" CONTENT "@entities@" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS lcdsim.vhd)
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/lcdsim.v" "${PROJECT_BINARY_DIR}/hdl/lcdsim.v" SYMBOLIC)

find_path(LCDSIM_VPI_INCLUDE_DIR vpi_user.h PATH_SUFFIXES iverilog)
if(NOT LCDSIM_VPI_INCLUDE_DIR)
  message(STATUS "lcdsim: Icarus Verilog's vpi_user.h was not found, so lcdsim.vpi is left out")
  return()
endif()

# It holds a model of its own, so it has no library to find.
add_library(lcdsim_vpi MODULE vpi/vpi.cpp)
set_target_properties(lcdsim_vpi PROPERTIES PREFIX "" OUTPUT_NAME lcdsim SUFFIX .vpi
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/lcdsim")
target_include_directories(lcdsim_vpi SYSTEM PRIVATE "${LCDSIM_VPI_INCLUDE_DIR}")
target_link_libraries(lcdsim_vpi PRIVATE lcdsim_hdl)
lcdsim_export_only(lcdsim_vpi vpi/exports.map)
lcdsim_set_warnings(lcdsim_vpi)
