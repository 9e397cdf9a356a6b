# Debian's python3-jsonschema belongs to the system's Python, which may not be first on the PATH.
find_program(LCDSIM_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME schema COMMAND ${LCDSIM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_schema.py
                             $<TARGET_FILE:lcdsim_program>)
