# Helpers for declaring targets. The repository and the handout share this file.

include(GoogleTest)

# Sets `result` to every .cpp file below the given directories, so that no list can go stale.
function(tuff_find_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(${result} "${sources}" PARENT_SCOPE)
endfunction()

# Sets `programs` to those of demo, workbench and threads that examples/<assignment>/ has, and
# `shared` to its other sources and those of examples/ itself, which go into each of them.
function(tuff_find_programs programs shared assignment)
  set(folder "${PROJECT_SOURCE_DIR}/examples/${assignment}")
  tuff_find_sources(sources "${folder}")
  set(found "")
  foreach(program demo workbench threads)
    if(EXISTS "${folder}/${program}.cpp")
      list(APPEND found ${program})
      list(REMOVE_ITEM sources "${folder}/${program}.cpp")
    endif()
  endforeach()
  set(${programs} "${found}" PARENT_SCOPE)
  file(GLOB common CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/*.cpp")
  set(${shared} ${sources} ${common} PARENT_SCOPE)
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

# Sets `result` to a generated source in which the constant holds the files that match the patterns.
function(tuff_embed_text result namespace constant)
  list(TRANSFORM ARGN PREPEND "${PROJECT_SOURCE_DIR}/" OUTPUT_VARIABLE patterns)
  file(GLOB files CONFIGURE_DEPENDS ${patterns})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(text "")
  foreach(file IN LISTS files)
    file(READ "${file}" part)
    string(APPEND text "${part}")
  endforeach()
  set(source "${CMAKE_CURRENT_BINARY_DIR}/${constant}.cpp")
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embedded_text.cpp.in" "${source}" @ONLY)
  set(${result} "${source}" PARENT_SCOPE)
endfunction()

macro(tuff_embed_trace_viewer result)
  tuff_embed_text(${result} tuff kTraceViewerPage src/execution/tracing/trace_viewer.html)
endmacro()

macro(tuff_embed_tree_picture result)
  tuff_embed_text(${result} tuff kTreePicturePage "src/shell/tree_page*.html")
endmacro()
