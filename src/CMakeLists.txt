tuff_find_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
tuff_find_sources(shell_sources "${CMAKE_CURRENT_SOURCE_DIR}/shell")
list(REMOVE_ITEM sources ${shell_sources})

add_library(tuff STATIC ${sources})
add_library(Tuff::tuff ALIAS tuff)
target_include_directories(tuff PUBLIC include)
target_compile_features(tuff PUBLIC cxx_std_20)
target_link_libraries(tuff PUBLIC fmt::fmt Threads::Threads PRIVATE xxHash::xxhash)

if(TUFF_BUILD_SHELL)
  add_subdirectory(shell)
endif()
