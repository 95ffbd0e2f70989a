# The package lies in lcdsim/python below the library, here as when it is installed, and finds the
# library from its own place.
set(folder "${PROJECT_BINARY_DIR}/lib/lcdsim/python")
file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" lcdsim/*.py lcdsim/py.typed)
file(MAKE_DIRECTORY "${folder}/lcdsim")
foreach(module IN LISTS modules)
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/${module}" "${folder}/${module}" SYMBOLIC)
endforeach()

# With these, pytest finds the fixture by itself.
file(CONFIGURE OUTPUT "${folder}/lcdsim.dist-info/METADATA"
  CONTENT "Metadata-Version: 2.1\nName: lcdsim\nVersion: ${PROJECT_VERSION}\n")
file(CONFIGURE OUTPUT "${folder}/lcdsim.dist-info/entry_points.txt"
  CONTENT "[pytest11]\nlcdsim.pytest_plugin = lcdsim.pytest_plugin\n")
