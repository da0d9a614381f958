# Students' code counts its own steps: see step_counter.h. The counter goes in the engine, since the
# demo and the shell link that code too.

set(step_counter "${CMAKE_CURRENT_LIST_DIR}/step_counter.cpp")
list(REMOVE_ITEM harness_sources "${step_counter}")
target_sources(engine PRIVATE "${step_counter}")
list(APPEND student_flags -fsanitize-coverage=trace-pc)
