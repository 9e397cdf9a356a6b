find_package(GIF 5 REQUIRED)
lcdsim_suites(app lcdsim_scenario GIF::GIF)
target_compile_definitions(lcdsim_app_helpers PRIVATE PROGRAM="$<TARGET_FILE:lcdsim_program>")
add_dependencies(lcdsim_app_helpers lcdsim_program)

function(lcdsim_scenarios name)
  add_test(NAME ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
           COMMAND lcdsim_program test ${ARGN} --timeout 120s --out ${PROJECT_BINARY_DIR}/${name})
  set_tests_properties(${name} PROPERTIES
                       ENVIRONMENT "LCDSIM_CACHE=${PROJECT_BINARY_DIR}/cache;DISPLAY=;WAYLAND_DISPLAY=")
endfunction()

lcdsim_scenarios(scenarios scenarios/)
lcdsim_scenarios(scenarios_fixed scenarios/ --filter *-fixed.json --strict --corner worst)
lcdsim_scenarios(scenarios_firmware scenarios/8051-i2c scenarios/8051-keil scenarios/demo
                 scenarios/effects scenarios/two-modules scenarios/xe167 --strict --corner worst)
