set(LCDSIM_PLATFORMS AUTO CACHE STRING
  "Build the example platforms: ON, OFF, or AUTO for those whose tools are installed")
set_property(CACHE LCDSIM_PLATFORMS PROPERTY STRINGS AUTO ON OFF)

# Leaves the calling platform out, or stops if the platforms were asked for.
macro(lcdsim_skip_platform reason)
  if(LCDSIM_PLATFORMS STREQUAL AUTO)
    message(STATUS "lcdsim: ${reason}; skipping it")
    return()
  endif()
  message(FATAL_ERROR "${reason}. Install what is missing, or set LCDSIM_PLATFORMS to AUTO or OFF.")
endmacro()

function(lcdsim_add_platform target)
  add_executable(${target} ${ARGN})
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  target_link_libraries(${target} PRIVATE lcdsim::models lcdsim::traces)
  lcdsim_set_warnings(${target})
endfunction()

if(LCDSIM_PLATFORMS)
  add_subdirectory(avr)
  add_subdirectory(cortex_m)
  add_subdirectory(verilog)
endif()
