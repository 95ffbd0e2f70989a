lcdsim_add_library(tlm lcdsim_core_internals)
lcdsim_add_sources(lcdsim_tlm src/*.cpp)
target_link_libraries(lcdsim_tlm PUBLIC lcdsim::models)
