"""The commands behind the Makefile of the repository. Never part of a handout."""
