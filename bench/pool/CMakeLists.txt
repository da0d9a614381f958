add_executable(bench_pool main.cpp)
target_include_directories(bench_pool PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(bench_pool PRIVATE tuff_engine)
set_target_properties(bench_pool PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
