# The commands of the assignment. `make help` lists them.

include build_support/common.mk
$(call text_variables,TASK TEST CASE)

STUDENT := $(PYTHON) -m tuff_course.student
YOUR_FILES := @STUDENT_FILES@

.PHONY: all check-tests check-valgrind check-clang-tidy watch replay demo submit check-format \
        format shell compile_commands.json clean help packages

## all: Build the tests (the default)
## watch: Test a task whenever you save one of its files
## demo: Run sample plans on your code
## submit: Pack your files into build/submission.zip
all watch demo submit: packages
	@$(STUDENT) $@

## check-tests: Grade your work, and write build/results.json
## check-tests TASK=@FIRST_TASK@: Run one task's tests, without Valgrind and clang-tidy
## check-valgrind [TASK=name]: Show every leak and memory error
## check-clang-tidy [TASK=name]: Show every finding of clang-tidy
check-tests check-valgrind check-clang-tidy: packages
	@$(STUDENT) $@ --task="$$TASK"

## replay TEST=name [CASE=token]: Run one test again; add GDB=1 or VALGRIND=1
replay: packages
	@$(if $(filter 1,$(GDB)),$(NEED) debug)
	@$(STUDENT) $@ --test="$$TEST" --case="$$CASE" \
	  $(if $(filter 1,$(GDB)),--gdb) $(if $(filter 1,$(VALGRIND)),--valgrind)

## shell: Run SQL on your code, with a sample database
shell: packages
	@$(NEED) shell
	@$(STUDENT) $@

## check-format: Check the layout of your files (not graded)
check-format:
	@$(NEED) format
	@clang-format --dry-run --Werror $(YOUR_FILES)

## format: Lay out your files
format:
	@$(NEED) format
	@clang-format -i $(YOUR_FILES)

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
