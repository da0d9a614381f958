# Adds this folder to the kit of an assignment, and so to its handout. The kit.cmake of the
# assignment's extension needs only this line:
#
#   include(test/grading/scripts/kit.cmake)

# As a unit of its own, free_hook.cpp might be left out: the linker takes only what is asked for.
set(hooks "${CMAKE_CURRENT_LIST_DIR}/instrumented")
file(GLOB script_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*.cpp")
tuff_kit_hot_unit(scripts scripts ${script_sources} "${hooks}/free_hook.cpp")
list(APPEND harness_sources "${scripts}")

# Students' code reports each of its memory accesses. The compiler adds the calls that it would add
# for ThreadSanitizer, but that library is not linked: access_hooks.cpp answers them. It goes in the
# engine, since the demo and the shell link students' code too.
list(APPEND student_flags -fsanitize=thread)
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  list(APPEND student_flags -fno-sanitize-thread-func-entry-exit)
else()
  list(APPEND student_flags --param=tsan-instrument-func-entry-exit=0)
endif()
tuff_kit_hot_unit(access_hooks access_hooks "${hooks}/access_hooks.cpp")
target_sources(engine PRIVATE "${access_hooks}")
