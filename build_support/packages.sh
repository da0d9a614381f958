#!/bin/sh
# Installs the system packages that are missing, and says why each is needed.
# With nothing missing it prints nothing and starts no package manager.
#
# Usage: build_support/packages.sh GROUP...    (the first column below)
set -eu

PYTHON=${PYTHON:-/usr/bin/python3}

# Group, Debian package, how to tell that it is there, and what it is for.
PACKAGES='
build   g++             compiler:c++             compiles the code
build   make            command:make             runs the build
build   cmake           command:cmake            describes the build
build   libfmt-dev      header:fmt/core.h        formats messages
build   libxxhash-dev   header:xxhash.h          hashes keys and checksums pages
test    libgtest-dev    header:gtest/gtest.h     is the test framework
test    libgmock-dev    header:gmock/gmock.h     has the matchers that tests use
test    libsqlite3-dev  header:sqlite3.h         gives the expected results of random plans
test    python3         python:                  runs the grader
test    binutils        command:addr2line        finds the line of a crash
test    util-linux      command:prlimit          limits the memory of a test
test    valgrind        command:valgrind         finds leaks and memory errors
test    clang-tidy      command:clang-tidy       finds likely bugs
shell   libedit-dev     header:histedit.h        edits lines in the shell
shell   libcli11-dev    header:CLI/CLI.hpp       reads the arguments of the shell
sqltest libmd-dev       header:md5.h             hashes results for sqllogictest
python  python3         python:                  runs the commands of a handout
course  python3         python:                  generates the handout
course  python3-tomli   module:tomllib,tomli     reads assignment.toml before Python 3.11
course  tzdata          zones:                   knows the time zone of a due date
grade   bubblewrap      command:bwrap            hides the machine from a submission
grade   libseccomp-dev  header:seccomp.h         limits the system calls of a submission
class   python3-yaml    module:yaml              reads the names in a Gradescope export
pytest  python3-pytest  module:pytest            tests the course tools
browser chromium        command:chromium         shows the web pages to their tests
browser chromium-driver command:chromedriver     lets the tests control Chromium
browser python3-selenium module:selenium         is how they speak to it
deb     dpkg-dev        command:dpkg-shlibdeps   finds what the .deb depends on
deb     file            command:file             tells programs from other files for that
git     git             command:git              serves the sources to FetchContent
format  clang-format    command:clang-format     checks the layout of C++
style   python3-flake8  module:flake8            checks the style of Python
style   python3-mypy    module:mypy              checks the types of Python
clang   clang           command:clang++          is the second compiler
fuzz    libclang-rt-dev fuzzer:                  has libFuzzer and the sanitizers of Clang
arm     g++-aarch64-linux-gnu command:aarch64-linux-gnu-g++ compiles for ARM
arm     qemu-user       command:qemu-aarch64     runs ARM programs
perf    linux-perf      command:perf             counts the processor time of grading a class
debug   gdb             command:gdb              steps through a test
'

# Tells whether one of the folders in the list $1, which colons separate, holds the path $2.
any_holds() {
  rest=$1:
  while [ -n "$rest" ]; do
    [ -z "${rest%%:*}" ] || [ ! -e "${rest%%:*}/$2" ] || return 0
    rest=${rest#*:}
  done
  return 1
}

# Looks where CMake does. Only if that fails does it take the time to ask the compiler.
has_header() {
  prefixes=/usr:/usr/local:${CMAKE_PREFIX_PATH-}:${CONDA_PREFIX-}
  prefixes=$prefixes:${fmt_ROOT-}:${GTest_ROOT-}:${SQLite3_ROOT-}:${CLI11_ROOT-}
  any_holds "$prefixes" "include/$1" && return
  any_holds "${CPATH-}:${CPLUS_INCLUDE_PATH-}:${CMAKE_INCLUDE_PATH-}" "$1" && return
  for program in "${CXX:-c++}" cmake; do
    program=$(command -v "$program") && any_holds "${program%/*}" "../include/$1" && return
  done
  # shellcheck disable=SC2086 # Both variables may hold several words.
  printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | ${CXX:-c++} ${CXXFLAGS-} -E -x c++ -
}

is_present() {
  name=${1#*:}
  case $1 in
    command:*) command -v "$name" ;;
    compiler:*) name=${CXX:-$name} && command -v "${name%% *}" ;;
    python:*) command -v "$PYTHON" ;;
    fuzzer:*) ls "$(clang++ --print-runtime-dir)"/libclang_rt.fuzzer* ;;
    zones:*) "$PYTHON" -c 'import zoneinfo; zoneinfo.ZoneInfo("Europe/Paris")' ;;
    header:*) has_header "$name" ;;
    module:*) "$PYTHON" -c 'import importlib.util as u, sys
sys.exit(not any(map(u.find_spec, sys.argv[1].split(","))))' "$name" ;;
  esac >/dev/null 2>&1
}

fail() {
  echo "error: $1" >&2
  exit 1
}

[ $# -gt 0 ] || fail "name the groups to install, as in: $0 build test"
for group in "$@"; do
  case $PACKAGES in *"
$group "*) ;; *) fail "unknown group of packages '$group'" ;; esac
done

missing=''
while read -r group package probe purpose; do
  case " $* " in *" $group "*) ;; *) continue ;; esac
  case "$missing " in *" $package "*) continue ;; esac
  if [ -n "$package" ] && ! is_present "$probe"; then
    [ -n "$missing" ] || echo 'These packages are missing:'
    printf '  %-16s %s\n' "$package" "$purpose"
    missing="$missing $package"
  fi
done <<END
$PACKAGES
END
[ -n "$missing" ] || exit 0

command -v apt-get >/dev/null ||
  fail "this system has no apt-get; install its equivalents of:$missing"
as_root=''
if [ "$(id -u)" -ne 0 ]; then
  command -v sudo >/dev/null || fail "ask an administrator to run: apt-get install$missing"
  as_root=sudo
fi

echo "Installing them with ${as_root:+sudo }apt-get."
# One unreachable source fails the update, though the others may have all that is needed.
$as_root apt-get update -qq || echo 'warning: some package lists could not be updated' >&2
# shellcheck disable=SC2086 # The list is meant to be split.
$as_root env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends $missing >/dev/null ||
  fail "could not install:$missing"
