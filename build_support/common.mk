# What the Makefiles of the repository and of the handout share.

# Debian's python3-* packages belong to this interpreter, whichever is first on the PATH.
# A system that has none there uses the one on the PATH.
PYTHON ?= $(or $(wildcard /usr/bin/python3),python3)
export PYTHON
export PYTHONPATH := build_support

# Run through sh, because some unzip programs drop the permission to execute.
NEED := sh build_support/packages.sh

MAKEFLAGS += --no-print-directory --no-builtin-rules
.NOTPARALLEL:

# What the user types reaches a recipe as "$$NAME", and neither make nor the shell interprets it.
MAKEOVERRIDES :=
define as_text
override $(1) := $$(value $(1))
export $(1)
endef
text_variables = $(foreach name,$(1),$(eval $(call as_text,$(name))))

# Describes a build of one file at a time, which is what editors need.
LIST_COMPILE_COMMANDS := cmake -S . -B build/editor >/dev/null && \
                         cp build/editor/compile_commands.json .

# Prints the "## target: text" comments of the Makefile.
SHOW_HELP := awk -F ': ' '/^\#\# / { printf "  make %-40s %s\n", substr($$1, 4), $$2 }' Makefile
