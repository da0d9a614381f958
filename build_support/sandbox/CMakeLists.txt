# The grader compiles this program by itself. The target is for warnings and clang-tidy.
find_library(TUFF_SECCOMP seccomp)
if(TUFF_SECCOMP)
  add_executable(confine confine.cpp)
  target_link_libraries(confine PRIVATE "${TUFF_SECCOMP}")
endif()
