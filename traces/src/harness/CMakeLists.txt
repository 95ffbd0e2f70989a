# Without CLI11, a project that includes this one still gets the rest of the library.
if(LCDSIM_COMMAND AND NOT TARGET CLI11::CLI11)
  find_package(CLI11 2 REQUIRED)
elseif(NOT TARGET CLI11::CLI11)
  find_package(CLI11 2 QUIET)
endif()
if(NOT TARGET CLI11::CLI11)
  message(STATUS "lcdsim: CLI11 was not found, so lcdsim::Harness is left out")
  return()
endif()
set_target_properties(lcdsim_traces_core PROPERTIES LCDSIM_HAS_HARNESS ON)

set(options "${PROJECT_SOURCE_DIR}/traces/common/options")
lcdsim_add_sources(lcdsim_traces_core *.cpp "${options}/*.cpp" EXCLUDE command_line.cpp COLD)

# CLI11 runs once, and takes three times as long to compile with optimisation.
get_target_property(includes CLI11::CLI11 INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(lcdsim_traces_core SYSTEM PRIVATE ${includes})
target_sources(lcdsim_traces_core PRIVATE "${options}/command_line.cpp")
set_source_files_properties("${options}/command_line.cpp" TARGET_DIRECTORY lcdsim_traces_core
  PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)
