option(LCDSIM_WINDOW "Show displays in a window (needs SDL2)" ON)

find_package(GIF 5 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(lcdsim_program)
add_executable(lcdsim::program ALIAS lcdsim_program)
set_target_properties(lcdsim_program PROPERTIES OUTPUT_NAME lcdsim
                                                RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(LCDSIM_WINDOW)
  pkg_check_modules(SDL2 REQUIRED IMPORTED_TARGET sdl2)
  add_library(lcdsim_window MODULE sdl/module.c)
  target_link_libraries(lcdsim_window PRIVATE lcdsim_support PkgConfig::SDL2)
  set_target_properties(lcdsim_window PROPERTIES OUTPUT_NAME lcdsim-window
                                                 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(lcdsim_program lcdsim_window)
  target_include_directories(lcdsim_program SYSTEM PRIVATE ${SDL2_INCLUDE_DIRS})
  target_compile_options(lcdsim_program PRIVATE ${SDL2_CFLAGS_OTHER})
  list(FILTER sources EXCLUDE REGEX "/no_window\\.c$")
else()
  list(FILTER sources EXCLUDE REGEX "/window[^/]*$")
endif()

set(rules_page ${PROJECT_SOURCE_DIR}/docs/rules.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${rules_page})
file(READ ${rules_page} digits HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" characters ${digits})
file(CONFIGURE OUTPUT rules_page.inc CONTENT "${characters}")
target_include_directories(lcdsim_program PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

target_sources(lcdsim_program PRIVATE ${sources})
target_link_libraries(lcdsim_program PRIVATE lcdsim_scenario lcdsim_capture PkgConfig::CJSON GIF::GIF)
target_compile_definitions(lcdsim_program PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
add_dependencies(lcdsim_program lcdsim_shim)
if(TARGET lcdsim_simavr)
  add_dependencies(lcdsim_program lcdsim_simavr)
endif()
