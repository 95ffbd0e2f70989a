# Copies the first code block of a language out of a manual page, so that it can be built:
#   cmake -DPAGE=docs/tlm.md -DLANGUAGE=cpp -DOUTPUT=main.cpp -P ExtractExample.cmake
file(READ "${PAGE}" page)
if(NOT page MATCHES "\n```${LANGUAGE}\n([^`]*)```")
  message(FATAL_ERROR "${PAGE} has no ${LANGUAGE} block")
endif()
file(WRITE "${OUTPUT}" "${CMAKE_MATCH_1}")
