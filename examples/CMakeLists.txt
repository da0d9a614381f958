# Each folder is one program: examples/demo/ becomes bin/tuff_demo.

file(GLOB examples CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *)
foreach(example IN LISTS examples)
  tuff_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}/${example}")
  if(sources)
    add_executable(tuff_${example} ${sources})
    target_link_libraries(tuff_${example} PRIVATE Tuff::tuff)
    set_target_properties(tuff_${example} PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  endif()
endforeach()
