lcdsim_add_tests(chips SOURCES
  chips/caution_test.cpp
  chips/nt7538_supply_test.cpp
  chips/nt7538_test.cpp
  chips/st7528_supply_test.cpp
  chips/st7528_test.cpp
  chips/st7530_display_test.cpp
  chips/st7530_test.cpp
  chips/st7573_test.cpp
  chips/st7586s_supply_test.cpp
  chips/st7586s_test.cpp)

lcdsim_add_tests(models SOURCES
  advice_test.cpp
  bus_test.cpp
  config_test.cpp
  device_test.cpp
  packed_samples_test.cpp
  pin_caution_test.cpp
  ports_test.cpp
  property_test.cpp
  scan_test.cpp
  systemc_test.cpp)
target_compile_definitions(models_tests PRIVATE LCDSIM_STATES="${CMAKE_CURRENT_SOURCE_DIR}/states")
