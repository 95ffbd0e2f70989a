lcdsim_add_library(tlm
  src/address_map.cpp
  src/serial_target.cpp
  src/tlm_bridge.cpp
  src/tlm_target.cpp
  src/word_device.cpp
  src/word_time.cpp)
target_link_libraries(lcdsim_tlm PUBLIC lcdsim::models PRIVATE fmt::fmt)
target_link_libraries(lcdsim_tlm PRIVATE $<BUILD_INTERFACE:lcdsim_models_internals>)
