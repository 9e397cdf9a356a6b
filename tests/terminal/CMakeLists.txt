lcdsim_suites(terminal lcdsim_app_helpers)
target_sources(lcdsim_terminal_helpers PRIVATE ${PROJECT_SOURCE_DIR}/sim/app/terminal_art.c)
target_compile_definitions(lcdsim_terminal_helpers PRIVATE PROGRAM="$<TARGET_FILE:lcdsim_program>")
