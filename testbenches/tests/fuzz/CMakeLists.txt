find_package(ZLIB REQUIRED)

# Without LCDSIM_FUZZ the entry points are still compiled, so that they keep up with the code.
foreach(name causes chip csv fst image names script sr state vcd)
  if(LCDSIM_FUZZ)
    add_executable(fuzz_${name} ${name}.cpp sc_main.cpp)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT ${name}.cpp)
  endif()
  target_link_libraries(fuzz_${name} PRIVATE lcdsim_cli lcdsim_rigs ZLIB::ZLIB)
  lcdsim_set_warnings(fuzz_${name})
endforeach()
