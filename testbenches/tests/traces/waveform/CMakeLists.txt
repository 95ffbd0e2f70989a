target_sources(traces_tests PRIVATE output_file_test.cpp)
