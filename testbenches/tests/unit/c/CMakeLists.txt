# The tests of the HDL modules play the same traffic.
add_library(lcdsim_pin_session STATIC pin_session.cpp)
target_link_libraries(lcdsim_pin_session PUBLIC lcdsim::c lcdsim_rigs)
target_compile_options(lcdsim_pin_session PRIVATE -O0)
lcdsim_set_warnings(lcdsim_pin_session)

find_package(nlohmann_json 3 REQUIRED)
lcdsim_add_tests(c LIBRARIES lcdsim_pin_session nlohmann_json::nlohmann_json
  EXCLUDE /pin_session.cpp)
