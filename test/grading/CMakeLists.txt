# The graded suites as ordinary GoogleTest programs.

tuff_embed_text(hint_source tuff::grading kHintText "course/*/hints.md")
tuff_find_sources(harness_sources "${CMAKE_CURRENT_SOURCE_DIR}/harness"
                  "${CMAKE_CURRENT_SOURCE_DIR}/extensions")
list(REMOVE_ITEM harness_sources "${CMAKE_CURRENT_SOURCE_DIR}/harness/main.cpp")
file(GLOB script_sources CONFIGURE_DEPENDS scripts/*.cpp)
add_library(tuff_harness STATIC ${harness_sources} ${script_sources} "${hint_source}")
target_include_directories(tuff_harness PUBLIC ..)
target_link_libraries(tuff_harness PUBLIC tuff_engine GTest::gtest SQLite3::SQLite3)

add_library(tuff_harness_main OBJECT harness/main.cpp)
target_link_libraries(tuff_harness_main PUBLIC tuff_harness)

# Only handouts link the stand-ins. Here they are compiled for the warnings and for clang-tidy.
file(GLOB stand_ins "${PROJECT_SOURCE_DIR}/course/*/stand_ins/src")
if(stand_ins)
  tuff_find_sources(stand_in_sources ${stand_ins})
  list(TRANSFORM stand_ins APPEND /include)
  add_library(tuff_stand_ins OBJECT ${stand_in_sources})
  target_include_directories(tuff_stand_ins BEFORE PRIVATE ${stand_ins})
  target_link_libraries(tuff_stand_ins PRIVATE tuff_engine SQLite3::SQLite3)
endif()

# The same for what answers the calls that a kit adds to students' code.
file(GLOB hooks CONFIGURE_DEPENDS scripts/instrumented/*.cpp)
if(hooks)
  add_library(tuff_hooks OBJECT ${hooks})
  target_include_directories(tuff_hooks PRIVATE ..)
  target_link_libraries(tuff_hooks PRIVATE tuff_engine)
endif()

# Only kits link the leaderboards' workloads, which all define the same function.
file(GLOB workloads CONFIGURE_DEPENDS leaderboards/*.cpp)
if(workloads)
  add_library(tuff_workloads OBJECT ${workloads})
  set_target_properties(tuff_workloads PROPERTIES UNITY_BUILD OFF)
  target_include_directories(tuff_workloads PRIVATE .. ../..)
  target_link_libraries(tuff_workloads PRIVATE tuff_engine)
endif()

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
