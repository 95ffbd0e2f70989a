find_package(ZLIB REQUIRED)
find_package(PNG REQUIRED)

# testbenches/harness makes the libraries that users link, from these objects and its own.
lcdsim_offer_internals(traces lcdsim_core_internals)
add_library(lcdsim_trace_files OBJECT)
lcdsim_compile_as_part(lcdsim_trace_files lcdsim_traces_internals PNG::PNG ZLIB::ZLIB)
# What runs for each line, edge or dot of a file comes first.
lcdsim_add_sources(lcdsim_trace_files internal/input/*.cpp internal/watch/*.cpp
  src/capture/*_reader.cpp src/capture/csv_cells.cpp src/capture/csv_columns.cpp
  src/capture/csv_time.cpp src/capture/replay.cpp src/capture/signal_table.cpp
  src/capture/vcd_header.cpp src/capture/vcd_tokens.cpp src/capture/pins/preview.cpp
  src/picture/*png.cpp src/picture/film.cpp src/waveform/excerpts.cpp src/waveform/listing.cpp
  src/waveform/recorder.cpp src/waveform/signal_source.cpp src/waveform/vcd_writer.cpp
  src/waveform/waveform.cpp)
lcdsim_add_sources(lcdsim_trace_files internal/*/*.cpp src/*/*.cpp src/*/*/*.cpp COLD)
set(links PNG::PNG ZLIB::ZLIB ${LCDSIM_POSIX_LIBRARIES})

# Only sigrok sessions need libzip. Its own CMake package fails on Debian unless its tools are
# installed too, so the library is looked for directly.
option(LCDSIM_ZIP "Read sigrok sessions, if libzip is found" ON)
if(LCDSIM_ZIP)
  find_path(LCDSIM_ZIP_INCLUDE_DIR zip.h)
  find_library(LCDSIM_ZIP_LIBRARY zip)
  mark_as_advanced(LCDSIM_ZIP_INCLUDE_DIR LCDSIM_ZIP_LIBRARY)
endif()
if(LCDSIM_ZIP AND LCDSIM_ZIP_INCLUDE_DIR AND LCDSIM_ZIP_LIBRARY)
  target_compile_definitions(lcdsim_trace_files PRIVATE LCDSIM_HAS_LIBZIP)
  target_include_directories(lcdsim_trace_files SYSTEM PRIVATE "${LCDSIM_ZIP_INCLUDE_DIR}")
  list(APPEND links "${LCDSIM_ZIP_LIBRARY}")
else()
  message(STATUS "lcdsim: without libzip, so replay will refuse sigrok sessions")
endif()
set_target_properties(lcdsim_trace_files PROPERTIES LCDSIM_LINKS "${links}")
