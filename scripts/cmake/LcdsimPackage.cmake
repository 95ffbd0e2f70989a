# What `cmake --install` and CPack deliver. Include it once all targets are defined.
option(LCDSIM_INSTALL "Make install rules" ${PROJECT_IS_TOP_LEVEL})
if(NOT LCDSIM_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(lcdsim_package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/lcdsim")
set(lcdsim_libraries "")
foreach(name core models tlm traces_core traces c)
  if(TARGET lcdsim_${name})
    list(APPEND lcdsim_libraries ${name})
  endif()
endforeach()
foreach(folder models models/systemc tlm traces testbenches/harness)
  install(DIRECTORY "${PROJECT_SOURCE_DIR}/${folder}/include/" TYPE INCLUDE)
endforeach()

set(lcdsim_dependency_table "")
foreach(name IN LISTS lcdsim_libraries)
  install(TARGETS lcdsim_${name} EXPORT lcdsim-${name}
    INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  install(EXPORT lcdsim-${name} NAMESPACE lcdsim:: DESTINATION "${lcdsim_package_dir}")

  # Users of a static library link its dependencies too. Package::target names the package.
  get_target_property(links lcdsim_${name} INTERFACE_LINK_LIBRARIES)
  list(FILTER links EXCLUDE REGEX BUILD_INTERFACE)
  string(REGEX MATCHALL "[A-Za-z0-9_]+::[A-Za-z0-9_-]+" needs "${links}")
  list(REMOVE_DUPLICATES needs)
  string(APPEND lcdsim_dependency_table "set(_lcdsim_${name}_needs \"${needs}\")\n")
endforeach()

list(JOIN lcdsim_libraries ", " lcdsim_library_names)
configure_file("${CMAKE_CURRENT_LIST_DIR}/lcdsim-config.cmake.in" package/lcdsim-config.cmake @ONLY)
write_basic_package_version_file(package/lcdsim-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/package/lcdsim-config.cmake"
  "${PROJECT_BINARY_DIR}/package/lcdsim-config-version.cmake"
  "${CMAKE_CURRENT_LIST_DIR}/LcdsimSystemC.cmake"
  DESTINATION "${lcdsim_package_dir}")

if(TARGET lcdsim_c)
  set(lcdsim_hdl_dir "${PROJECT_SOURCE_DIR}/testbenches/frontends/hdl")
  install(DIRECTORY "${PROJECT_SOURCE_DIR}/testbenches/frontends/c/include/" TYPE INCLUDE)
  install(FILES "${lcdsim_hdl_dir}/lcdsim.v" "${PROJECT_BINARY_DIR}/hdl/lcdsim.vhd"
    DESTINATION "${CMAKE_INSTALL_DATADIR}/lcdsim/hdl")
  install(DIRECTORY "${PROJECT_SOURCE_DIR}/testbenches/frontends/python/lcdsim"
    "${PROJECT_BINARY_DIR}/lib/lcdsim/python/lcdsim.dist-info"
    DESTINATION "${CMAKE_INSTALL_LIBDIR}/lcdsim/python" PATTERN __pycache__ EXCLUDE)
  if(TARGET lcdsim_vpi)
    install(TARGETS lcdsim_vpi DESTINATION "${CMAKE_INSTALL_LIBDIR}/lcdsim")
  endif()

  # Every path starts from the file's own place, so that the folder may be moved.
  function(_lcdsim_relative result variable base path)
    cmake_path(RELATIVE_PATH path BASE_DIRECTORY "${base}")
    set(${result} "\${${variable}}/${path}" PARENT_SCOPE)
  endfunction()
  set(root "${CMAKE_INSTALL_PREFIX}")
  _lcdsim_relative(pc_prefix pcfiledir "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${root}")
  _lcdsim_relative(pc_libdir prefix "${root}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  _lcdsim_relative(pc_includedir prefix "${root}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
  _lcdsim_relative(pc_hdldir prefix "${root}" "${CMAKE_INSTALL_FULL_DATADIR}/lcdsim/hdl")
  configure_file("${PROJECT_SOURCE_DIR}/testbenches/frontends/c/lcdsim.pc.in" package/lcdsim.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/package/lcdsim.pc"
    DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endif()

if(TARGET lcdsim_command)
  # A SystemC outside the system's folders must still be found by the installed command.
  set_target_properties(lcdsim_command PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS lcdsim_command)
  install(DIRECTORY "${PROJECT_SOURCE_DIR}/traces/examples"
    DESTINATION "${CMAKE_INSTALL_DATADIR}/lcdsim")
endif()
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs/" DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/lcdsim")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The lcdsim project" CACHE STRING "The Maintainer field of the .deb")
  set(CPACK_PACKAGE_DESCRIPTION "Pin-level and TLM-2.0 models of STN LCD controllers with timing
checks: libraries for SystemC, C, Python, Verilog and VHDL, and the lcdsim command.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libsystemc-dev, libfmt-dev, pkg-config")
  if(TARGET lcdsim_traces_core)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libpng-dev, zlib1g-dev")
    if(LCDSIM_ZIP AND LCDSIM_ZIP_INCLUDE_DIR AND LCDSIM_ZIP_LIBRARY)
      string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libzip-dev")
    endif()
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libsdl2-2.0-0, gtkwave")
  endif()
  if(TARGET lcdsim_c)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3, iverilog, verilator, ghdl")
  endif()
  include(CPack)
endif()
