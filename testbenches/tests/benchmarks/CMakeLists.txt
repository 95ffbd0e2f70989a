add_executable(lcdsim_bench
  boards.cpp
  c.cpp
  main.cpp
  measure.cpp
  picture.cpp
  pins.cpp
  plain_target.cpp
  tlm.cpp
  waveform.cpp
  window.cpp)
target_compile_definitions(lcdsim_bench PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)
target_link_libraries(lcdsim_bench PRIVATE lcdsim_rigs lcdsim::c lcdsim::tlm lcdsim::traces)
lcdsim_set_warnings(lcdsim_bench)
