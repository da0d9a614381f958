"""Grading a whole class: from a download of submissions to gradebooks."""
