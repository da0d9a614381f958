cmake_minimum_required(VERSION 3.22)
project(Tuff LANGUAGES CXX)

if(TUFF_KIT_FLAVOUR STREQUAL "threads")
  set(TUFF_SANITIZERS thread)
endif()
include(build_support/cmake/compiler.cmake)
include(build_support/cmake/targets.cmake)
include(third_party/engine.cmake)

option(BUILD_TESTING "Build the graded tests, unless TUFF_BUILD_TESTS says otherwise" ON)
if(NOT DEFINED TUFF_BUILD_TESTS)
  set(TUFF_BUILD_TESTS ${BUILD_TESTING})
endif()
if(TUFF_BUILD_TESTS OR TUFF_KIT_TASKS)
  include(third_party/testing.cmake)
else()
  include(third_party/sqlite.cmake)
endif()

# A function that ends without its result can seem to work, and then fail on another machine.
add_compile_options(-Werror=return-type)
# Your own switch need not name every kind of plan.
add_compile_options(-Wno-error=switch)

# A function that is not written yet uses neither its parameters nor its members.
add_compile_options(-Wno-unused-parameter)
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  add_compile_options(-Wno-unused-private-field)
endif()

# The Makefile's build, in which each task is compiled and linked by itself.
if(TUFF_KIT_TASKS)
  include(build_support/cmake/kit.cmake)
  return()
endif()

# The plain build, for editors and debuggers.
enable_testing()
add_subdirectory(src)
foreach(target tuff_execution tuff_engine)
  target_link_libraries(${target} PRIVATE SQLite3::SQLite3) # For the stand-ins.
endforeach()
add_subdirectory(examples)
if(TUFF_BUILD_TESTS)
  add_subdirectory(test/grading)
endif()

add_custom_target(check-tests COMMAND make -C "${PROJECT_SOURCE_DIR}" check-tests
                  USES_TERMINAL VERBATIM)
