find_package(ZLIB REQUIRED)

lcdsim_add_tests(traces SOURCES harness_test.cpp LIBRARIES lcdsim::traces ZLIB::ZLIB)

add_subdirectory(capture)
add_subdirectory(report)
add_subdirectory(waveform)
