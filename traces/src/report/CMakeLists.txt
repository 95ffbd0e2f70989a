target_sources(lcdsim_traces PRIVATE
  advice.cpp
  command_log.cpp
  escape.cpp
  headroom.cpp
  html_report.cpp
  json_report.cpp
  junit_report.cpp
  page_display.cpp
  page_findings.cpp
  page_listing.cpp
  page_style.cpp
  pin_history.cpp
  remedies.cpp
  review.cpp
  text_report.cpp
  timing_diagram.cpp
  wording.cpp)
