# The commands of the repository. `make help` lists them.

ASSIGNMENT ?= executors
SANDBOX ?= auto
PREFIX ?= /usr/local
SUITES ?= ../shared
FUZZ_SECONDS ?= 60
TOOLCHAINS ?= build/toolchains
JOBS ?= $(shell nproc)

include build_support/common.mk
$(call text_variables,ASSIGNMENT SUBMISSION TASK MISTAKE SAMPLE SEED SUITES SANDBOX \
  SUBMISSIONS PLATFORM GRADEBOOK OUTPUT SHARD SUITE ONLY PREFIX TOOLCHAINS)

COURSE := $(PYTHON) -m tuff_course.instructor --assignment="$$ASSIGNMENT"
CTEST := ctest --parallel $(JOBS) --output-on-failure --no-tests=error --progress
CPP_FILES := find src test build_support examples course bench fuzz -name '*.h' -print0 -o -name '*.cpp' -print0

# Each kind of build has its own folder below build/.
OPTIONS_release := -DCMAKE_BUILD_TYPE=Release
OPTIONS_package := -DCMAKE_BUILD_TYPE=Release -DTUFF_BUILD_TESTS=OFF
OPTIONS_debug := -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-g -Og' -DTUFF_WERROR=ON
OPTIONS_sanitize := -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-g1 -Og' \
                    -DTUFF_SANITIZERS=address,undefined
OPTIONS_threads := -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-g1 -Og' -DTUFF_SANITIZERS=thread
OPTIONS_tidy := -DCMAKE_BUILD_TYPE=Debug -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
OPTIONS_clang := -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_COMPILER=clang++ -DTUFF_WERROR=ON \
                 -DCMAKE_UNITY_BUILD=OFF
OPTIONS_fuzz := -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-g1 -O1' \
                -DCMAKE_CXX_COMPILER=clang++ -DTUFF_SANITIZERS=fuzzer-no-link,address,undefined
configure = $(NEED) shell $(if $(filter package,$(1)),,sqltest) && \
            cmake -S . -B build/$(1) -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=24 \
                  -DCMAKE_TARGET_MESSAGES=OFF -DTUFF_BUILD_TESTS=ON $(OPTIONS_$(1)) >/dev/null
build = $(call configure,$(1)) && cmake --build build/$(1) --parallel $(JOBS) --target $(2)

.PHONY: all demo handout grade check-tests check-valgrind check-sanitizers check-clang \
        check-grader check-graders check-clang-tidy check-format check-python check-full format \
        bench-loop check-suites check-fuzz check-threads check-durability grade-class \
        merge-class gradescope bench-class bench bench-scale bench-memory install package \
        check-package check-toolchains check-alternatives check-course compile_commands.json \
        clean help

## all: Build the optimised library and the shell, build/bin/tuff (the default)
all:
	@$(NEED) build test
	@$(call build,release,tuff_program)
	@install -D build/release/bin/tuff build/bin/tuff

## install [PREFIX=/usr/local]: Install the shell, the library and its CMake package
install:
	@$(NEED) build
	@$(call build,package,all)
	@cmake --install build/package --prefix "$$PREFIX"

## package: Write the same as build/package/tuff_*.deb
package:
	@$(NEED) build deb
	@$(call build,package,all)
	@cd build/package && cpack

## demo: Run sample plans, generate the handout, grade it blank and solved
demo:
	@$(NEED) build test course
	@$(call build,release,tuff_demo)
	@build/release/bin/tuff_demo
	@$(COURSE) demo

## handout [ASSIGNMENT=name]: Write build/handout/ and its zip
handout:
	@$(NEED) course
	@$(COURSE) handout

## release [ASSIGNMENT=name]: Prove the scores, and then write the handout and the autograder
.PHONY: release
release:
	@$(NEED) build test course grade
	@$(COURSE) release --sandbox="$$SANDBOX"

## grade SUBMISSION=folder-or-zip: Grade one submission into build/results.json
grade:
	@$(NEED) build test course grade
	@$(COURSE) grade --submission="$$SUBMISSION" --sandbox="$$SANDBOX"

## grade-class [SUBMISSIONS=folder-or-zip]: Add to a class and grade it; see docs/class.md
grade-class:
	@$(NEED) build test course grade class
	@$(COURSE) grade-class --submissions="$$SUBMISSIONS" --output="$$OUTPUT" --shard="$$SHARD" \
	  --platform="$$PLATFORM" --gradebook="$$GRADEBOOK" --sandbox="$$SANDBOX" --jobs=$(JOBS)

## merge-class: Write the feedback and the gradebooks from what has been graded
merge-class:
	@$(NEED) course class
	@$(COURSE) merge-class --submissions="$$SUBMISSIONS" --output="$$OUTPUT" \
	  --platform="$$PLATFORM" --gradebook="$$GRADEBOOK"

