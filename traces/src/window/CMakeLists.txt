get_target_property(has_harness lcdsim_traces_core LCDSIM_HAS_HARNESS)
if(NOT has_harness)
  return()
endif()

# Only SDL2's headers are used here. The library is loaded when a window opens, so that nothing that
# links lcdsim comes to need it.
option(LCDSIM_WINDOW "Support --window, if SDL2's headers are found" ON)
if(LCDSIM_WINDOW)
  find_path(LCDSIM_SDL2_INCLUDE_DIR SDL2/SDL.h)
endif()

if(LCDSIM_WINDOW AND LCDSIM_SDL2_INCLUDE_DIR)
  set_target_properties(lcdsim_traces_core PROPERTIES LCDSIM_HAS_WINDOW ON)
  lcdsim_add_sources(lcdsim_traces_core *.cpp EXCLUDE "/(absent|kernel_pulse).cpp$" COLD)
  target_include_directories(lcdsim_traces_core SYSTEM PRIVATE "${LCDSIM_SDL2_INCLUDE_DIR}")
  target_link_libraries(lcdsim_traces_core PRIVATE pthread ${CMAKE_DL_LIBS})
else()
  message(STATUS "lcdsim: building without SDL2, so --window will be refused")
  target_sources(lcdsim_traces_core PRIVATE absent.cpp)
endif()
