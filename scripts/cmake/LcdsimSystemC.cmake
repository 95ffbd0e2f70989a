# Finds SystemC and defines lcdsim::systemc. Both the build and the installed package use this.
cmake_policy(VERSION 3.21)

# Makes an imported target of the installation under `home`; `result` stays empty if there is none.
function(_lcdsim_import_systemc_home home result)
  file(GLOB library_dirs "${home}/lib*" "${home}/lib/${CMAKE_LIBRARY_ARCHITECTURE}")
  find_library(_lcdsim_library systemc PATHS ${library_dirs}
    NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH NO_CACHE)
  if(_lcdsim_library AND EXISTS "${home}/include/systemc")
    find_package(Threads QUIET)
    add_library(lcdsim::systemc_home INTERFACE IMPORTED)
    target_include_directories(lcdsim::systemc_home INTERFACE "${home}/include")
    target_link_libraries(lcdsim::systemc_home
      INTERFACE "${_lcdsim_library}" ${CMAKE_THREAD_LIBS_INIT})
    set(${result} lcdsim::systemc_home PARENT_SCOPE)
  endif()
endfunction()

# Sets `target` and `origin`, or else `problem`, in the caller's scope.
function(_lcdsim_locate_systemc)
  foreach(candidate SystemC::systemc systemc)
    if(TARGET ${candidate})
      set(target ${candidate} PARENT_SCOPE)
      set(origin "the project's target ${candidate}" PARENT_SCOPE)
      return()
    endif()
  endforeach()

  find_package(SystemCLanguage CONFIG QUIET)
  if(TARGET SystemC::systemc)
    set(target SystemC::systemc PARENT_SCOPE)
    set(origin "the package SystemCLanguage in ${SystemCLanguage_DIR}" PARENT_SCOPE)
    return()
  endif()

  # Cached, because the build tool may configure again from another environment.
  set(SYSTEMC_HOME "$ENV{SYSTEMC_HOME}" CACHE PATH "The prefix of a SystemC installation")
  set(home "${SYSTEMC_HOME}")
  if(NOT home)
    set(home "$ENV{SYSTEMC_HOME}")
  endif()
  if(home)
    set(imported "")
    _lcdsim_import_systemc_home("${home}" imported)
    if(NOT imported)
      set(problem "SYSTEMC_HOME is ${home}, which lacks include/systemc or lib*/libsystemc. \
Set it to the prefix that SystemC was installed under, or unset it." PARENT_SCOPE)
    endif()
    set(target "${imported}" PARENT_SCOPE)
    set(origin "SYSTEMC_HOME (${home})" PARENT_SCOPE)
    return()
  endif()

  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(LcdsimSystemC QUIET IMPORTED_TARGET systemc)
  endif()
  if(TARGET PkgConfig::LcdsimSystemC)
    set(target PkgConfig::LcdsimSystemC PARENT_SCOPE)
    set(origin "pkg-config (${LcdsimSystemC_VERSION})" PARENT_SCOPE)
  else()
    set(problem "SystemC was not found. Install it (on Debian: libsystemc-dev and pkg-config), add \
its prefix to CMAKE_PREFIX_PATH, or set SYSTEMC_HOME." PARENT_SCOPE)
  endif()
endfunction()

