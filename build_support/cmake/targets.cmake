# Helpers for declaring targets. The repository and the handout share this file.

include(GoogleTest)

# Sets `result` to every .cpp file below the given directories, so that no list can go stale.
function(tuff_find_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(${result} "${sources}" PARENT_SCOPE)
endfunction()

# Adds the GoogleTest program build/test/<name>, and tells CTest about its tests.
function(tuff_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/test")
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
  if(TARGET build-tests)
    add_dependencies(build-tests ${name})
  endif()
endfunction()

# Sets `result` to a generated source that holds the hints, which the harness quotes.
function(tuff_embed_hints result)
  file(GLOB hint_files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/course/*/hints.md")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${hint_files})
  set(hint_text "")
  foreach(hint_file IN LISTS hint_files)
    file(READ "${hint_file}" text)
    string(APPEND hint_text "${text}")
  endforeach()
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/hint_text.cpp.in" hint_text.cpp @ONLY)
  set(${result} "${CMAKE_CURRENT_BINARY_DIR}/hint_text.cpp" PARENT_SCOPE)
endfunction()
