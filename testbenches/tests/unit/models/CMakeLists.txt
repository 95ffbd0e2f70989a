lcdsim_add_tests(models)
target_compile_definitions(models_tests PRIVATE LCDSIM_STATES="${CMAKE_CURRENT_SOURCE_DIR}/states")
