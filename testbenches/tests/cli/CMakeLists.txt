find_package(nlohmann_json 3 REQUIRED)

lcdsim_add_tests(cli
  SOURCES
    causes_test.cpp
    checking_test.cpp
    command_test.cpp
    examples_test.cpp
    expect_test.cpp
    faulty_master.cpp
    replay_test.cpp
    safety_test.cpp
    script_test.cpp
    shell.cpp
    stored_test.cpp
    sweep_test.cpp
    ../../fuzz/script.cpp
  LIBRARIES lcdsim_cli nlohmann_json::nlohmann_json)
target_compile_definitions(cli_tests PRIVATE
  LCDSIM_BINARY="$<TARGET_FILE:lcdsim_command>"
  LCDSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(cli_tests lcdsim_command)
