# The program bin/tuff. It is apart from the library, which needs neither libedit nor CLI11.

include("${PROJECT_SOURCE_DIR}/third_party/shell.cmake")

tuff_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
tuff_embed_tree_picture(picture_source)
add_library(tuff_shell STATIC ${sources} "${picture_source}")
target_link_libraries(tuff_shell PUBLIC Tuff::tuff libedit::edit)

add_executable(tuff_program main.cpp)
target_link_libraries(tuff_program PRIVATE tuff_shell CLI11::CLI11)
target_compile_definitions(tuff_program PRIVATE TUFF_VERSION="${PROJECT_VERSION}")
# Optimising CLI11 takes long and gains nothing.
target_compile_options(tuff_program PRIVATE -O0)
set_target_properties(tuff_program PROPERTIES
  OUTPUT_NAME tuff
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
