# The kit: everything that students do not edit, compiled once. build_support/tuff_course/grading/
# configures it with the TUFF_KIT_ variables. It then compiles and links the tasks' files itself,
# with the settings that are exported to kit.json below.

set(root "${PROJECT_SOURCE_DIR}")
list(TRANSFORM TUFF_KIT_LEFT_OUT PREPEND "${root}/" OUTPUT_VARIABLE left_out)
list(TRANSFORM TUFF_KIT_UPPER_LAYERS PREPEND "${root}/" OUTPUT_VARIABLE upper_layers)
list(TRANSFORM TUFF_KIT_MIDDLE_LAYERS PREPEND "${root}/" OUTPUT_VARIABLE middle_layers)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
add_compile_options(-pipe -fno-pie)
add_link_options(-no-pie) # Reported addresses are then those of the file.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
  set(gcc_speed_flags -ffold-simple-inlines) # No code is made for std::move and its like.
endif()

link_libraries(fmt::fmt xxHash::xxhash Threads::Threads)
include_directories(src/include)

# The engine, without the layers above the executors. Its factory sees glue for their headers.
tuff_find_sources(engine_sources "${root}/src")
tuff_find_sources(upper_sources ${upper_layers})
list(REMOVE_ITEM engine_sources ${upper_sources} ${left_out})
list(REMOVE_ITEM upper_sources ${left_out})
tuff_embed_trace_viewer(viewer_source)
list(APPEND engine_sources "${viewer_source}")
set(glue "${PROJECT_BINARY_DIR}/${TUFF_KIT_GLUE}")

# With a lower `top_layer`, the layers from there to the executors serve only the demo and the shell.
set(imported GTest::gtest fmt::fmt xxHash::xxhash)
set(middle "")
if(middle_layers)
  tuff_find_sources(middle_sources ${middle_layers})
  list(REMOVE_ITEM middle_sources ${upper_sources} ${left_out})
  list(APPEND middle_sources "${viewer_source}")
  list(REMOVE_ITEM engine_sources ${middle_sources})
  add_library(middle STATIC ${middle_sources})
  target_include_directories(middle BEFORE PRIVATE "${glue}")
  target_compile_options(middle PRIVATE -w ${gcc_speed_flags})
  get_target_property(sqlite SQLite3::SQLite3 LOCATION)
  set(middle "$<TARGET_FILE:middle>;${sqlite}")
else()
  list(APPEND imported SQLite3::SQLite3)
endif()
add_library(engine STATIC ${engine_sources})
target_include_directories(engine BEFORE PRIVATE "${glue}")

# It takes as long to compile as all the rest. Two halves are more work, but a third core shares it.
if(TUFF_KIT_CORES GREATER 2)
  set_target_properties(engine PROPERTIES UNITY_BUILD_MODE GROUP)
  tuff_find_sources(execution_sources "${root}/src/execution")
  set_source_files_properties(${engine_sources} PROPERTIES UNITY_GROUP storage)
  set_source_files_properties(${execution_sources} PROPERTIES UNITY_GROUP execution)
endif()

tuff_find_sources(harness_sources "${root}/test/grading/harness")
if(middle_layers) # Only the core of the harness does without plans.
  set(core main orders run_check scenario random/choices diagnosis/exceptions report/hints
      report/outcome report/report_file report/stack_report)
  list(JOIN core "|" core)
  list(FILTER harness_sources INCLUDE REGEX "/test/grading/harness/(${core})\\.cpp$")
endif()
set(extension "${root}/test/grading/extensions/${TUFF_KIT_ASSIGNMENT}")
tuff_find_sources(extension_sources "${extension}")
list(APPEND harness_sources ${extension_sources})
list(REMOVE_ITEM harness_sources ${left_out})

