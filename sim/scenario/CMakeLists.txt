find_package(PNG REQUIRED)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET GLOBAL libcjson)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

lcdsim_layer(scenario lcdsim_panel lcdsim_capture lcdsim_binary lcdsim_linux_program PNG::PNG
             PkgConfig::CJSON PkgConfig::UTF8PROC)
file(GLOB reader CONFIGURE_DEPENDS read/*.c)
target_sources(lcdsim_scenario PRIVATE ${reader})

add_subdirectory(library)
