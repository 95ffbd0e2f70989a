lcdsim_add_library(models
  src/util/names.cpp
  src/util/text.cpp)
target_link_libraries(lcdsim_models PUBLIC lcdsim::systemc PRIVATE fmt::fmt)
