lcdsim_suites(terminal lcdsim_panel)
target_sources(lcdsim_terminal_helpers PRIVATE ${PROJECT_SOURCE_DIR}/sim/app/terminal_art.c
                                               ${PROJECT_SOURCE_DIR}/sim/app/terminal_mode.c)
