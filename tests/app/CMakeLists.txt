lcdsim_suites(app lcdsim_scenario)
target_compile_definitions(lcdsim_app_helpers PRIVATE PROGRAM="$<TARGET_FILE:lcdsim_program>")
add_dependencies(lcdsim_app_helpers lcdsim_program)

file(GLOB_RECURSE scenarios CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/scenarios/*.json)
foreach(scenario ${scenarios})
  set(flags)
  if(scenario MATCHES "-fixed\\.json$")
    set(flags --strict --corner worst)
  endif()
  add_test(NAME ${scenario} COMMAND lcdsim_program run ${scenario} --headless ${flags}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${scenario} PROPERTIES ENVIRONMENT LCDSIM_CACHE=${PROJECT_BINARY_DIR}/cache
                                              TIMEOUT 120)
endforeach()