## similarity [EARLIER=folder:folder]: List the pairs of a graded class that share code
## export-sources [EARLIER=folder:folder]: Write its sources for JPlag, Dolos and MOSS
## bypasses: List its NOLINT comments, and other ways round a check
.PHONY: talks check-talks similarity export-sources bypasses bench-similarity
$(call text_variables,EARLIER)
similarity export-sources bypasses:
	@$(NEED) course
	@$(COURSE) $@ --output="$$OUTPUT" --earlier="$$EARLIER"

## talks [SEED=word]: Write a sheet for a talk with each student of a graded class, and the answers
talks:
	@$(NEED) build test course grade
	@$(COURSE) talks --output="$$OUTPUT" --seed="$$SEED" --sandbox="$$SANDBOX" --jobs=$(JOBS)

## gradescope: Write the autograder's zip
gradescope:
	@$(NEED) course
	@$(COURSE) gradescope

## check-tests: Run the C++ tests and the tests of the course tools
check-tests:
	@$(NEED) build test course grade class pytest
	@$(NEED) browser || echo 'Without Chromium, the tests of the web pages are skipped.'
	@$(call build,debug,all)
	@rm -f build/debug/ctest.xml build/debug/pytest.xml
	@status=0; \
	$(CTEST) --test-dir build/debug --output-junit ctest.xml || status=1; \
	$(PYTHON) -m pytest test/tools --quiet --junit-xml=build/debug/pytest.xml || status=1; \
	$(COURSE) tally --report=build/debug/ctest.xml --report=build/debug/pytest.xml && exit $$status

## check-valgrind: Run the C++ tests under Valgrind
check-valgrind:
	@$(NEED) build test
	@$(call build,debug,build-tests)
	@find build/debug/test -maxdepth 1 -type f -executable -print0 | \
	TUFF_LIGHT=1 GTEST_BRIEF=1 xargs -0 -t -n 1 -P $(JOBS) valgrind --quiet --error-exitcode=1 \
	  --leak-check=full --child-silent-after-fork=yes --suppressions=build_support/valgrind.supp

## check-sanitizers: Run the C++ tests under ASan and UBSan
check-sanitizers:
	@$(NEED) build test
	@$(call build,sanitize,build-tests)
	@$(CTEST) --test-dir build/sanitize

## check-threads: Run the tests that use threads under ThreadSanitizer
check-threads:
	@$(NEED) build test
	@$(call build,threads,unit_buffer unit_index unit_database)
	@TSAN_OPTIONS=halt_on_error=1 setarch -R build/threads/test/unit_index --gtest_brief=1 \
	  --gtest_filter='*RealThreads*'
	@for program in unit_buffer unit_database; do \
	  TSAN_OPTIONS=halt_on_error=1 setarch -R build/threads/test/$$program --gtest_brief=1 \
	    --gtest_filter='-Sample*:Steady*' || exit 1; \
	done

## check-durability: Crash in 100,000 states, kill -9 100 times, update a million times
check-durability:
	@$(NEED) build test
	@$(call build,debug,unit_recovery unit_database)
	@TUFF_FULL=1 build/debug/test/unit_recovery --gtest_brief=1
	@TUFF_FULL=1 build/debug/test/unit_database --gtest_brief=1 --gtest_filter='Steady*'

## check-clang: Build file by file with Clang, and run the C++ tests
check-clang:
	@$(NEED) build test clang
	@$(call build,clang,all)
	@$(CTEST) --test-dir build/clang

## check-package: Build examples/embed against the .deb, and through FetchContent
check-package: package
	@$(NEED) pytest git
	@$(PYTHON) -m pytest test/tools/slow_packaging.py --quiet

## check-toolchains [ONLY=name]: Test with old, new and ARM tools, which are kept in TOOLCHAINS=
check-toolchains:
	@$(NEED) course
	@$(PYTHON) test/toolchains/check_toolchains.py --folder="$$TOOLCHAINS" --only="$$ONLY" \
	  --jobs=$(JOBS)

## check-grader: Grade the known solutions; narrow with TASK=, MISTAKE= or SAMPLE= and SEED=
check-grader:
	@$(NEED) build test course
	@$(COURSE) check-grader --task="$$TASK" --mistake="$$MISTAKE" \
	  --sample="$${SAMPLE:-0}" --seed="$$SEED"

