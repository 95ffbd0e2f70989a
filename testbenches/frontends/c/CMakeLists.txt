# lcdsim.vhd names the library by its soname.
add_library(lcdsim_c SHARED)
add_library(lcdsim::c ALIAS lcdsim_c)
set_target_properties(lcdsim_c PROPERTIES
  OUTPUT_NAME lcdsim EXPORT_NAME c VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
lcdsim_add_sources(lcdsim_c src/*.cpp)
target_include_directories(lcdsim_c PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(lcdsim_c PRIVATE lcdsim::traces_core lcdsim_harness_internals)
lcdsim_export_only(lcdsim_c exports.map)
lcdsim_set_warnings(lcdsim_c)

# With this folder in PKG_CONFIG_PATH, the manual's commands work without installing.
set(pc_prefix "${PROJECT_BINARY_DIR}")
set(pc_libdir "\${prefix}/lib")
set(pc_includedir "${CMAKE_CURRENT_SOURCE_DIR}/include")
set(pc_hdldir "\${prefix}/hdl")
configure_file(lcdsim.pc.in "${PROJECT_BINARY_DIR}/lib/pkgconfig/lcdsim.pc" @ONLY)
