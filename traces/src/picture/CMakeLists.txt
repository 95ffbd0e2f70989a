target_sources(lcdsim_traces PRIVATE
  animation.cpp
  apng.cpp
  film.cpp
  png.cpp
  terminal.cpp)
