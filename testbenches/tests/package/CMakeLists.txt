# A project that uses lcdsim, for scripts/check-package. VIA says how it gets it.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

# A SystemC of its own, which lcdsim must then use: this one marks all code that is built with it.
if(OWN_SYSTEMC)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(Own REQUIRED IMPORTED_TARGET systemc)
  add_library(systemc INTERFACE)
  target_link_libraries(systemc INTERFACE PkgConfig::Own)
  target_compile_definitions(systemc INTERFACE CONSUMER_SYSTEMC)
elseif(VENDOR_SYSTEMC STREQUAL "before")
  add_subdirectory(vendor)
endif()

if(VIA STREQUAL "package")
  find_package(lcdsim 1 REQUIRED COMPONENTS tlm ${MORE_COMPONENTS})
elseif(VIA STREQUAL "subdirectory")
  add_subdirectory("${LCDSIM_SOURCE}" lcdsim)
else()
  include(FetchContent)
  FetchContent_Declare(lcdsim GIT_REPOSITORY "file://${LCDSIM_SOURCE}" GIT_TAG main)
  FetchContent_MakeAvailable(lcdsim)
endif()

if(VENDOR_SYSTEMC STREQUAL "after")
  add_subdirectory(vendor)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE lcdsim::tlm $<TARGET_NAME_IF_EXISTS:systemc>)
