# The graded suites as ordinary GoogleTest programs, linked with the whole library.

# The harness quotes its hints from the course text, which is compiled in.
file(GLOB hint_files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/course/*/hints.md")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${hint_files})
set(hint_text "")
foreach(hint_file IN LISTS hint_files)
  file(READ "${hint_file}" text)
  string(APPEND hint_text "${text}")
endforeach()
configure_file("${PROJECT_SOURCE_DIR}/build_support/cmake/hint_text.cpp.in" hint_text.cpp @ONLY)

tuff_find_sources(harness_sources "${CMAKE_CURRENT_SOURCE_DIR}/harness")
list(REMOVE_ITEM harness_sources "${CMAKE_CURRENT_SOURCE_DIR}/harness/main.cpp")
add_library(tuff_harness STATIC ${harness_sources} "${CMAKE_CURRENT_BINARY_DIR}/hint_text.cpp")
target_include_directories(tuff_harness PUBLIC ..)
target_link_libraries(tuff_harness PUBLIC Tuff::tuff GTest::gtest SQLite::SQLite3)
set_target_properties(tuff_harness PROPERTIES UNITY_BUILD_BATCH_SIZE 16)

add_library(tuff_harness_main OBJECT harness/main.cpp)
target_link_libraries(tuff_harness_main PUBLIC tuff_harness)

# The suites of executors share executor_test. Any other suite is a program of its own.
file(GLOB suites CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_test.cpp)
set(executor_suites "")
foreach(suite IN LISTS suites)
  string(REGEX REPLACE "_test\\.cpp$" "" task "${suite}")
  if(EXISTS "${PROJECT_SOURCE_DIR}/src/execution/${task}_executor.cpp")
    list(APPEND executor_suites "${suite}")
  else()
    tuff_add_test(${task}_test SOURCES "${suite}" LIBRARIES tuff_harness_main)
  endif()
endforeach()
if(executor_suites)
  tuff_add_test(executor_test SOURCES ${executor_suites} LIBRARIES tuff_harness_main)
endif()
