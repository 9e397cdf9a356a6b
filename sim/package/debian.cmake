# `cpack` makes the package lcdsim and, for the module that is under the GPL, lcdsim-simavr.
if(NOT CPACK_PACKAGE_CONTACT)
  foreach(key name email)
    execute_process(COMMAND git config user.${key} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                    OUTPUT_VARIABLE git_${key} OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endforeach()
  set(CPACK_PACKAGE_CONTACT "The lcdsim developers")
  if(git_name AND git_email)
    set(CPACK_PACKAGE_CONTACT "${git_name} <${git_email}>")
  endif()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_VERSION ${PROJECT_VERSION})
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)

set(CPACK_DEBIAN_LCDSIM_PACKAGE_NAME lcdsim)
# lcdsim compiles firmware, and finds its source lines, at run time.
set(CPACK_DEBIAN_LCDSIM_PACKAGE_DEPENDS "gcc, g++, libc6-dev, binutils")
set(CPACK_DEBIAN_LCDSIM_PACKAGE_SUGGESTS lcdsim-simavr)
set(CPACK_DEBIAN_LCDSIM_DESCRIPTION
    "Runs unmodified display code against models of the HD44780 and its relatives,
and names the reason and the source line when a byte is lost.")

set(CPACK_DEBIAN_SIMAVR_PACKAGE_NAME lcdsim-simavr)
set(CPACK_DEBIAN_SIMAVR_PACKAGE_DEPENDS "lcdsim (= ${PROJECT_VERSION})")
set(CPACK_DEBIAN_SIMAVR_PACKAGE_SUGGESTS binutils-avr)
set(CPACK_DEBIAN_SIMAVR_DESCRIPTION "The module with which lcdsim runs AVR binaries on simavr.")

include(CPack)
