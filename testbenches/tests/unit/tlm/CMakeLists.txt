lcdsim_add_tests(tlm LIBRARIES lcdsim::tlm)

# The first example of the manual, exactly as it is printed there.
if(LCDSIM_TRACES)
  lcdsim_add_manual_example(tlm_manual_example tlm.md lcdsim::tlm lcdsim::traces)
  add_test(NAME "tlm: the manual's example draws its picture"
    COMMAND "${CMAKE_COMMAND}" "-DEXAMPLE=$<TARGET_FILE:tlm_manual_example>"
      -P "${CMAKE_CURRENT_SOURCE_DIR}/run_manual_example.cmake")
endif()
