# Loaded into other people's programs, which have no sanitizer runtime.
foreach(property COMPILE_OPTIONS LINK_OPTIONS)
  get_directory_property(options ${property})
  list(FILTER options EXCLUDE REGEX "sanitize")
  set_directory_properties(PROPERTIES ${property} "${options}")
endforeach()

add_library(lcdsim_shim MODULE clocks.c connection.c descriptor.c device.c io.c locks.c open.c
            paths.c polls.c sleeps.c smbus.c status.c timeline.c)
target_include_directories(lcdsim_shim PRIVATE ${PROJECT_SOURCE_DIR}/sim)
# These would rename the very functions that the library replaces.
target_compile_options(lcdsim_shim PRIVATE -U_FORTIFY_SOURCE -U_FILE_OFFSET_BITS -U_TIME_BITS)
target_link_options(lcdsim_shim PRIVATE -Wl,--no-undefined)
set_target_properties(lcdsim_shim PROPERTIES OUTPUT_NAME lcdsim-i2c
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
