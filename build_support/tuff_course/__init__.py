"""The tools of the course.

Imports point one way: these top modules < `grading` < `student`, `instructor`.
Everything but `instructor` ships in the handout, so students run the instructor's grader.
"""
