find_package(Catch2 2.13 REQUIRED)
include(Catch)

# What the tests share with the fuzzers and the benchmarks.
add_library(lcdsim_rigs STATIC)
lcdsim_add_sources(lcdsim_rigs support/*.cpp EXCLUDE "/(files|main).cpp$")
# Tests may look inside the libraries.
target_include_directories(lcdsim_rigs PUBLIC .
  "${PROJECT_SOURCE_DIR}/models/src" "${PROJECT_SOURCE_DIR}/traces/src")
target_link_libraries(lcdsim_rigs PUBLIC lcdsim::models lcdsim_common)
target_compile_definitions(lcdsim_rigs PUBLIC $<$<BOOL:${LCDSIM_SANITIZE}>:LCDSIM_SANITIZE>)
lcdsim_set_warnings(lcdsim_rigs)

add_library(lcdsim_test_support STATIC support/files.cpp support/main.cpp)
target_link_libraries(lcdsim_test_support PUBLIC Catch2::Catch2 lcdsim_rigs)
# Optimising test code costs more build time than it saves in running.
target_compile_options(lcdsim_test_support PUBLIC -O0)
lcdsim_set_warnings(lcdsim_test_support)

# The heavy headers would otherwise take most of the time that a test needs to compile.
target_precompile_headers(lcdsim_test_support INTERFACE <catch2/catch.hpp> <fmt/format.h> <systemc>)
target_compile_definitions(lcdsim_test_support PUBLIC SC_INCLUDE_DYNAMIC_PROCESSES)

# lcdsim_add_tests(<name> SOURCES ... LIBRARIES ...) makes <name>_tests. CTest runs each test case
# in a process of its own, because the kernel elaborates only once.
function(lcdsim_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name}_tests ${arg_SOURCES})
  target_link_libraries(${name}_tests PRIVATE lcdsim_test_support ${arg_LIBRARIES})
  lcdsim_set_warnings(${name}_tests)
  catch_discover_tests(${name}_tests TEST_PREFIX "${name}: " PROPERTIES TIMEOUT 300)
endfunction()

# lcdsim_add_manual_example(<target> <page> <library>...) builds the first C++ block of a page of
# the manual, exactly as it is printed there.
function(lcdsim_add_manual_example target page)
  set(page "${PROJECT_SOURCE_DIR}/docs/${page}")
  set(extract "${PROJECT_SOURCE_DIR}/scripts/cmake/ExtractExample.cmake")
  add_custom_command(OUTPUT ${target}.cpp
    COMMAND "${CMAKE_COMMAND}" "-DPAGE=${page}" -DLANGUAGE=cpp -DOUTPUT=${target}.cpp -P "${extract}"
    DEPENDS "${page}" "${extract}"
    VERBATIM)
  add_executable(${target} ${target}.cpp)
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE ${ARGN})
  lcdsim_set_warnings(${target})
endfunction()

add_subdirectory(models)
add_subdirectory(tlm)
if(LCDSIM_TRACES)
  add_subdirectory(traces)
endif()
if(LCDSIM_COMMAND)
  add_subdirectory(cli)
  add_subdirectory(window)
  lcdsim_add_manual_example(harness_manual_example checking.md lcdsim::traces)
  add_test(NAME "traces: the manual's sc_main passes" COMMAND harness_manual_example)
  set_tests_properties("traces: the manual's sc_main passes" PROPERTIES
    PASS_REGULAR_EXPRESSION "Passed: no findings")
endif()
if(TARGET lcdsim_c)
  add_subdirectory(c)
  # A simulator cannot load code that was built for the sanitizers.
  if(LCDSIM_COMMAND AND LCDSIM_PLATFORMS AND NOT LCDSIM_SANITIZE)
    add_subdirectory(hdl)
  endif()
endif()
