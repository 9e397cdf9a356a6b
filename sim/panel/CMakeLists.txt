add_subdirectory(font_compiler)

file(GLOB fonts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/fonts/*.txt)
add_custom_command(OUTPUT font_table.c
                   COMMAND lcdsim_font_compiler font_table.c ${fonts}
                   DEPENDS lcdsim_font_compiler ${fonts}
                   COMMENT "Compiling fonts"
                   VERBATIM)

lcdsim_layer(panel lcdsim_chips m)
target_sources(lcdsim_panel PRIVATE font_table.c)
