cmake_minimum_required(VERSION 3.21)
project(lcdsim VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Pin-level simulator of character LCDs")

option(LCDSIM_TESTS "Build the test suites (needs Check)" OFF)
option(LCDSIM_BENCH "Build the benchmarks (needs simavr)" OFF)
option(LCDSIM_SANITIZE "Build with ASan and UBSan" OFF)
option(LCDSIM_FUZZ "Build for libFuzzer (needs clang)" OFF)
option(LCDSIM_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wconversion -Wstrict-prototypes -Wmissing-prototypes -Wshadow)
if(LCDSIM_WERROR)
  add_compile_options(-Werror)
endif()
if(LCDSIM_SANITIZE)
  add_compile_options(-O1 -fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(LCDSIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(PkgConfig REQUIRED)

add_subdirectory(sim)
if(LCDSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
elseif(LCDSIM_BENCH)
  add_subdirectory(tests/bench)
endif()
