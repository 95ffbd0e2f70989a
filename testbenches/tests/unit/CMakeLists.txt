find_package(Catch2 2.13 REQUIRED)
include(Catch)

# What the tests share with the fuzzers and the benchmarks.
add_library(lcdsim_rigs STATIC)
lcdsim_add_sources(lcdsim_rigs support/*.cpp EXCLUDE "/(files|main|shell).cpp$")
# Tests may look inside the libraries.
target_include_directories(lcdsim_rigs PUBLIC .
  "${PROJECT_SOURCE_DIR}/models/src" "${PROJECT_SOURCE_DIR}/traces/src" ../../harness/src)
target_link_libraries(lcdsim_rigs
  PUBLIC lcdsim::models lcdsim_core_internals $<TARGET_NAME_IF_EXISTS:lcdsim_harness_internals>)
target_compile_definitions(lcdsim_rigs PUBLIC $<$<BOOL:${LCDSIM_SANITIZE}>:LCDSIM_SANITIZE>)
lcdsim_set_warnings(lcdsim_rigs)

add_library(lcdsim_test_support STATIC support/main.cpp)
target_link_libraries(lcdsim_test_support PUBLIC Catch2::Catch2 lcdsim_rigs)
# Optimising test code costs more build time than it saves in running.
target_compile_options(lcdsim_test_support PUBLIC -O0)
lcdsim_set_warnings(lcdsim_test_support)

# The heavy headers would otherwise take most of the time that a test needs to compile.
target_compile_definitions(lcdsim_test_support PUBLIC SC_INCLUDE_DYNAMIC_PROCESSES
  LCDSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_library(lcdsim_test_headers OBJECT support/files.cpp)
target_link_libraries(lcdsim_test_headers PRIVATE lcdsim_test_support)
target_precompile_headers(lcdsim_test_headers PRIVATE <catch2/catch.hpp> <fmt/format.h> <systemc>)
lcdsim_set_warnings(lcdsim_test_headers)

# lcdsim_add_tests(<name> [LIBRARIES ...] [EXCLUDE <regex>]) makes <name>_tests from the sources in
# and below the current folder. CTest runs each test case in a process of its own, because the kernel
# elaborates only once.
function(lcdsim_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" EXCLUDE LIBRARIES)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  if(arg_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "${arg_EXCLUDE}")
  endif()
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests
    PRIVATE lcdsim_test_headers lcdsim_test_support ${arg_LIBRARIES})
  target_precompile_headers(${name}_tests REUSE_FROM lcdsim_test_headers)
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

add_subdirectory(chips)
add_subdirectory(models)
add_subdirectory(tlm)
if(LCDSIM_TRACES)
  add_subdirectory(traces)
endif()
if(LCDSIM_COMMAND)
  # Runs the command as a user does.
  find_package(nlohmann_json 3 REQUIRED)
  add_library(lcdsim_shell STATIC support/shell.cpp)
  target_link_libraries(lcdsim_shell PUBLIC lcdsim_test_support nlohmann_json::nlohmann_json)
  target_compile_definitions(lcdsim_shell PUBLIC LCDSIM_BINARY="$<TARGET_FILE:lcdsim_command>")
  add_dependencies(lcdsim_shell lcdsim_command)
  lcdsim_set_warnings(lcdsim_shell)

  add_subdirectory(causes)
  add_subdirectory(command)
  add_subdirectory(harness)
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
    add_subdirectory(python)
  endif()
endif()
