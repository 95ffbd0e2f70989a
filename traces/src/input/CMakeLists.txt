target_sources(lcdsim_traces PRIVATE
  byte_source.cpp
  line_reader.cpp
  text_decoder.cpp
  text_input.cpp
  time_text.cpp)