# Sets `includes` in the caller's scope to the include folders of `target` and of what it links, and
# `is_built` to whether all of those libraries exist yet. An ExternalProject's do not.
function(_lcdsim_survey_systemc target)
  set(includes "")
  set(is_built TRUE)
  set(seen "")
  set(pending ${target})
  while(NOT pending STREQUAL "")
    list(POP_FRONT pending item)
    string(REGEX REPLACE "^\\$<(BUILD_INTERFACE|LINK_ONLY):(.*)>$" "\\2" item "${item}")
    set(files "${item}")
    if(TARGET "${item}" AND NOT item IN_LIST seen)
      list(APPEND seen "${item}")
      get_property(folders TARGET ${item} PROPERTY INTERFACE_INCLUDE_DIRECTORIES)
      get_property(links TARGET ${item} PROPERTY INTERFACE_LINK_LIBRARIES)
      get_property(is_imported TARGET ${item} PROPERTY IMPORTED)
      get_property(files TARGET ${item} PROPERTY IMPORTED_LOCATION)
      get_property(configurations TARGET ${item} PROPERTY IMPORTED_CONFIGURATIONS)
      foreach(configuration IN LISTS configurations)
        string(TOUPPER "IMPORTED_LOCATION_${configuration}" property)
        get_property(location TARGET ${item} PROPERTY ${property})
        list(APPEND files ${location})
      endforeach()
      list(APPEND includes ${folders})
      list(APPEND pending ${links})
      if(NOT is_imported)
        set(is_built FALSE)
      endif()
    endif()
    foreach(file IN LISTS files)
      if(IS_ABSOLUTE "${file}" AND NOT EXISTS "${file}")
        set(is_built FALSE)
      endif()
    endforeach()
  endwhile()
  list(TRANSFORM includes REPLACE "^\\$<BUILD_INTERFACE:([^>]*)>?$" "\\1")
  set(includes "${includes}" PARENT_SCOPE)
  set(is_built ${is_built} PARENT_SCOPE)
endfunction()

