set(example ${PROJECT_SOURCE_DIR}/scenarios/library)
add_library(lcdsim_example_driver STATIC ${example}/lcd.c)
target_include_directories(lcdsim_example_driver PUBLIC ${example})
target_link_libraries(lcdsim_example_driver PUBLIC lcdsim::lcdsim)

add_executable(library_example ${example}/test_lcd.c)
target_link_libraries(library_example PRIVATE lcdsim_example_driver PkgConfig::CHECK)
add_test(NAME library_example COMMAND library_example)

lcdsim_suites(library lcdsim_example_driver)

add_test(NAME library_exports
         COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:lcdsim_library>
                 -P ${CMAKE_CURRENT_SOURCE_DIR}/exports.cmake)

enable_language(CXX)
add_executable(library_from_cpp from_cpp.cpp)
get_target_property(options library_from_cpp COMPILE_OPTIONS)
list(FILTER options EXCLUDE REGEX "-prototypes$")
set_target_properties(library_from_cpp PROPERTIES COMPILE_OPTIONS "${options}")
target_link_libraries(library_from_cpp PRIVATE lcdsim::lcdsim)
add_test(NAME library_from_cpp COMMAND library_from_cpp)
