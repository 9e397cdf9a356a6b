if(NOT TARGET lcdsim_simavr)
  return()
endif()
lcdsim_suites(binary lcdsim_app_helpers)
set_property(TEST binary_avr APPEND PROPERTY ENVIRONMENT
             LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.txt:print_suppressions=0:symbolize=0)
