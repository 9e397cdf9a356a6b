# The target lcdsim_program is the executable.
lcdsim_layer(linux_program lcdsim_bus)
add_subdirectory(shim)
