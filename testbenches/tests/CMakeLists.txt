find_package(Catch2 2.13 REQUIRED)
include(Catch)

# What the tests share with the fuzzers and the benchmarks.
add_library(lcdsim_rigs STATIC
  support/integrator.cpp
  support/mischief.cpp
  support/pin_rig.cpp
  support/probe.cpp
  support/rig.cpp)
target_include_directories(lcdsim_rigs PUBLIC .)
target_link_libraries(lcdsim_rigs PUBLIC lcdsim_models_internals)
target_compile_definitions(lcdsim_rigs PUBLIC $<$<BOOL:${LCDSIM_SANITIZE}>:LCDSIM_SANITIZE>)
lcdsim_set_warnings(lcdsim_rigs)

add_library(lcdsim_test_support STATIC support/files.cpp support/main.cpp)
target_link_libraries(lcdsim_test_support PUBLIC Catch2::Catch2 lcdsim_rigs)
# Optimising test code costs more build time than it saves in running.
target_compile_options(lcdsim_test_support PUBLIC -O0)
lcdsim_set_warnings(lcdsim_test_support)

# lcdsim_add_tests(<name> SOURCES ... LIBRARIES ...) makes <name>_tests. CTest runs each test case
# in a process of its own, because the kernel elaborates only once.
function(lcdsim_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name}_tests ${arg_SOURCES})
  target_link_libraries(${name}_tests PRIVATE lcdsim_test_support ${arg_LIBRARIES})
  lcdsim_set_warnings(${name}_tests)
  catch_discover_tests(${name}_tests TEST_PREFIX "${name}: " PROPERTIES TIMEOUT 300)
endfunction()

add_subdirectory(models)
add_subdirectory(tlm)
if(LCDSIM_TRACES)
  add_subdirectory(traces)
endif()
if(LCDSIM_COMMAND)
  add_subdirectory(cli)
endif()
