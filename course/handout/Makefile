# The commands of the course. `make help` lists them.

include build_support/common.mk
# An ASSIGNMENT in the environment may be meant for something else, such as the instructor's make.
ONLY_IF_HELD := $(if $(filter environment,$(origin ASSIGNMENT)),--only-if-held)
$(call text_variables,ASSIGNMENT TASK TEST CASE HANDOUT WITHOUT)

STUDENT := $(PYTHON) -m tuff_course.student --assignment="$$ASSIGNMENT" $(ONLY_IF_HELD)
ONE_TEST = --test="$$TEST" --case="$$CASE" \
           $(if $(filter 1,$(GDB)),--gdb) $(if $(filter 1,$(VALGRIND)),--valgrind)

.PHONY: all check-tests check-valgrind check-clang-tidy watch replay check-my-tests demo shell \
        submit leaderboard update version check-format format compile_commands.json clean help \
        packages workbench check-threads

## all: Build the tests (the default)
## watch: Test a task whenever you save one of its files
## submit: Pack your files into build/submission.zip
## leaderboard: Count the work that your code does, as the leaderboard will
## check-threads: Run your code on real threads under ThreadSanitizer (not graded)
all watch submit leaderboard check-threads: packages
	@$(STUDENT) $@

## check-tests: Grade your work, and write build/results.json
## check-tests TASK=name: Run one task's tests, without Valgrind and clang-tidy
## check-valgrind [TASK=name]: Show every leak and memory error
## check-clang-tidy [TASK=name]: Show every finding of clang-tidy
check-tests check-valgrind check-clang-tidy: packages
	@$(STUDENT) $@ --task="$$TASK"

## replay TEST=name [CASE=token]: Run one test again; add GDB=1 or VALGRIND=1
## check-my-tests [TEST=name]: Run your own tests in test/mine/, which earn no points
replay check-my-tests: packages
	@$(if $(filter 1,$(GDB)),$(NEED) debug)
	@$(STUDENT) $@ $(ONE_TEST)

## demo [WITHOUT=task,task]: Show examples that run on your code
## shell [WITHOUT=task,task]: Run SQL on your code, with a sample database
## workbench: Call your code by hand and see its state, if the assignment has a workbench
demo shell workbench: packages
	@$(if $(filter shell,$@),$(NEED) shell)
	@$(STUDENT) $@ --without="$$WITHOUT"

## update HANDOUT=file.zip: Take a corrected handout, or the next assignment's
## version: List the assignments in this folder; ASSIGNMENT=name picks one
update version:
	@$(NEED) python
	@$(STUDENT) $@ --handout="$$HANDOUT"

## check-format: Check the layout of your files (not graded)
## format: Lay out your files
check-format format:
	@$(NEED) python format
	@$(STUDENT) $@

## compile_commands.json: Tell your editor how each file is compiled
compile_commands.json: packages
	@$(LIST_COMPILE_COMMANDS)

## clean: Remove everything that was built
clean:
	rm -rf build

## help: Show this list
help:
	@$(SHOW_HELP)

packages:
	@$(NEED) build test
