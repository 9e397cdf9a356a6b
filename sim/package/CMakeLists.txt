include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME lcdsim)

# The program finds these two from where it stands.
cmake_path(SET data NORMALIZE ${CMAKE_INSTALL_BINDIR}/../share/lcdsim)
cmake_path(SET modules NORMALIZE ${CMAKE_INSTALL_BINDIR}/../lib/lcdsim)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/lcdsim)
set(top ${PROJECT_SOURCE_DIR})

set_target_properties(lcdsim_program PROPERTIES EXPORT_NAME program)
set_target_properties(lcdsim_library PROPERTIES EXPORT_NAME lcdsim)
install(TARGETS lcdsim_program EXPORT lcdsim-program)
install(TARGETS lcdsim_library EXPORT lcdsim-library
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${top}/sim/include/lcdsim TYPE INCLUDE)
install(TARGETS lcdsim_shim LIBRARY DESTINATION ${modules})
if(TARGET lcdsim_window)
  install(TARGETS lcdsim_window LIBRARY DESTINATION ${modules})
endif()
if(TARGET lcdsim_simavr)
  install(TARGETS lcdsim_simavr LIBRARY DESTINATION ${modules} COMPONENT simavr)
  install(FILES simavr-copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}-simavr RENAME copyright
          COMPONENT simavr)
endif()

# What is compiled into firmware. The rest of a platform's folder is part of the program.
file(GLOB_RECURSE platform_files CONFIGURE_DEPENDS RELATIVE ${top}
     ${top}/sim/firmware/mcu/* ${top}/sim/include/*)
list(FILTER platform_files INCLUDE
     REGEX "/(include|target|common)/|/(calls\\.h|gpio_functions\\.h|literals\\.ld)$")
list(FILTER platform_files EXCLUDE REGEX "/\\.")
foreach(file ${platform_files})
  cmake_path(GET file PARENT_PATH folder)
  install(FILES ${top}/${file} DESTINATION ${data}/${folder})
endforeach()
install(DIRECTORY ${top}/scenarios DESTINATION ${data} PATTERN .* EXCLUDE
        PATTERN __pycache__ EXCLUDE PATTERN lcdsim-out EXCLUDE)
install(FILES ${top}/docs/scenario.schema.json DESTINATION ${data})

# The manual's folder is laid out like the source tree, so that its links and paths hold.
install(DIRECTORY ${top}/docs ${top}/fonts TYPE DOC PATTERN .* EXCLUDE)
install(FILES ${top}/README.md TYPE DOC)
install(FILES ${top}/LICENSE TYPE DOC RENAME copyright)

function(link_in_manual name target)
  file(CREATE_LINK ${target} ${CMAKE_CURRENT_BINARY_DIR}/${name} SYMBOLIC)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name} TYPE DOC)
endfunction()
cmake_path(ABSOLUTE_PATH data BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE full_data)
file(RELATIVE_PATH manual_to_data ${CMAKE_INSTALL_FULL_DOCDIR} ${full_data})
link_in_manual(scenarios ${manual_to_data}/scenarios)
link_in_manual(sim ${manual_to_data}/sim)
link_in_manual(LICENSE copyright)

add_custom_command(OUTPUT lcdsim.1
                   COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:lcdsim_program>
                           -DVERSION=${PROJECT_VERSION} -P ${CMAKE_CURRENT_SOURCE_DIR}/man_page.cmake
                   DEPENDS lcdsim_program man_page.cmake lcdsim.1.in
                   VERBATIM)
add_custom_target(lcdsim_man_page ALL DEPENDS lcdsim.1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(lcdsim.pc.in lcdsim.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdsim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(EXPORT lcdsim-program NAMESPACE lcdsim:: DESTINATION ${package} FILE program_target.cmake)
install(EXPORT lcdsim-library NAMESPACE lcdsim:: DESTINATION ${package} FILE library_target.cmake)
# A project that is cross-compiled for a small MCU can use the program all the same.
write_basic_package_version_file(lcdsim-config-version.cmake COMPATIBILITY SameMajorVersion
                                 ARCH_INDEPENDENT)
install(FILES lcdsim-config.cmake add_scenarios.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/lcdsim-config-version.cmake DESTINATION ${package})

if(PROJECT_IS_TOP_LEVEL)
  include(debian.cmake)
endif()
