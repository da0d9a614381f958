# The kit: everything that students do not edit, compiled once. The grader configures it with
# TUFF_KIT_TASKS and TUFF_KIT_STUDENT_FILES, then compiles and links the students' files itself
# with the settings that are exported to kit.json below.

set(root "${PROJECT_SOURCE_DIR}")
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
add_link_options(-no-pie) # Reported addresses are then those of the file.

link_libraries(fmt::fmt xxHash::xxhash Threads::Threads)
include_directories(src/include)

# The engine, without the layers above the executors. Its factory sees stand-in headers.
tuff_find_sources(engine_sources "${root}/src")
tuff_find_sources(upper_sources "${root}/src/execution/optimizer" "${root}/src/sql"
                  "${root}/src/database" "${root}/src/shell")
list(TRANSFORM TUFF_KIT_STUDENT_FILES PREPEND "${root}/" OUTPUT_VARIABLE student_files)
list(REMOVE_ITEM engine_sources ${upper_sources} ${student_files})
tuff_embed_trace_viewer(viewer_source)
add_library(engine STATIC ${engine_sources} "${viewer_source}")
target_include_directories(engine BEFORE PRIVATE "${PROJECT_BINARY_DIR}/stand_ins")

tuff_find_sources(harness_sources "${root}/test/grading/harness" "${root}/test/grading/extensions")

# The assignment's extension of the harness may change the above, and add to `student_flags`.
set(student_flags "")
file(GLOB extension_settings "${root}/test/grading/extensions/*/kit.cmake")
foreach(settings IN LISTS extension_settings)
  include("${settings}")
endforeach()

tuff_embed_hints(hint_source)
add_library(harness STATIC ${harness_sources} "${hint_source}")
target_include_directories(harness PRIVATE test)
target_link_libraries(harness PRIVATE GTest::gtest SQLite::SQLite3)

set(suites "")
foreach(task IN LISTS TUFF_KIT_TASKS)
  set(source_of_suite "${root}/test/grading/${task}_test.cpp")
  set(source_of_hidden "${root}/test/grading/hidden/${task}_test.cpp")
  foreach(kind suite hidden)
    if(EXISTS "${source_of_${kind}}")
      set(name ${kind}_${task})
      add_library(${name} OBJECT "${source_of_${kind}}")
      target_include_directories(${name} PRIVATE test)
      target_link_libraries(${name} PRIVATE GTest::gtest)
      set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
      string(APPEND suites "\"${name}\": \"$<TARGET_OBJECTS:${name}>;$<TARGET_FILE:harness>\",")
    endif()
  endforeach()
endforeach()

file(GLOB demo_sources "${root}/examples/demo/*.cpp" "${root}/src/database/sample_database.cpp"
     "${root}/src/execution/optimizer/rules/fuse_sort_and_limit.cpp"
     "${root}/src/execution/optimizer/rules/push_down_predicates.cpp"
     "${root}/src/execution/optimizer/*.cpp")
list(REMOVE_ITEM demo_sources ${student_files} "${root}/src/execution/optimizer/optimizer.cpp")
add_library(demo STATIC ${demo_sources})

# Only `make shell` builds this. It installs libedit and CLI11 then, so they are not looked for now.
set(shell "")
if(upper_sources)
  list(REMOVE_ITEM upper_sources ${student_files})
  tuff_embed_tree_picture(picture_source)
  add_library(shell STATIC ${upper_sources} "${picture_source}")
  target_compile_definitions(shell PRIVATE TUFF_VERSION="handout")
  set_target_properties(shell PROPERTIES UNITY_BUILD_BATCH_SIZE 24)
  set(shell "$<TARGET_FILE:shell>;-ledit")
endif()

# Students' files start with a precompiled header, which must be made with their very flags.
get_directory_property(options COMPILE_OPTIONS)
get_directory_property(link_options LINK_OPTIONS)
set(flags -std=c++20 -g ${options} ${student_flags} "-I${root}/src/include"
    "-D$<JOIN:$<TARGET_PROPERTY:engine,COMPILE_DEFINITIONS>,$<SEMICOLON>-D>")
add_custom_target(prelude
  COMMAND "${CMAKE_CXX_COMPILER}" "${flags}" -x c++-header prelude.h -o prelude.h.gch
  COMMAND_EXPAND_LISTS VERBATIM)

# Targets that are named one by one are built one by one, so the grader asks for them through this.
add_custom_target(wanted)
add_dependencies(wanted ${TUFF_KIT_WANTED})

set(libraries engine GTest::gtest SQLite::SQLite3 fmt::fmt xxHash::xxhash)
list(TRANSFORM libraries REPLACE ".+" "$<TARGET_FILE:\\0>")
file(GENERATE OUTPUT kit.json CONTENT "{
  ${suites}
  \"demo\": \"$<TARGET_FILE:demo>\",
  \"shell\": \"${shell}\",
  \"compiler\": \"${CMAKE_CXX_COMPILER}\",
  \"compile_flags\": \"${flags}\",
  \"link_flags\": \"${link_options};-pthread\",
  \"libraries\": \"${libraries}\"
}")
