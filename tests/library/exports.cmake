# Fails if LIBRARY exports a name that could meet one of its user's.
execute_process(COMMAND ${NM} --dynamic --defined-only ${LIBRARY}
                OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE "[0-9a-f]+ T lcdsim_[a-z0-9_]+\n" "" others "${symbols}")
if(others OR NOT symbols)
  message(FATAL_ERROR "The library must export lcdsim_ functions alone, but has:\n${others}")
endif()
