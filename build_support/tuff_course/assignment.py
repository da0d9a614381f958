"""What students may know of `assignment.toml`: tasks, points, limits and deductions."""

from dataclasses import dataclass

from .errors import CourseError, unknown_name
from .settings import Settings

FULL_MARKS = 100


@dataclass(frozen=True)
class Task:
    name: str
    points: int
    files: tuple[str, ...]
    executor: str  # The class that the factory creates, or "" if the task is no executor.
    needs: tuple[str, ...]  # Earlier tasks whose code this task's tests run.

    @property
    def suite(self) -> str:
        """The name of the task's GoogleTest suite: seq_scan has SeqScanTest."""
        return "".join(word.capitalize() for word in self.name.split("_")) + "Test"

    @property
    def sources(self) -> tuple[str, ...]:
        return tuple(path for path in self.files if path.endswith(".cpp"))

    def file_at(self, path: str) -> str | None:
        """Returns the task's file that `path` names, whichever folder it was compiled in."""
        return next((file for file in self.files if f"/{path}".endswith(f"/{file}")), None)


@dataclass(frozen=True)
class Assignment:
    name: str
    title: str
    tasks: tuple[Task, ...]
    test_seconds: int
    valgrind_seconds: int
    memory_mb: int
    memory_percent: int
    lint_percent: int

    @property
    def files(self) -> tuple[str, ...]:
        """Every file that students edit and submit."""
        return tuple(path for task in self.tasks for path in task.files)

    def task(self, name: str) -> Task:
        for task in self.tasks:
            if task.name == name:
                return task
        raise CourseError(unknown_name("task", name, (task.name for task in self.tasks)))


def parse_assignment(name: str, settings: Settings) -> Assignment:
    """Checks and returns the public settings of an assignment."""
    settings.allow_only("title", "limits", "deductions", "task", "instructor")
    limits = settings.table("limits")
    limits.allow_only("test_seconds", "valgrind_seconds", "memory_mb")
    deductions = settings.table("deductions")
    deductions.allow_only("memory_percent", "lint_percent")
    memory_percent = deductions.integer("memory_percent", 0, 100)

    tasks: list[Task] = []
    for entry in settings.tables("task"):
        tasks.append(_parse_task(entry, tasks))
    if (total := sum(task.points for task in tasks)) != FULL_MARKS:
        settings.fail(f"the tasks' points must add up to {FULL_MARKS}, but add up to {total}")

    return Assignment(
        name=name,
        title=settings.text("title"),
        tasks=tuple(tasks),
        test_seconds=limits.integer("test_seconds", 1, 600),
        valgrind_seconds=limits.integer("valgrind_seconds", 1, 3600),
        memory_mb=limits.integer("memory_mb", 64, 65536),
        memory_percent=memory_percent,
        lint_percent=deductions.integer("lint_percent", 0, 100 - memory_percent),
    )


def _parse_task(entry: Settings, earlier: list[Task]) -> Task:
    entry.allow_only("name", "points", "files", "executor", "needs")
    task = Task(
        name=entry.word("name", "[a-z][a-z0-9_]*"),
        points=entry.integer("points", 1, FULL_MARKS),
        files=entry.paths("files"),
        executor=entry.word("executor", "[A-Z][A-Za-z0-9]*", default=""),
        needs=entry.texts("needs", required=False),
    )
    if not task.sources:
        entry.fail("'files' must hold a .cpp file")
    for other in earlier:
        if other.name == task.name:
            entry.fail("an earlier task has the same name")
        if shared := set(other.files) & set(task.files):
            entry.fail(f"{min(shared)} already belongs to task {other.name}")
    for needed in task.needs:
        if needed not in (names := [other.name for other in earlier]):
            entry.fail("in 'needs': " + unknown_name("earlier task", needed, names))
    return task
