# The target lcdsim_program is the executable.
lcdsim_layer(linux_program lcdsim_bus)
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/shim/CMakeLists.txt)
  add_subdirectory(shim)
endif()
