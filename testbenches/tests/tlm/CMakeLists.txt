lcdsim_add_tests(tlm
  SOURCES
    decoupling_test.cpp
    equivalence_test.cpp
    registers_test.cpp
    serial_target_test.cpp
    short_cut_test.cpp
    tlm_bridge_test.cpp
    tlm_target_test.cpp
  LIBRARIES lcdsim::tlm)

# The first example of the manual, exactly as it is printed there.
if(LCDSIM_TRACES)
  set(page "${PROJECT_SOURCE_DIR}/docs/tlm.md")
  set(extract "${PROJECT_SOURCE_DIR}/scripts/cmake/ExtractExample.cmake")
  add_custom_command(OUTPUT manual_example.cpp
    COMMAND "${CMAKE_COMMAND}" "-DPAGE=${page}" -DLANGUAGE=cpp -DOUTPUT=manual_example.cpp
      -P "${extract}"
    DEPENDS "${page}" "${extract}"
    VERBATIM)
  add_executable(tlm_manual_example manual_example.cpp)
  set_target_properties(tlm_manual_example PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  target_compile_options(tlm_manual_example PRIVATE -O0)
  target_link_libraries(tlm_manual_example PRIVATE lcdsim::tlm lcdsim::traces)
  lcdsim_set_warnings(tlm_manual_example)

  add_test(NAME "tlm: the manual's example draws its picture"
    COMMAND "${CMAKE_COMMAND}" "-DEXAMPLE=$<TARGET_FILE:tlm_manual_example>"
      -P "${CMAKE_CURRENT_SOURCE_DIR}/run_manual_example.cmake")
endif()
