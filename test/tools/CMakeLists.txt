# Never built: the tests in this folder compile the tiny course themselves. The target puts its
# sources in compile_commands.json, where clang-tidy and editors find them.
tuff_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}/tiny_course")
add_library(tiny_course OBJECT EXCLUDE_FROM_ALL ${sources})
target_include_directories(tiny_course PRIVATE tiny_course/src/include tiny_course/test ..)
set_source_files_properties(tiny_course/examples/demo/main.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON)
