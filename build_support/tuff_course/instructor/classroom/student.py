"""A student, as a download or the roster knows them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Student:
    name: str
    student_id: str = ""
    email: str = ""
    canvas_id: str = ""
    moodle_participant: str = ""  # It holds for one assignment only.
    moodle_folder: str = ""  # The number in a folder's name, if that is or may be a team's.

    @property
    def known_as(self) -> str:
        """What tells this student from a namesake, if anything does."""
        return self.student_id or self.email or self.canvas_id or self.moodle_participant
