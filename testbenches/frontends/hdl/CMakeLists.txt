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
