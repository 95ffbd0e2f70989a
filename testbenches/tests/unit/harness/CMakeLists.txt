find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)

lcdsim_add_tests(harness LIBRARIES lcdsim::traces lcdsim_shell PNG::PNG ZLIB::ZLIB)

# The sanitizers cannot see into the browser.
if(NOT LCDSIM_SANITIZE)
  add_test(NAME "harness: the page works in Chromium" COMMAND harness_tests "[browser]")
  set_tests_properties("harness: the page works in Chromium" PROPERTIES
    SKIP_REGULAR_EXPRESSION "Skipped: no Chromium" TIMEOUT 300)
endif()
