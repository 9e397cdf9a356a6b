# Makes the current folder's C files a static library that may use the given targets.
function(lcdsim_layer name)
  file(GLOB sources CONFIGURE_DEPENDS *.c)
  add_library(lcdsim_${name} STATIC ${sources})
  target_include_directories(lcdsim_${name} PUBLIC ${PROJECT_SOURCE_DIR}/sim
                                                   ${PROJECT_SOURCE_DIR}/sim/include)
  target_link_libraries(lcdsim_${name} PUBLIC ${ARGN})
endfunction()

foreach(layer support board bus chips panel capture firmware binary program scenario app)
  add_subdirectory(${layer})
endforeach()
