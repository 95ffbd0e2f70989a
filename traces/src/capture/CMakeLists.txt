lcdsim_add_sources(lcdsim_traces_core *.cpp)
