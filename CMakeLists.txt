cmake_minimum_required(VERSION 3.22)
project(Tuff VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "A query-execution course and its database")

option(TUFF_BUILD_TESTS "Build the tests and the examples" ${PROJECT_IS_TOP_LEVEL})
option(TUFF_BUILD_SHELL "Build the shell, which needs libedit and CLI11" ${PROJECT_IS_TOP_LEVEL})

include(build_support/cmake/compiler.cmake)
include(build_support/cmake/targets.cmake)
include(third_party/engine.cmake)

add_subdirectory(src)

if(TUFF_BUILD_TESTS)
  include(third_party/testing.cmake)
  enable_testing()
  add_subdirectory(bench/worker)
  add_subdirectory(build_support/sandbox)
  add_subdirectory(examples)
  add_subdirectory(fuzz)
  add_subdirectory(test)
endif()
