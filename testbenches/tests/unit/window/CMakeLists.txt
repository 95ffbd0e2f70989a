get_target_property(has_window lcdsim_traces_core LCDSIM_HAS_WINDOW)
find_program(LCDSIM_XVFB Xvfb)
find_program(LCDSIM_XDOTOOL xdotool)
find_program(LCDSIM_IMPORT import)
if(NOT has_window OR NOT TARGET lcdsim::c
   OR NOT LCDSIM_XVFB OR NOT LCDSIM_XDOTOOL OR NOT LCDSIM_IMPORT)
  message(STATUS "lcdsim: the window's tests need SDL2, liblcdsim.so, Xvfb, xdotool and ImageMagick")
  return()
endif()

# What a user's sc_main does with a Harness.
add_executable(window_platform platform.cpp)
target_link_libraries(window_platform PRIVATE lcdsim::tlm lcdsim::traces)
target_compile_options(window_platform PRIVATE -O0)
lcdsim_set_warnings(window_platform)

add_executable(window_driver driver.cpp)
target_link_libraries(window_driver PRIVATE lcdsim::c)
lcdsim_set_warnings(window_driver)

lcdsim_add_tests(window LIBRARIES lcdsim::traces EXCLUDE "/(driver|platform).cpp$")
target_compile_definitions(window_tests PRIVATE
  LCDSIM_BINARY="$<TARGET_FILE:lcdsim_command>"
  LCDSIM_DRIVER="$<TARGET_FILE:window_driver>"
  LCDSIM_PLATFORM="$<TARGET_FILE:window_platform>")
add_dependencies(window_tests lcdsim_command window_driver window_platform)

if(TARGET cortex_m_platform)
  get_target_property(folder cortex_m_platform BINARY_DIR)
  target_compile_definitions(window_tests PRIVATE
    "LCDSIM_CORTEX_M=\"'$<TARGET_FILE:cortex_m_platform>' '${folder}/firmware.bin'\"")
  add_dependencies(window_tests cortex_m_platform)
endif()
