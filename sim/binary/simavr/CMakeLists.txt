# The firmware layer has names that libsimavr has too, so only these files of it are taken.
set(borrowed lines.c pins.c serial.c mcu/avr/twi.c)
list(TRANSFORM borrowed PREPEND ${PROJECT_SOURCE_DIR}/sim/firmware/)

add_library(lcdsim_simavr MODULE core.c host.c peripherals.c rom.c twi.c ${borrowed})
target_link_libraries(lcdsim_simavr PRIVATE lcdsim_bus PkgConfig::SIMAVR)
set_target_properties(lcdsim_simavr PROPERTIES OUTPUT_NAME lcdsim-simavr
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