# Sets `result` to a generated source that includes the given ones, and is compiled apart from the
# rest of its target. It is for code that runs so often that even the quick kit optimises it.
function(tuff_kit_hot_unit result name)
  set(sources ${ARGN})
  list(REMOVE_ITEM sources ${left_out})
  list(TRANSFORM sources REPLACE "^(.+)$" "#include \"\\1\"\n")
  list(JOIN sources "" text)
  set(unit "${PROJECT_BINARY_DIR}/${name}.cpp")
  file(CONFIGURE OUTPUT "${unit}" CONTENT "@text@" @ONLY)
  set_source_files_properties("${unit}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                              INCLUDE_DIRECTORIES "${root}/test")
  if(NOT TUFF_KIT_FLAVOUR STREQUAL "debuggable")
    set_source_files_properties("${unit}" PROPERTIES COMPILE_OPTIONS -O2)
  endif()
  set(${result} "${unit}" PARENT_SCOPE)
endfunction()

# The assignment's extension of the harness may change the above, and add to `student_flags`.
set(student_flags "")
if(NOT TUFF_KIT_FLAVOUR STREQUAL "threads") # That runs no test, and has the real ThreadSanitizer.
  include("${extension}/kit.cmake" OPTIONAL)
endif()

tuff_embed_text(hint_source tuff::grading kHintText
                course/common/hints.md "course/${TUFF_KIT_ASSIGNMENT}/hints.md")
add_library(harness STATIC ${harness_sources} "${hint_source}")
target_include_directories(harness PRIVATE test)
target_link_libraries(harness PRIVATE ${imported})

set(suites "")
set(kit_targets engine harness)
foreach(task IN LISTS TUFF_KIT_TASKS)
  set(source_of_suite "${root}/test/grading/${task}_test.cpp")
  set(source_of_hidden "${root}/test/grading/hidden/${task}_test.cpp")
  foreach(kind suite hidden)
    if(EXISTS "${source_of_${kind}}")
      set(name ${kind}_${task})
      add_library(${name} OBJECT "${source_of_${kind}}")
      target_include_directories(${name} PRIVATE test)
      target_link_libraries(${name} PRIVATE GTest::gtest)
      set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
      list(APPEND kit_targets ${name})
      string(APPEND suites "\"${name}\": \"$<TARGET_OBJECTS:${name}>;$<TARGET_FILE:harness>\",")
    endif()
  endforeach()
endforeach()

set(workload "${root}/test/grading/leaderboards/${TUFF_KIT_ASSIGNMENT}.cpp")
if(EXISTS "${workload}")
  add_library(leaderboard OBJECT "${workload}" "${root}/test/grading/leaderboards/workload.cpp")
  target_include_directories(leaderboard PRIVATE test .)
  string(APPEND suites "\"leaderboard\": \"$<TARGET_OBJECTS:leaderboard>\",")
endif()

tuff_find_programs(programs shared_sources ${TUFF_KIT_ASSIGNMENT})
list(REMOVE_ITEM shared_sources ${left_out})
foreach(name IN LISTS programs)
  add_library(own_${name} STATIC examples/${TUFF_KIT_ASSIGNMENT}/${name}.cpp ${shared_sources})
  target_include_directories(own_${name} PRIVATE .)
  string(APPEND suites "\"own_${name}\": \"$<TARGET_FILE:own_${name}>\",")
endforeach()

file(GLOB demo_sources "${root}/examples/demo/*.cpp" "${root}/src/database/sample_database.cpp"
     "${root}/src/execution/optimizer/rules/fuse_sort_and_limit.cpp"
     "${root}/src/execution/optimizer/rules/push_down_predicates.cpp"
     "${root}/src/execution/optimizer/*.cpp")
list(REMOVE_ITEM demo_sources ${left_out} "${root}/src/execution/optimizer/optimizer.cpp")
add_library(demo STATIC ${demo_sources})

# `make shell` installs libedit and CLI11, so they are not looked for before it has been asked for.
set(shell "")
if("shell" IN_LIST TUFF_KIT_WANTED OR LIBEDIT_LIBRARY)
  include(third_party/shell.cmake)
  tuff_embed_tree_picture(picture_source)
  add_library(shell STATIC ${upper_sources} "${picture_source}")
  target_link_libraries(shell PRIVATE CLI11::CLI11 libedit::edit)
  target_compile_definitions(shell PRIVATE TUFF_VERSION="handout")
  set_target_properties(shell PROPERTIES UNITY_BUILD_BATCH_SIZE 24)
  set(shell "$<TARGET_FILE:shell>;${middle};${LIBEDIT_LIBRARY};${TUFF_ICONV_LIBRARIES}")
endif()

# A library outside the compiler's own folders needs -isystem to compile, and -rpath to run.
set(libraries "$<TARGET_FILE:engine>")
set(library_includes "")
foreach(library IN LISTS imported)
  get_target_property(file ${library} LOCATION)
  list(APPEND libraries "${file}")
endforeach()
foreach(library IN LISTS imported ITEMS SQLite3::SQLite3)
  get_target_property(folders ${library} INTERFACE_INCLUDE_DIRECTORIES)
  if(folders)
    list(APPEND library_includes ${folders})
  endif()
endforeach()
list(REMOVE_DUPLICATES library_includes)
list(REMOVE_ITEM library_includes ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
list(TRANSFORM library_includes PREPEND -isystem)
set(run_paths ${libraries} ${middle} ${LIBEDIT_LIBRARY} ${TUFF_ICONV_LIBRARIES})
list(FILTER run_paths EXCLUDE REGEX "^(\\$|/usr/lib|/lib)")
list(TRANSFORM run_paths REPLACE "^(.*)/[^/]+$" "-Wl,-rpath,\\1")
list(REMOVE_DUPLICATES run_paths)

# Students' files start with a precompiled header, which must be made with their very flags.
get_directory_property(options COMPILE_OPTIONS)
get_directory_property(link_options LINK_OPTIONS)
separate_arguments(user_flags UNIX_COMMAND "${CMAKE_CXX_FLAGS}")
separate_arguments(user_link_flags UNIX_COMMAND "${CMAKE_EXE_LINKER_FLAGS}")
separate_arguments(compiler_arguments UNIX_COMMAND "${CMAKE_CXX_COMPILER_ARG1}")
set(compiler "${CMAKE_CXX_COMPILER}" ${compiler_arguments})
if(TUFF_KIT_FLAVOUR STREQUAL "debuggable")
  set(debug_level -g)
else()
  set(debug_level -g1) # Only the lines, which is all that a report needs.
endif()
set(plain_flags ${user_flags} -std=c++20 ${debug_level} -O0 ${options} "-I${root}/src/include"
    ${library_includes} "-D$<JOIN:$<TARGET_PROPERTY:engine,COMPILE_DEFINITIONS>,$<SEMICOLON>-D>")
set(flags ${plain_flags} ${student_flags})
add_custom_command(OUTPUT prelude.h.gch
  COMMAND "${compiler}" "${flags}" ${gcc_speed_flags}
          -c -x c++-header prelude.h -o prelude.h.gch
  COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(prelude DEPENDS prelude.h.gch)

# Nobody reads the warnings of supplied code.
foreach(target IN LISTS kit_targets)
  target_compile_options(${target} PRIVATE -w ${gcc_speed_flags})
endforeach()

# Targets that are named one by one are built one by one, so the grader asks for them through this.
add_custom_target(wanted)
add_dependencies(wanted ${TUFF_KIT_WANTED})
if(middle_layers AND ("demo" IN_LIST TUFF_KIT_WANTED OR "shell" IN_LIST TUFF_KIT_WANTED))
  add_dependencies(wanted middle)
endif()

file(GENERATE OUTPUT kit.json CONTENT "{
  ${suites}
  \"harness\": \"$<TARGET_FILE:harness>\",
  \"demo\": \"$<TARGET_FILE:demo>;${middle}\",
  \"shell\": \"${shell}\",
  \"compiler\": \"${compiler}\",
  \"compile_flags\": \"${flags}\",
  \"plain_flags\": \"${plain_flags}\",
  \"system_includes\": \"${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES}\",
  \"speed_flags\": \"${gcc_speed_flags}\",
  \"test_flags\": \"-I${root}/test\",
  \"link_flags\": \"${user_link_flags};${link_options};${run_paths};-pthread\",
  \"libraries\": \"${libraries}\"
}")
