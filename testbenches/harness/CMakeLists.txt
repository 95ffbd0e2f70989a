find_package(ZLIB REQUIRED)
find_package(PNG REQUIRED)
if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json 3 REQUIRED)
endif()

# Users get this folder and traces/ as one library, and a second one for what needs SystemC.
lcdsim_offer_internals(harness lcdsim_traces_internals)
lcdsim_add_library(traces_core lcdsim_harness_internals nlohmann_json::nlohmann_json)
get_target_property(links lcdsim_trace_files LCDSIM_LINKS)
target_link_libraries(lcdsim_traces_core PUBLIC lcdsim::core PRIVATE ${links})
target_include_directories(lcdsim_traces_core
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/traces/include>)
target_sources(lcdsim_traces_core PRIVATE $<TARGET_OBJECTS:lcdsim_trace_files>)
lcdsim_add_sources(lcdsim_traces_core src/causes/*.cpp src/causes/*/*.cpp src/record/*.cpp
  src/upsets/*.cpp EXCLUDE "/(image_file|occurrence|refresh).cpp$")
set(cold src/causes/*.cpp src/upsets/*.cpp src/report/*.cpp) # What is left of these folders.

if(LCDSIM_SYSTEMC)
  lcdsim_add_library(traces lcdsim_harness_internals)
  set(kernel_trace "${PROJECT_SOURCE_DIR}/traces/systemc/*.cpp")
  target_include_directories(lcdsim_traces PRIVATE ../../traces/src)
  target_link_libraries(lcdsim_traces PUBLIC lcdsim::traces_core lcdsim::models)
endif()

# Without CLI11, a project that includes this one still gets the rest of the library.
if(LCDSIM_COMMAND AND NOT TARGET CLI11::CLI11)
  find_package(CLI11 2 REQUIRED)
elseif(NOT TARGET CLI11::CLI11)
  find_package(CLI11 2 QUIET)
endif()
if(NOT TARGET CLI11::CLI11)
  message(STATUS "lcdsim: CLI11 was not found, so lcdsim::Harness is left out")
  lcdsim_add_sources(lcdsim_traces_core ${cold} COLD)
  if(LCDSIM_SYSTEMC)
    lcdsim_add_sources(lcdsim_traces "${kernel_trace}")
  endif()
  return()
endif()
set_target_properties(lcdsim_traces_core PROPERTIES LCDSIM_HAS_HARNESS ON)
if(LCDSIM_SYSTEMC)
  lcdsim_add_sources(lcdsim_traces systemc/*.cpp "${kernel_trace}")
endif()

# CLI11 runs once, and takes three times as long to compile with optimisation.
get_target_property(includes CLI11::CLI11 INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(lcdsim_traces_core SYSTEM PRIVATE ${includes})
target_sources(lcdsim_traces_core PRIVATE internal/options/command_line.cpp)
set_source_files_properties(internal/options/command_line.cpp
  PROPERTIES COMPILE_OPTIONS -O0)

# Only SDL2's headers are used here. The library is loaded when a window opens, so that nothing that
# links lcdsim comes to need it.
option(LCDSIM_WINDOW "Support --window, if SDL2's headers are found" ON)
if(LCDSIM_WINDOW)
  find_path(LCDSIM_SDL2_INCLUDE_DIR SDL2/SDL.h)
endif()
if(LCDSIM_WINDOW AND LCDSIM_SDL2_INCLUDE_DIR)
  set_target_properties(lcdsim_traces_core PROPERTIES LCDSIM_HAS_WINDOW ON)
  set(window src/window/*.cpp)
  target_include_directories(lcdsim_traces_core SYSTEM PRIVATE "${LCDSIM_SDL2_INCLUDE_DIR}")
else()
  message(STATUS "lcdsim: building without SDL2, so --window will be refused")
  set(window "")
  target_sources(lcdsim_traces_core PRIVATE src/window/absent.cpp)
endif()

lcdsim_add_sources(lcdsim_traces_core ${cold} src/merge/*.cpp src/run/*.cpp
  src/interruption/*.cpp internal/options/*.cpp ${window} EXCLUDE "/(absent|command_line).cpp" COLD)
