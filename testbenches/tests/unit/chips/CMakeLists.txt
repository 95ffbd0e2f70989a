lcdsim_add_tests(chips)

# Each chip's folder says what the rigs send to it.
target_compile_definitions(lcdsim_rigs PRIVATE LCDSIM_CHIPS_DIR="${PROJECT_SOURCE_DIR}/models/src/chips")
