lcdsim_add_library(tlm)
lcdsim_add_sources(lcdsim_tlm src/*.cpp)
target_link_libraries(lcdsim_tlm PUBLIC lcdsim::models)
