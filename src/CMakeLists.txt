tuff_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
tuff_find_sources(shell_sources "${CMAKE_CURRENT_SOURCE_DIR}/shell")
tuff_find_sources(sql_sources "${CMAKE_CURRENT_SOURCE_DIR}/sql"
                  "${CMAKE_CURRENT_SOURCE_DIR}/database")
list(REMOVE_ITEM sources ${sql_sources} ${shell_sources})

# The layers up to the executors, which is all that the graded tests need.
tuff_embed_trace_viewer(viewer_source)
add_library(tuff_engine STATIC ${sources} "${viewer_source}")
target_include_directories(tuff_engine PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_compile_features(tuff_engine PUBLIC cxx_std_20)
target_link_libraries(tuff_engine PUBLIC fmt::fmt Threads::Threads PRIVATE xxHash::xxhash)

add_library(tuff STATIC ${sql_sources})
add_library(Tuff::tuff ALIAS tuff)
target_link_libraries(tuff PUBLIC tuff_engine)

if(TUFF_BUILD_SHELL)
  add_subdirectory(shell)
endif()
