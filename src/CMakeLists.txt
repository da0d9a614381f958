tuff_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
tuff_find_sources(shell_sources "${CMAKE_CURRENT_SOURCE_DIR}/shell")
tuff_find_sources(sql_sources "${CMAKE_CURRENT_SOURCE_DIR}/sql"
                  "${CMAKE_CURRENT_SOURCE_DIR}/database")
tuff_find_sources(optimizer_sources "${CMAKE_CURRENT_SOURCE_DIR}/execution/optimizer")
list(REMOVE_ITEM sources ${optimizer_sources} ${sql_sources} ${shell_sources})

# The layers up to the executors.
tuff_embed_trace_viewer(viewer_source)
add_library(tuff_execution OBJECT ${sources} "${viewer_source}")
target_include_directories(tuff_execution PUBLIC include)
target_link_libraries(tuff_execution PUBLIC fmt::fmt Threads::Threads PRIVATE xxHash::xxhash)

add_library(tuff_optimizer OBJECT ${optimizer_sources})
target_link_libraries(tuff_optimizer PUBLIC tuff_execution)

# Both of these, which is all but SQL.
add_library(tuff_engine STATIC $<TARGET_OBJECTS:tuff_execution> $<TARGET_OBJECTS:tuff_optimizer>)
target_include_directories(tuff_engine PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_compile_features(tuff_engine PUBLIC cxx_std_20)
target_link_libraries(tuff_engine PUBLIC fmt::fmt Threads::Threads PRIVATE xxHash::xxhash)

add_library(tuff STATIC ${sql_sources})
add_library(Tuff::tuff ALIAS tuff)
target_link_libraries(tuff PUBLIC tuff_engine PRIVATE ${TUFF_ICONV_LIBRARIES})

if(TUFF_BUILD_SHELL)
  add_subdirectory(shell)
endif()
