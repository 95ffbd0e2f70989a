add_executable(lcdsim_bench)
lcdsim_add_sources(lcdsim_bench *.cpp EXCLUDE "/(measure|plain_target).cpp$")
target_sources(lcdsim_bench PRIVATE measure.cpp plain_target.cpp)
target_compile_definitions(lcdsim_bench PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES
  LCDSIM_BINARY="$<TARGET_FILE:lcdsim_command>")
target_link_libraries(lcdsim_bench PRIVATE lcdsim_rigs lcdsim::c lcdsim::tlm lcdsim::traces)
lcdsim_set_warnings(lcdsim_bench)
