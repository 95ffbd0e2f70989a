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
# as one unit, less those that an earlier call took. Most of a small file's time goes into its
# headers and their templates, so this more than halves a build; -DCMAKE_UNITY_BUILD=OFF compiles
# each file alone. COLD marks code that runs too seldom to repay the time of optimising it in full.
function(lcdsim_add_sources target)
  cmake_parse_arguments(PARSE_ARGV 1 arg COLD EXCLUDE "")
  file(GLOB sources CONFIGURE_DEPENDS ${arg_UNPARSED_ARGUMENTS})
  if(arg_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "${arg_EXCLUDE}")
  endif()
  get_property(taken TARGET ${target} PROPERTY LCDSIM_SOURCES)
  list(REMOVE_ITEM sources ${taken})
  set_property(TARGET ${target} APPEND PROPERTY LCDSIM_SOURCES ${sources})
  if(sources AND (CMAKE_UNITY_BUILD OR NOT DEFINED CMAKE_UNITY_BUILD))
    list(GET sources 0 first)
    cmake_path(ABSOLUTE_PATH first NORMALIZE)
    file(RELATIVE_PATH unit "${PROJECT_SOURCE_DIR}" "${first}")
    string(REPLACE / _ unit "${unit}")
    set(includes "")
    foreach(source IN LISTS sources)
      # Relative paths let a compiler cache serve several checkouts.
      file(RELATIVE_PATH source "${PROJECT_BINARY_DIR}/units" "${source}")
      string(APPEND includes "#include \"${source}\" // NOLINT(bugprone-suspicious-include)\n")
    endforeach()
    set(sources "${PROJECT_BINARY_DIR}/units/${unit}")
    file(CONFIGURE OUTPUT "${sources}" CONTENT "@includes@" @ONLY)
    # GCC would spend a tenth of a large unit's time on collecting garbage. No unit takes 1 GB.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=786432>)
  endif()
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  if(arg_COLD AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    set_source_files_properties(${sources} TARGET_DIRECTORY ${target}
      PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Og>)
  endif()
endfunction()

# Compiles a part of the product. It sees the headers of the targets that are named, and the src/ of
# the current folder, which is its own.
function(lcdsim_compile_as_part target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_17)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  target_include_directories(${target} PRIVATE src)
  list(TRANSFORM ARGN REPLACE ".+" "$<BUILD_INTERFACE:\\0>" OUTPUT_VARIABLE seen)
  target_link_libraries(${target} PRIVATE fmt::fmt ${seen})
  lcdsim_set_warnings(${target})
endfunction()

# Makes lcdsim::<name> from the current folder, whose include/ is for users.
function(lcdsim_add_library name)
  set(target lcdsim_${name})
  add_library(${target} STATIC)
  add_library(lcdsim::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  lcdsim_compile_as_part(${target} ${ARGN})
endfunction()

# Makes lcdsim_<name>_internals, with the headers that the parts above the current folder may use:
# its include/, its internal/, which is never installed, and those of the targets that are named.
function(lcdsim_offer_internals name)
  add_library(lcdsim_${name}_internals INTERFACE)
  target_include_directories(lcdsim_${name}_internals INTERFACE include internal)
  target_link_libraries(lcdsim_${name}_internals INTERFACE fmt::fmt ${ARGN})
endfunction()

# What the calls in traces/internal/posix need.
set(LCDSIM_POSIX_LIBRARIES pthread ${CMAKE_DL_LIBS})

# The linker flags of a shared library. It hides all that the linker script `map` does not name, and
# is never unloaded, because it acts when the process exits.
function(lcdsim_export_only target map)
  set(map "${CMAKE_CURRENT_SOURCE_DIR}/${map}")
  target_link_options(${target} PRIVATE "LINKER:--version-script=${map}" LINKER:-z,nodelete)
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${map}")
endfunction()
