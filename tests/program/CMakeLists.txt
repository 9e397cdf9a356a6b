lcdsim_suites(program lcdsim_app_helpers)

# The sanitizers cannot be linked statically.
add_executable(static_program static/main.c)
set_target_properties(static_program PROPERTIES COMPILE_OPTIONS -fno-sanitize=all
                      LINK_OPTIONS "-static;-fno-sanitize=all")
target_compile_definitions(program_exec PRIVATE STATIC_PROGRAM="$<TARGET_FILE:static_program>")
add_dependencies(program_exec static_program)
