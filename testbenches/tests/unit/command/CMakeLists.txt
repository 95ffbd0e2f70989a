lcdsim_add_tests(cli LIBRARIES lcdsim_cli lcdsim_shell)
target_sources(cli_tests PRIVATE ../../fuzz/script.cpp)
