# Each folder is one program: examples/demo/ becomes bin/tuff_demo. A folder that is named after an
# assignment holds several: examples/buffer/workbench.cpp becomes bin/tuff_buffer_workbench.

function(tuff_add_example name library)
  add_executable(tuff_${name} ${ARGN})
  target_link_libraries(tuff_${name} PRIVATE ${library})
  set_target_properties(tuff_${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endfunction()

file(GLOB examples CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *)
foreach(example IN LISTS examples)
  if(IS_DIRECTORY "${PROJECT_SOURCE_DIR}/course/${example}")
    tuff_find_programs(programs shared_sources ${example})
    foreach(program IN LISTS programs)
      tuff_add_example(${example}_${program} tuff_engine ${example}/${program}.cpp ${shared_sources})
      target_include_directories(tuff_${example}_${program} PRIVATE "${PROJECT_SOURCE_DIR}")
    endforeach()
  else()
    tuff_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}/${example}")
    if(sources)
      tuff_add_example(${example} Tuff::tuff ${sources})
    endif()
  endif()
endforeach()
