add_library(lcdsim_library SHARED lcdsim.c)
add_library(lcdsim::lcdsim ALIAS lcdsim_library)

set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(lcdsim_library PROPERTIES OUTPUT_NAME lcdsim SOVERSION 0
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} LINK_DEPENDS ${exports})
target_link_options(lcdsim_library PRIVATE LINKER:--version-script=${exports})
target_link_libraries(lcdsim_library PRIVATE lcdsim_scenario)
target_include_directories(lcdsim_library
                           INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/sim/include>)
