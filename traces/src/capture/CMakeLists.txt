lcdsim_add_sources(lcdsim_traces_core *.cpp)
lcdsim_add_sources(lcdsim_traces_core pins/*.cpp COLD)

# Only sigrok sessions need libzip. Its own CMake package fails on Debian unless its tools are
# installed too, so the library is looked for directly.
option(LCDSIM_ZIP "Read sigrok sessions, if libzip is found" ON)
if(LCDSIM_ZIP)
  find_path(LCDSIM_ZIP_INCLUDE_DIR zip.h)
  find_library(LCDSIM_ZIP_LIBRARY zip)
  mark_as_advanced(LCDSIM_ZIP_INCLUDE_DIR LCDSIM_ZIP_LIBRARY)
endif()
if(LCDSIM_ZIP AND LCDSIM_ZIP_INCLUDE_DIR AND LCDSIM_ZIP_LIBRARY)
  target_compile_definitions(lcdsim_traces_core PRIVATE LCDSIM_HAS_LIBZIP)
  target_include_directories(lcdsim_traces_core SYSTEM PRIVATE "${LCDSIM_ZIP_INCLUDE_DIR}")
  target_link_libraries(lcdsim_traces_core PRIVATE "${LCDSIM_ZIP_LIBRARY}")
else()
  message(STATUS "lcdsim: without libzip, so replay will refuse sigrok sessions")
endif()
