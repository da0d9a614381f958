"""Turns a solution into a score: compile, test, Valgrind, clang-tidy, report."""
