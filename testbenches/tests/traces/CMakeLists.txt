find_package(ZLIB REQUIRED)

lcdsim_add_tests(traces LIBRARIES lcdsim::traces ZLIB::ZLIB)

add_subdirectory(capture)
add_subdirectory(report)
add_subdirectory(waveform)
