# The grader compiles this program by itself. The target is for warnings and clang-tidy.
find_library(TUFF_SECCOMP seccomp)
find_path(TUFF_SECCOMP_INCLUDE_DIR seccomp.h)
if(TUFF_SECCOMP AND TUFF_SECCOMP_INCLUDE_DIR)
  add_executable(confine confine.cpp)
  target_include_directories(confine SYSTEM PRIVATE "${TUFF_SECCOMP_INCLUDE_DIR}")
  target_link_libraries(confine PRIVATE "${TUFF_SECCOMP}")
endif()
