# Makes a program of fuzz_NAME.c, and a test that replays the seeds: the last arguments are globs.
# With LCDSIM_FUZZ the program is a libFuzzer one, and NAME.seeds beside it lists the seeds.
function(lcdsim_fuzz_target name library)
  file(GLOB_RECURSE seeds CONFIGURE_DEPENDS ${ARGN})
  add_executable(fuzz_${name} fuzz_${name}.c)
  target_link_libraries(fuzz_${name} PRIVATE ${library})
  if(LCDSIM_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    list(JOIN seeds , joined)
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${name}.seeds "${joined}")
  else()
    target_sources(fuzz_${name} PRIVATE replay.c)
  endif()
  add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${seeds})
endfunction()

lcdsim_fuzz_target(scenario lcdsim_scenario ${PROJECT_SOURCE_DIR}/scenarios/*.json
                   ${PROJECT_SOURCE_DIR}/tests/schema/*.json)

add_library(lcdsim_fuzz_capture STATIC capture_input.c)
target_link_libraries(lcdsim_fuzz_capture PUBLIC lcdsim_capture PkgConfig::ZIP)
foreach(format csv sr vcd)
  lcdsim_fuzz_target(${format} lcdsim_fuzz_capture ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${format}-*)
endforeach()
