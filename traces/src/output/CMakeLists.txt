target_sources(lcdsim_traces PRIVATE
  gzip_packer.cpp
  output_file.cpp
  output_path.cpp)
