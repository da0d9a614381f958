# How every target is compiled and linked. The repository and the handout share this file.

option(TUFF_WERROR "Treat warnings as errors" OFF)
set(TUFF_SANITIZERS "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Debug CACHE STRING "Debug turns on logging and the contract checker" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF) # There are none, and the scan needs one more tool.

# A library must match the headers that the compiler sees. So, unless CMAKE_PREFIX_PATH has it,
# look first beside those headers (CPATH and CXXFLAGS add to them), and then beside the compiler.
# The last resort is an active conda environment. build_support/packages.sh looks in all of these.
set(own_folders ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES} "${CMAKE_CXX_COMPILER}")
list(FILTER own_folders INCLUDE REGEX "./(include|bin/[^/]+)$")
list(TRANSFORM own_folders REPLACE "/(include|bin/[^/]+)$" "")
list(PREPEND CMAKE_SYSTEM_PREFIX_PATH ${own_folders})
list(APPEND CMAKE_SYSTEM_PREFIX_PATH $ENV{CONDA_PREFIX})

add_compile_options(-Wall -Wextra -Wpedantic)
# A new kind of plan or expression does not compile until every switch over the kinds has its case.
add_compile_options(-Werror=switch)
# Messages name src/type/value.cpp, wherever the project was unpacked.
add_compile_options("-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=")
# ARM would compute a * b + c with one rounding, and so give other results than x86-64 does.
add_compile_options(-ffp-contract=off)
if(TUFF_WERROR)
  add_compile_options(-Werror)
endif()
if(CMAKE_BUILD_TYPE STREQUAL "Debug")
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    add_compile_options(-gdwarf-4) # Valgrind 3.19 cannot read Clang's DWARF 5.
  endif()
endif()
if(TUFF_SANITIZERS)
  add_compile_options(-fsanitize=${TUFF_SANITIZERS} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${TUFF_SANITIZERS})
endif()

find_program(TUFF_CCACHE ccache)
if(TUFF_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER "${TUFF_CCACHE}")
endif()

# The fastest linker that this compiler can drive: GCC 11 does not know mold.
include(CheckLinkerFlag)
foreach(linker mold gold)
  check_linker_flag(CXX -fuse-ld=${linker} TUFF_HAVE_${linker})
  if(TUFF_HAVE_${linker})
    add_link_options(-fuse-ld=${linker})
    break()
  endif()
endforeach()
