# A project of its own. It uses an installed Tuff, or else fetches the one that TUFF_GIT_URL names.

cmake_minimum_required(VERSION 3.22)
project(Embed LANGUAGES CXX)

if(TUFF_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(Tuff GIT_REPOSITORY "${TUFF_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(Tuff)
else()
  find_package(Tuff 0.1 REQUIRED)
endif()

add_executable(embed main.cpp)
target_link_libraries(embed PRIVATE Tuff::tuff)
