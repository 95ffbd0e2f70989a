find_package(ZLIB REQUIRED)
find_package(PNG REQUIRED)
if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json 3 REQUIRED)
endif()

lcdsim_add_library(traces_core)
lcdsim_precompile_headers(lcdsim_traces_core <filesystem>)
target_link_libraries(lcdsim_traces_core
  PUBLIC lcdsim::core
  PRIVATE PNG::PNG ZLIB::ZLIB $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
lcdsim_add_sources(lcdsim_traces_core common/input/*.cpp common/output/*.cpp src/picture/*.cpp)
lcdsim_add_sources(lcdsim_traces_core src/causes/*.cpp)
lcdsim_add_sources(lcdsim_traces_core src/report/*.cpp COLD)
lcdsim_add_sources(lcdsim_traces_core src/waveform/*.cpp)
add_subdirectory(src/capture)
add_subdirectory(src/harness)
add_subdirectory(src/window)

# Adds the overloads that take a SystemC module.
if(LCDSIM_SYSTEMC)
  lcdsim_add_library(traces)
  target_sources(lcdsim_traces PRIVATE src/kernel/kernel_trace.cpp src/window/kernel_pulse.cpp
    $<$<BOOL:$<TARGET_PROPERTY:lcdsim_traces_core,LCDSIM_HAS_HARNESS>>:src/kernel/harness.cpp>)
  target_link_libraries(lcdsim_traces PUBLIC lcdsim::traces_core lcdsim::models)
endif()
