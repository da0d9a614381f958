"""Solutions that are written as edits of the reference.

The wrong ones are in course/<assignment>/wrong/<task>.toml, and the right ones in right.toml.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ..assignment import Task
from ..errors import CourseError, unknown_name
from ..grading.results import Verdict
from ..settings import Settings
from ..solution import Solution
from .course import Course
from .repository import read_toml


@dataclass(frozen=True)
class Mistake:
    task: Task
    name: str
    description: str
    solution: Solution  # The reference with the mistake made in it.
    verdict: Verdict
    hints: tuple[str, ...]  # The ids of the hints that count as naming it.
    reads_unset_memory: bool  # Then which tests it passes is up to chance.


def load_mistakes(course: Course) -> list[Mistake]:
    """Returns the whole bank, in the order of the tasks. An edit that is stale is an error."""
    names = [task.name for task in course.assignment.tasks]
    banks = {path.stem: path for path in course.folder.glob("wrong/*.toml")}
    for name, path in banks.items():
        is_left_out = (course.root / "test" / "grading" / f"{name}_test.cpp").exists()
        if name not in names and not is_left_out:
            raise CourseError(f"{path}: {unknown_name('task', name, names)}")

    reference = course.reference()
    mistakes: dict[tuple[Task, str], Mistake] = {}
    for task in (task for task in course.assignment.tasks if task.name in banks):
        bank = read_toml(course.root, banks[task.name].relative_to(course.root).as_posix())
        bank.allow_only("mistake")
        for entry in bank.tables("mistake"):
            mistake = _parse_mistake(entry, task, reference)
            if mistakes.setdefault((task, mistake.name), mistake) is not mistake:
                entry.fail("an earlier mistake has the same name")
    return list(mistakes.values())


def load_variants(course: Course) -> dict[str, Solution]:
    """Returns the right solutions that make other decisions than the reference, by name."""
    path = course.folder / "right.toml"
    if not path.exists():
        return {}
    settings = read_toml(course.root, path.relative_to(course.root).as_posix())
    settings.allow_only("variant")
    variants: dict[str, Solution] = {}
    for entry in settings.tables("variant"):
        entry.allow_only("name", "description", "edits")
        if (name := entry.word("name", "[a-z0-9_-]+")) in variants:
            entry.fail("an earlier variant has the same name")
        owner, files = course.assignment.name, course.assignment.files
        variants[name] = _edited(course.reference(), entry, owner, files)
    return variants


def _edited(reference: Solution, entry: Settings, owner: str, files: Sequence[str]) -> Solution:
    texts = dict(reference.texts)
    for edit in entry.tables("edits"):
        edit.allow_only("file", "old", "new")
        if (path := edit.text("file")) not in files:
            edit.fail(unknown_name(f"file of {owner}", path, files))
        if (count := texts[path].count(old := edit.text("old"))) != 1:
            edit.fail(f"'old' must occur once in {path}, but occurs {count} times: {old!r}")
        texts[path] = texts[path].replace(old, edit.text("new"))
    return Solution(texts)


def _parse_mistake(entry: Settings, task: Task, reference: Solution) -> Mistake:
    entry.allow_only("name", "description", "edits", "verdict", "hints", "reads_unset_memory")
    verdicts = {verdict.value: verdict for verdict in Verdict}
    if (verdict := entry.text("verdict")) not in verdicts:
        entry.fail(unknown_name("verdict", verdict, verdicts))
    return Mistake(
        task=task,
        name=entry.word("name", "[a-z0-9_-]+"),
        description=entry.text("description"),
        solution=_edited(reference, entry, task.name, task.files),
        verdict=verdicts[verdict],
        hints=entry.texts("hints"),
        reads_unset_memory=entry.flag("reads_unset_memory"),
    )
