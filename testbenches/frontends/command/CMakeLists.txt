# Everything but main(), so that tests and fuzzers can link it. It is never installed.
add_library(lcdsim_cli STATIC)
lcdsim_add_sources(lcdsim_cli *.cpp */*.cpp EXCLUDE "/main.cpp$" COLD)
target_include_directories(lcdsim_cli PUBLIC .)
target_link_libraries(lcdsim_cli
  PUBLIC lcdsim::traces lcdsim_harness_internals
  PRIVATE lcdsim::tlm)
lcdsim_set_warnings(lcdsim_cli)
target_compile_definitions(lcdsim_cli PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")

add_executable(lcdsim_command main.cpp)
set_target_properties(lcdsim_command PROPERTIES OUTPUT_NAME lcdsim)
target_link_libraries(lcdsim_command PRIVATE lcdsim_cli)
lcdsim_set_warnings(lcdsim_command)
