add_custom_target(build-tests)
add_custom_target(check-tests
  COMMAND "${CMAKE_CTEST_COMMAND}" --output-on-failure --no-tests=error
  WORKING_DIRECTORY "${PROJECT_BINARY_DIR}"
  USES_TERMINAL)
add_dependencies(check-tests build-tests)

tuff_find_sources(support_sources "${CMAKE_CURRENT_SOURCE_DIR}/support")
add_library(tuff_test_support INTERFACE)
target_include_directories(tuff_test_support INTERFACE .)
target_link_libraries(tuff_test_support INTERFACE Tuff::tuff GTest::gmock GTest::gtest_main)
if(support_sources)
  add_library(tuff_test_helpers STATIC ${support_sources})
  target_include_directories(tuff_test_helpers PRIVATE .)
  target_link_libraries(tuff_test_helpers PRIVATE Tuff::tuff GTest::gmock)
  target_link_libraries(tuff_test_support INTERFACE tuff_test_helpers)
endif()

# One program for each layer: test/index/ becomes unit_index.
file(GLOB layers CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *)
list(REMOVE_ITEM layers grading support tools sqllogictest)
if(NOT TARGET tuff_shell)
  list(REMOVE_ITEM layers shell)
endif()
foreach(layer IN LISTS layers)
  tuff_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}/${layer}")
  if(sources)
    tuff_add_test(unit_${layer} SOURCES ${sources} LIBRARIES tuff_test_support)
  endif()
endforeach()

if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/grading/harness/main.cpp")
  add_subdirectory(grading)
endif()
if(TARGET unit_harness)
  target_link_libraries(unit_harness PRIVATE tuff_harness)
endif()
target_compile_definitions(unit_recovery PRIVATE
                           "TUFF_FIXTURES=\"${CMAKE_CURRENT_SOURCE_DIR}/fixtures\"")
if(TARGET unit_shell)
  target_link_libraries(unit_shell PRIVATE tuff_shell)
endif()

add_subdirectory(sqllogictest)
add_subdirectory(tools)
