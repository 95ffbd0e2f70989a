# Defines lcdsim::systemc.
function(lcdsim_find_systemc)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(LcdsimSystemC REQUIRED IMPORTED_TARGET GLOBAL systemc)
  add_library(lcdsim::systemc INTERFACE IMPORTED GLOBAL)
  target_link_libraries(lcdsim::systemc INTERFACE PkgConfig::LcdsimSystemC)
endfunction()
