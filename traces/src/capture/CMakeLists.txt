target_sources(lcdsim_traces PRIVATE)
