target_sources(traces_tests PRIVATE
  dump.cpp
  kernel_test.cpp
  listing_test.cpp
  output_file_test.cpp
  waveform_test.cpp)

find_program(LCDSIM_VCD2FST vcd2fst)
find_program(LCDSIM_FST2VCD fst2vcd)
if(LCDSIM_VCD2FST AND LCDSIM_FST2VCD)
  set_source_files_properties(dump.cpp TARGET_DIRECTORY traces_tests PROPERTIES
    COMPILE_DEFINITIONS "LCDSIM_VCD2FST=\"${LCDSIM_VCD2FST}\";LCDSIM_FST2VCD=\"${LCDSIM_FST2VCD}\"")
else()
  message(STATUS "GTKWave was not found, so the tests' dumps will not be tried with vcd2fst")
endif()
