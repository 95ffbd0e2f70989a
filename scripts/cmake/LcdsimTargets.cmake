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
      -Wno-missing-field-initializers $<$<BOOL:${LCDSIM_WERROR}>:-Werror>)
  endif()
endfunction()

# Makes lcdsim::<name> from the current folder: include/ is public and src/ is private.
function(lcdsim_add_library name)
  set(target lcdsim_${name})
  add_library(${target} STATIC ${ARGN})
  add_library(lcdsim::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_17)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    PRIVATE src)
  lcdsim_set_warnings(${target})

  # The src/ headers, for the other parts of this project. They are never installed.
  add_library(${target}_internals INTERFACE)
  target_include_directories(${target}_internals INTERFACE src)
  target_link_libraries(${target}_internals INTERFACE ${target} fmt::fmt)
endfunction()
