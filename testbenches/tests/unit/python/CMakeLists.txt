# scripts/setup puts cocotb, and a pytest that can run it, into build-conda.
find_program(LCDSIM_PYTEST NAMES pytest pytest-3 HINTS "${PROJECT_SOURCE_DIR}/build-conda/bin")
if(NOT LCDSIM_PYTEST)
  lcdsim_skip_platform("The tests of the Python package need pytest")
endif()

foreach(name chip fixture cocotb)
  add_test(NAME "python: ${name}"
    COMMAND "${LCDSIM_PYTEST}" -q -rs -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
  # pytest gives 5 if a whole file is skipped.
  set_tests_properties("python: ${name}" PROPERTIES SKIP_RETURN_CODE 5 TIMEOUT 300
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/lib/lcdsim/python;PYTHONDONTWRITEBYTECODE=1")
endforeach()
