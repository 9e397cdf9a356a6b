if(NOT LCDSIM_BENCH)
  return()
endif()

pkg_check_modules(SIMAVR_PARTS REQUIRED simavr simavrparts)
add_library(bench_simavr INTERFACE)
target_include_directories(bench_simavr SYSTEM INTERFACE ${SIMAVR_PARTS_INCLUDE_DIRS})
target_link_libraries(bench_simavr INTERFACE simavrparts simavr)

add_executable(bench_edges edges.c silence.c)
target_link_libraries(bench_edges PRIVATE lcdsim_chips bench_simavr)

add_executable(bench_simavr_row simavr_row.c silence.c)
target_link_libraries(bench_simavr_row PRIVATE bench_simavr)

add_executable(bench_glass glass.c)
target_link_libraries(bench_glass PRIVATE lcdsim_scenario)
