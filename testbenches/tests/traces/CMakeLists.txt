find_package(ZLIB REQUIRED)

lcdsim_add_tests(traces LIBRARIES lcdsim_traces_internals ZLIB::ZLIB)

add_subdirectory(capture)
add_subdirectory(report)
add_subdirectory(waveform)
