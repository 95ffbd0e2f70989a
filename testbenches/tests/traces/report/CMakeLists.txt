find_package(PNG REQUIRED)
if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json 3 REQUIRED)
endif()

target_sources(traces_tests PRIVATE page_test.cpp picture_test.cpp report_test.cpp)
target_link_libraries(traces_tests PRIVATE PNG::PNG nlohmann_json::nlohmann_json)

# The sanitizers cannot see into the browser.
if(NOT LCDSIM_SANITIZE)
  add_test(NAME "traces: the page works in Chromium" COMMAND traces_tests "[browser]")
  set_tests_properties("traces: the page works in Chromium" PROPERTIES
    SKIP_REGULAR_EXPRESSION "Skipped: no Chromium" TIMEOUT 300)
endif()
