# How every target of the project is compiled.

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  if(NOT CMAKE_CXX_STANDARD)
    set(CMAKE_CXX_STANDARD 17)
  endif()
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endif()

if(LCDSIM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_options(
    $<$<CXX_COMPILER_ID:Clang>:-fsanitize-ignorelist=${CMAKE_CURRENT_LIST_DIR}/sanitizer-ignore.txt>)
  add_link_options(-fsanitize=address,undefined)
endif()

if(LCDSIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

function(lcdsim_set_warnings target)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
      -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>
      $<$<BOOL:${LCDSIM_WERROR}>:-Werror>)
  endif()
endfunction()

# lcdsim_add_sources(<target> <pattern>... [EXCLUDE <regex>] [COLD]) compiles the files that match
# as one unit. Most of a small file's time goes into its headers and their templates, so this more
# than halves a build; -DCMAKE_UNITY_BUILD=OFF compiles each file alone. COLD marks code that runs
# too seldom to repay the time of optimising it in full.
function(lcdsim_add_sources target)
  cmake_parse_arguments(PARSE_ARGV 1 arg COLD EXCLUDE "")
  file(GLOB sources CONFIGURE_DEPENDS ${arg_UNPARSED_ARGUMENTS})
  if(arg_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "${arg_EXCLUDE}")
  endif()
  if(sources AND (CMAKE_UNITY_BUILD OR NOT DEFINED CMAKE_UNITY_BUILD))
    list(GET sources 0 first)
    cmake_path(ABSOLUTE_PATH first NORMALIZE)
    file(RELATIVE_PATH unit "${PROJECT_SOURCE_DIR}" "${first}")
    string(REPLACE / _ unit "${unit}")
    list(TRANSFORM sources REPLACE ".+" "#include \"\\0\" // NOLINT(bugprone-suspicious-include)\n")
    string(JOIN "" includes ${sources})
    set(sources "${PROJECT_BINARY_DIR}/units/${unit}")
    file(CONFIGURE OUTPUT "${sources}" CONTENT "@includes@" @ONLY)
  endif()
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  if(arg_COLD AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    set_source_files_properties(${sources} TARGET_DIRECTORY ${target}
      PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Og>)
  endif()
endfunction()

# Makes lcdsim::<name> from the current folder: include/ is public, common/ serves the other parts
# of this project, and src/ is private.
function(lcdsim_add_library name)
  set(target lcdsim_${name})
  add_library(${target} STATIC)
  add_library(lcdsim::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_17)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    PRIVATE src)
  target_link_libraries(${target} PRIVATE fmt::fmt $<BUILD_INTERFACE:lcdsim_common>)
  lcdsim_set_warnings(${target})
endfunction()

# For a library of many units, which would each parse the same standard headers.
function(lcdsim_precompile_headers target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <cmath> <deque>
    <functional> <map> <memory> <optional> <string> <vector> <fmt/core.h> ${ARGN})
endfunction()

# The headers that the parts of this project share. They are never installed.
add_library(lcdsim_common INTERFACE)
target_include_directories(lcdsim_common INTERFACE
  "${PROJECT_SOURCE_DIR}/models/common" "${PROJECT_SOURCE_DIR}/traces/common")
target_link_libraries(lcdsim_common INTERFACE fmt::fmt)
