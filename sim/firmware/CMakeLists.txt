lcdsim_layer(firmware lcdsim_bus ${CMAKE_DL_LIBS})

# A platform's folder holds its peripherals. What is below that folder, and the C library, is
# compiled into the firmware instead.
file(GLOB sources CONFIGURE_DEPENDS build/*.c build/*/*.c mcu/*/*.c)
list(FILTER sources EXCLUDE REGEX "/mcu/libc/[^/]*$")
target_sources(lcdsim_firmware PRIVATE ${sources})
