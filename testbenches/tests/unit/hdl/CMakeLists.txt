foreach(tool iverilog ghdl verilator)
  find_program(lcdsim_${tool} ${tool} NO_CACHE)
  if(NOT lcdsim_${tool} OR NOT TARGET lcdsim_vpi)
    lcdsim_skip_platform("The test of the HDL modules needs Icarus Verilog, GHDL and Verilator")
  endif()
endforeach()
find_package(nlohmann_json 3 REQUIRED)

lcdsim_add_tests(hdl LIBRARIES lcdsim_pin_session nlohmann_json::nlohmann_json)
target_compile_definitions(hdl_tests PRIVATE
  LCDSIM_BINARY="$<TARGET_FILE:lcdsim_command>"
  LCDSIM_PKG_CONFIG_DIR="${PROJECT_BINARY_DIR}/lib/pkgconfig")
add_dependencies(hdl_tests lcdsim_command lcdsim_vpi)
