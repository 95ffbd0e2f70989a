target_sources(traces_tests PRIVATE
  archive_test.cpp
  csv_test.cpp
  guess_test.cpp
  input_test.cpp
  names_test.cpp
  replay_test.cpp
  times_test.cpp
  vcd_test.cpp)
