if(NOT LCDSIM_INSTALL)
  return()
endif()

# A user of a sanitized library must link the sanitizers too.
get_directory_property(link_options LINK_OPTIONS)
list(JOIN link_options " " link_options)
add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_install.sh ${PROJECT_SOURCE_DIR}
                              ${PROJECT_BINARY_DIR} ${CMAKE_C_COMPILER} "${link_options}")