## check-graders: The same for every assignment
check-graders:
	@for settings in course/*/assignment.toml; do \
	  $(MAKE) check-grader ASSIGNMENT="$$(basename "$$(dirname "$$settings")")" || exit 1; \
	done

## check-seeds: Try the races among the wrong solutions under 20 seeds, and right solutions under 100
.PHONY: check-seeds
check-seeds:
	@$(NEED) build test course pytest debug
	@$(PYTHON) -m pytest test/tools/slow_seeds.py --quiet

## check-course: Go through the real term as a student, and add a task as an instructor
check-course:
	@$(NEED) build test course grade pytest
	@$(call build,debug,tuff_program)
	@$(PYTHON) -m pytest test/tools/slow_course.py --quiet

## check-alternatives: Run the sqllogictest cases on an engine made of the alternative solutions
check-alternatives:
	@$(NEED) build test shell sqltest pytest
	@$(PYTHON) -m pytest test/tools/slow_alternatives.py --quiet

## check-talks: Make the sheets of a small class for each assignment, and print them in Chromium
check-talks:
	@$(NEED) build test course grade pytest browser
	@$(PYTHON) -m pytest test/tools/slow_talks.py --quiet

## check-suites [SUITES=folder]: Run the public suites: sqllogictest, csv-spectrum, TPC-H
check-suites:
	@if [ ! -d "$$SUITES" ]; then echo "Skipped: there is no folder $$SUITES."; else \
	  $(NEED) build test && $(call build,release,tuff_program sqllogictest) && \
	  $(PYTHON) test/suites/check_suites.py "$$SUITES" build/release/bin; fi

## check-fuzz [FUZZ_SECONDS=60]: Run each fuzzer under ASan and UBSan
check-fuzz:
	@$(NEED) build test clang fuzz
	@$(call build,fuzz,fuzzers)
	@sh fuzz/run.sh build/fuzz/fuzz $(FUZZ_SECONDS)

## check-clang-tidy: Lint all C++ code, in unity batches
check-clang-tidy:
	@$(NEED) build test grade
	@$(call configure,tidy)
	@sed -n 's/^ *"file": "\(.*\)",\{0,1\}$$/\1/p' build/tidy/compile_commands.json | \
	xargs -d '\n' -n 1 -P $(JOBS) clang-tidy --quiet -p build/tidy --config-file=.clang-tidy \
	  --extra-arg=-fno-caret-diagnostics

## check-format: Check the layout of all C++ code
check-format:
	@$(NEED) format
	@$(CPP_FILES) | xargs -0 clang-format --dry-run --Werror

## format: Lay out all C++ code
format:
	@$(NEED) format
	@$(CPP_FILES) | xargs -0 clang-format -i

## check-python: Run flake8 on all Python code, and mypy on all but the tests
check-python:
	@$(NEED) course class style
	@$(PYTHON) -m flake8 --config=build_support/lint.cfg build_support bench test/tools \
	  test/suites test/toolchains
	@$(PYTHON) -m mypy --config-file=build_support/lint.cfg build_support/tuff_course bench \
	  test/suites test/toolchains

## check-full: Run every check above
check-full: check-format check-python check-tests check-clang-tidy check-graders \
            check-sanitizers check-threads check-durability check-valgrind check-clang \
            check-package check-suites check-fuzz check-toolchains check-alternatives check-talks \
            check-course check-seeds

## bench [SUITE=folder] [ONLY=name]: Time Tuff beside SQLite and, on a suite, PostgreSQL
bench:
	@$(NEED) build test
	@$(call build,release,bench_worker)
	@$(PYTHON) bench/speed.py build/release/bin/bench_worker --suite="$$SUITE" --only="$$ONLY"

## bench-scale: Compare time and memory at ten times the rows
bench-scale:
	@$(NEED) build test
	@$(call build,release,bench_worker)
	@$(PYTHON) bench/scale.py build/release/bin/bench_worker

## bench-memory: Sort, join and group ten times more than the memory limit
bench-memory:
	@$(NEED) build test
	@$(call build,release,tuff_program)
	@$(PYTHON) bench/memory.py build/release/bin/tuff

## bench-pool: Time the buffer pool's hits, and count each policy's misses
.PHONY: bench-pool
bench-pool:
	@$(NEED) build test
	@$(call build,release,bench_pool)
	@build/release/bin/bench_pool

## bench-loop [ASSIGNMENT=name] [TASK=name]: Time the student's loop against its targets
bench-loop:
	@$(NEED) build test course
	@$(PYTHON) bench/loop.py --assignment="$$ASSIGNMENT" --task="$$TASK"

## bench-class [COUNT=100]: Grade a generated class twice, and check every score
bench-class:
	@$(NEED) build test course grade class perf
	@$(PYTHON) bench/generated_class.py --assignment="$$ASSIGNMENT" --count=$(or $(COUNT),100)

## bench-similarity [COUNT=500]: Measure make similarity on copies and on independent solutions
bench-similarity:
	@$(NEED) course
	@$(PYTHON) bench/similarity.py --assignment="$$ASSIGNMENT" --count=$(or $(COUNT),500)

## compile_commands.json: Tell an editor how each file is compiled
compile_commands.json:
	@$(NEED) build test shell sqltest
	@$(LIST_COMPILE_COMMANDS)

## clean: Remove what was compiled; handouts stay, since one may hold work
clean:
	rm -rf $(addprefix build/,bin release debug sanitize threads clang fuzz tidy grader mypy \
	  package presets editor traces)

## help: Show this list
help:
	@$(SHOW_HELP)
