find_package(ZLIB REQUIRED)
find_package(PNG REQUIRED)
if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json 3 REQUIRED)
endif()

lcdsim_add_library(traces)
target_link_libraries(lcdsim_traces
  PUBLIC lcdsim::models
  PRIVATE
    fmt::fmt
    PNG::PNG
    ZLIB::ZLIB
    $<BUILD_INTERFACE:lcdsim_models_internals>
    $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_subdirectory(src/input)
add_subdirectory(src/capture)
add_subdirectory(src/output)
add_subdirectory(src/waveform)
add_subdirectory(src/picture)
add_subdirectory(src/report)
