# Programs that scripts/check-package builds against an installed lcdsim.
cmake_minimum_required(VERSION 3.21)
project(installed CXX)

function(add_program name source)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE ${ARGN})
endfunction()

if(WITHOUT_SYSTEMC)
  find_package(lcdsim 1 REQUIRED COMPONENTS core traces_core)
  add_program(core core.cpp lcdsim::core)
  add_program(harness harness.cpp lcdsim::traces_core)
  return()
endif()

find_package(lcdsim 1 REQUIRED)
add_program(release_1_0 release_1_0.cpp lcdsim::tlm lcdsim::traces)
add_program(release_1_0_type release_1_0_type.cpp lcdsim::models)
add_program(release_1_1 release_1_1.cpp lcdsim::tlm lcdsim::traces lcdsim::c)
foreach(source IN LISTS MORE_PROGRAMS)
  cmake_path(GET source STEM name)
  add_program(${name} "${source}" lcdsim::tlm lcdsim::traces)
endforeach()
