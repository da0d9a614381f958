"""The commands behind the Makefile of the handout."""
