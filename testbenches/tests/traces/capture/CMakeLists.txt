target_sources(traces_tests PRIVATE
  csv_test.cpp
  input_test.cpp
  replay_test.cpp
  vcd_test.cpp)