# Reads the version from the headers. `result` is empty if they are still to be downloaded.
function(_lcdsim_systemc_version target result)
  _lcdsim_survey_systemc(${target})
  if(is_built)
    list(APPEND includes ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
  endif()
  set(${result} "" PARENT_SCOPE)
  foreach(folder IN LISTS includes)
    if(EXISTS "${folder}/sysc/kernel/sc_ver.h")
      file(STRINGS "${folder}/sysc/kernel/sc_ver.h" numbers
        REGEX "^#define SC_VERSION_(MAJOR|MINOR|PATCH)[ \t]")
      list(TRANSFORM numbers REPLACE "^[^0-9]*([0-9]+).*" "\\1")
      list(JOIN numbers . version)
      set(${result} "${version}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

# Whether a program links with `target` as C++`standard`. Further arguments are compiler flags.
function(_lcdsim_systemc_links target standard result)
  set(dir "${CMAKE_BINARY_DIR}/CMakeFiles/lcdsim-systemc")
  # This header alone refers to the symbol in which the library records its standard.
  file(WRITE "${dir}/probe.cpp" [[
#if __has_include(<sysc/kernel/sc_ver.h>)
#include <sysc/kernel/sc_ver.h>
#else
#include <systemc>
#endif
extern "C" int sc_main(int, char*[]) { return 0; }
]])
  try_compile(_lcdsim_links "${dir}" "${dir}/probe.cpp"
    CXX_STANDARD ${standard} COMPILE_DEFINITIONS ${ARGN} LINK_LIBRARIES ${target}
    OUTPUT_VARIABLE log)
  set(${result} ${_lcdsim_links} PARENT_SCOPE)
  set(${result}_log "${log}" PARENT_SCOPE)
  unset(_lcdsim_links CACHE)
endfunction()

# Sets `problem` in the caller's scope if `target` was built for another C++ standard.
function(_lcdsim_check_standard target origin)
  set(cplusplus_11 201103L)
  set(cplusplus_14 201402L)
  set(cplusplus_17 201703L)
  set(cplusplus_20 202002L)

  set(ours "${CMAKE_CXX_STANDARD}")
  if(NOT ours)
    set(ours "${CMAKE_CXX_STANDARD_DEFAULT}")
  endif()
  if(ours MATCHES "^(98|11|14|)$")
    set(ours 17) # Linking with lcdsim raises a target to this.
  endif()

  get_directory_property(flags COMPILE_DEFINITIONS)
  get_directory_property(options COMPILE_OPTIONS)
  list(TRANSFORM flags PREPEND -D)
  list(APPEND flags ${options})
  list(FILTER flags INCLUDE REGEX "^-DSC_")

  get_target_property(aliased ${target} ALIASED_TARGET)
  if(aliased)
    set(target ${aliased})
  endif()
  _lcdsim_survey_systemc(${target})

  set(theirs "")
  if(is_built)
    _lcdsim_systemc_links(${target} ${ours} links ${flags})
    if(links)
      return()
    endif()
    foreach(standard 17 20 14 11)
      _lcdsim_systemc_links(${target} ${standard} fits ${flags})
      if(fits)
        set(theirs ${standard})
        break()
      endif()
    endforeach()
    if(NOT theirs)
      set(problem "A program does not link with SystemC from ${origin}:\n${links_log}" PARENT_SCOPE)
      return()
    endif()
  else()
    # The library is yet to be built, so all there is to go by is what its target states.
    get_target_property(theirs ${target} CXX_STANDARD)
    get_target_property(exported ${target} INTERFACE_COMPILE_DEFINITIONS)
    if(NOT theirs OR theirs EQUAL ours OR "${CMAKE_CXX_FLAGS};${flags};${exported}" MATCHES
                                          "SC_CPLUSPLUS=")
      return()
    endif()
  endif()

  set(remedies "rebuild SystemC with -DCMAKE_CXX_STANDARD=${ours}")
  if(theirs LESS ours)
    string(PREPEND remedies "add -DSC_CPLUSPLUS=${cplusplus_${theirs}} to CMAKE_CXX_FLAGS, or ")
  endif()
  if(NOT theirs MATCHES "^(98|11|14)$")
    string(PREPEND remedies "set CMAKE_CXX_STANDARD to ${theirs}, or ")
  endif()
  set(problem "SystemC was built as C++${theirs}, but this project is compiled as C++${ours}, and \
the two do not link. To mend it, ${remedies}. SystemC comes from ${origin}." PARENT_SCOPE)
endfunction()

# Defines lcdsim::systemc. A target that the project makes only later still takes the place of the
# SystemC that was found, or else its programs would link both.
function(_lcdsim_define_systemc target)
  foreach(later systemc SystemC::systemc)
    if(NOT TARGET ${later} AND NOT ARGV0 STREQUAL "systemc")
      # An ExternalProject may have that name too, and it cannot be linked.
      set(type "$<$<TARGET_EXISTS:${later}>:$<TARGET_PROPERTY:${later},TYPE>>")
      set(target "$<IF:$<BOOL:$<FILTER:${type},INCLUDE,LIBRARY>>,${later},${target}>")
    endif()
  endforeach()
  add_library(lcdsim::systemc INTERFACE IMPORTED GLOBAL)
  target_link_libraries(lcdsim::systemc INTERFACE "${target}")
endfunction()

# Defines lcdsim::systemc and empties `result`, or sets `result` to the reason why it cannot. A
# further argument is the version of SystemC that an installed lcdsim was built with.
function(lcdsim_try_systemc result)
  set(${result} "" PARENT_SCOPE)
  if(TARGET lcdsim::systemc)
    return()
  endif()
  set(problem "")
  set(needed "${ARGN}")
  _lcdsim_locate_systemc()
  if(NOT problem)
    _lcdsim_systemc_version(${target} version)
    if(needed AND version AND NOT version VERSION_EQUAL needed)
      set(problem "This lcdsim was built with SystemC ${needed}, but this project has SystemC \
${version}, from ${origin}, and the two do not link. Install an lcdsim that is built with SystemC \
${version}, or build lcdsim as part of the project with add_subdirectory or FetchContent.")
    else()
      _lcdsim_check_standard(${target} "${origin}")
    endif()
  endif()
  if(problem)
    set(${result} "${problem}" PARENT_SCOPE)
    return()
  endif()

  _lcdsim_define_systemc(${target})
  set(LCDSIM_SYSTEMC_VERSION "${version}" CACHE INTERNAL "For the installed package")
  # The headers repeat the check, for a SystemC that could not be seen from here.
  if(needed MATCHES "^([0-9]+)\\.([0-9]+)\\.([0-9]+)$")
    math(EXPR number "${CMAKE_MATCH_1} * 10000 + ${CMAKE_MATCH_2} * 100 + ${CMAKE_MATCH_3}")
    target_compile_definitions(lcdsim::systemc INTERFACE LCDSIM_BUILT_WITH_SYSTEMC=${number})
  endif()
  if(NOT lcdsim_FIND_QUIETLY)
    message(STATUS "lcdsim: SystemC from ${origin}")
  endif()
endfunction()

# Defines lcdsim::systemc, or stops with the reason.
function(lcdsim_find_systemc)
  lcdsim_try_systemc(reason)
  if(reason)
    message(FATAL_ERROR "${reason}")
  endif()
endfunction()
