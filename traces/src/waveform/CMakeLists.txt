target_sources(lcdsim_traces PRIVATE
  excerpts.cpp
  first_view.cpp
  kernel_trace.cpp
  layout.cpp
  listing.cpp
  probe.cpp
  recorder.cpp
  signals.cpp
  tap.cpp
  vcd_writer.cpp
  waveform.cpp)
