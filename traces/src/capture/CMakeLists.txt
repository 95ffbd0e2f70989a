target_sources(lcdsim_traces PRIVATE
  capture_formats.cpp
  csv_cells.cpp
  csv_header.cpp
  csv_reader.cpp
  csv_remarks.cpp
  csv_time.cpp
  replay.cpp
  signal_search.cpp
  signal_table.cpp
  vcd_header.cpp
  vcd_reader.cpp
  vcd_tokens.cpp
  wiring.cpp)
