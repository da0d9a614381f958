cmake_minimum_required(VERSION 3.22)
project(Tuff VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "A query-execution course and its database")

option(TUFF_BUILD_SHELL "Build the shell, which needs libedit and CLI11" ${PROJECT_IS_TOP_LEVEL})

include(build_support/cmake/compiler.cmake)
include(build_support/cmake/targets.cmake)
include(third_party/engine.cmake)

# -DTUFF_BUILD_TESTS decides whether the tests are built, or else CMake's usual -DBUILD_TESTING.
# With neither, they are built wherever GoogleTest is found.
if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED TUFF_BUILD_TESTS)
  if(DEFINED BUILD_TESTING)
    set(TUFF_BUILD_TESTS ${BUILD_TESTING})
  else()
    find_package(GTest CONFIG QUIET)
    set(TUFF_BUILD_TESTS ${GTest_FOUND})
    if(NOT TUFF_BUILD_TESTS)
      message(STATUS "No GoogleTest, so no tests: `sh build_support/packages.sh test sqltest` adds it")
    endif()
  endif()
endif()

add_subdirectory(src)

if(PROJECT_IS_TOP_LEVEL)
  include(build_support/cmake/package/package.cmake)
endif()

if(TUFF_BUILD_TESTS)
  include(third_party/testing.cmake)
  enable_testing()
  add_subdirectory(bench/pool)
  add_subdirectory(bench/worker)
  add_subdirectory(build_support/sandbox)
  add_subdirectory(examples)
  add_subdirectory(fuzz)
  add_subdirectory(test)
endif()
