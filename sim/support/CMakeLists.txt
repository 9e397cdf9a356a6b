lcdsim_layer(support m ${CMAKE_DL_LIBS})
target_compile_definitions(lcdsim_support PRIVATE LCDSIM_SOURCE_TREE="${PROJECT_SOURCE_DIR}")
