find_package(ZLIB REQUIRED)

lcdsim_add_tests(traces LIBRARIES lcdsim::traces ZLIB::ZLIB)

find_program(LCDSIM_VCD2FST vcd2fst)
find_program(LCDSIM_FST2VCD fst2vcd)
if(LCDSIM_VCD2FST AND LCDSIM_FST2VCD)
  set_source_files_properties(waveform/dump.cpp PROPERTIES
    COMPILE_DEFINITIONS "LCDSIM_VCD2FST=\"${LCDSIM_VCD2FST}\";LCDSIM_FST2VCD=\"${LCDSIM_FST2VCD}\"")
else()
  message(STATUS "GTKWave was not found, so the tests' dumps will not be tried with vcd2fst")
endif()
