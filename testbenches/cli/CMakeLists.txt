find_package(CLI11 2 REQUIRED)

# Everything but main(), so that tests and fuzzers can link it. It is never installed.
add_library(lcdsim_cli STATIC command_line.cpp)
lcdsim_add_sources(lcdsim_cli *.cpp script/*.cpp EXCLUDE "/(main|command_line).cpp$")
lcdsim_add_sources(lcdsim_cli run/*.cpp sweep/*.cpp)
target_include_directories(lcdsim_cli PUBLIC .)
target_link_libraries(lcdsim_cli
  PUBLIC lcdsim::traces lcdsim_common
  PRIVATE lcdsim::tlm CLI11::CLI11)
lcdsim_set_warnings(lcdsim_cli)
# CLI11 runs once, and takes three times as long to compile with optimisation.
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS "LCDSIM_VERSION=\"${PROJECT_VERSION}\""
  COMPILE_OPTIONS -O0)

add_executable(lcdsim_command main.cpp)
set_target_properties(lcdsim_command PROPERTIES OUTPUT_NAME lcdsim)
target_link_libraries(lcdsim_command PRIVATE lcdsim_cli)
lcdsim_set_warnings(lcdsim_command)
