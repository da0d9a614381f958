"""What students may know of `assignment.toml`: tasks, points, limits and deductions."""

import re
from dataclasses import dataclass, replace

from . import layers
from .errors import CourseError, unknown_name
from .settings import Settings

FULL_MARKS = 100  # The total of an assignment that states none.
_MOST_POINTS = 100_000
_FORBIDDEN_NAME = re.compile(r"[A-Za-z_][\w*]*(::[\w*]+)*", re.ASCII)  # * is any part of a word.


@dataclass(frozen=True)
class Component:
    """What is compiled and swapped as one: a task's files, and those of tasks that share one."""

    name: str
    files: tuple[str, ...]
    executors: tuple[str, ...]

    @property
    def sources(self) -> tuple[str, ...]:
        return _sources(self.files)


@dataclass(frozen=True)
class Task:
    name: str
    points: int
    files: tuple[str, ...]
    executor: str  # The class that the factory creates, or "" if the task is no executor.
    needs: tuple[str, ...]  # Earlier tasks whose code this task's tests run.
    forbids: tuple[tuple[str, str], ...]  # A name that its code may not use, and the advice.
    component: Component
    extra_credit: bool = False  # Whether its points come on top of the total.
    weights: tuple[tuple[str, int], ...] = ()  # Of tests, by their names within the suite.

    @property
    def suite(self) -> str:
        """The name of the task's GoogleTest suite: seq_scan has SeqScanTest."""
        return "".join(word.capitalize() for word in self.name.split("_")) + "Test"

    @property
    def sources(self) -> tuple[str, ...]:
        return _sources(self.files)

    def weight_of(self, test: str) -> int:
        """Returns the weight of `Suite.Name`. Tests share the task's points by their weights."""
        return dict(self.weights).get(test.partition(".")[2], 1)

    def file_at(self, path: str) -> str | None:
        """Returns the task's file that `path` names, whichever folder it was compiled in."""
        return next((file for file in self.files if f"/{path}".endswith(f"/{file}")), None)


@dataclass(frozen=True)
class Assignment:
    name: str
    title: str
    tasks: tuple[Task, ...]
    runs_over: tuple[str, ...] | None  # The tasks whose stand-ins the tests run; None if unsaid.
    test_seconds: int
    valgrind_seconds: int
    memory_mb: int
    memory_percent: int
    lint_percent: int
    leaderboard: tuple[str, ...] = ()  # The counts by which solutions are ranked.
    top_layer: str = layers.HIGHEST_TESTED  # The tests compile and link no higher one.

    @property
    def total(self) -> int:
        """Full marks. Extra credit can take a score past them."""
        return sum(task.points for task in self.tasks if not task.extra_credit)

    @property
    def files(self) -> tuple[str, ...]:
        """Every file that students edit and submit."""
        return tuple(dict.fromkeys(path for task in self.tasks for path in task.files))

    def task(self, name: str) -> Task:
        for task in self.tasks:
            if task.name == name:
                return task
        raise CourseError(unknown_name("task", name, (task.name for task in self.tasks)))

    def may_run_over(self, task: Task) -> bool:
        """Tells whether the students' tests use the stand-in of `task`, if it has one."""
        if self.runs_over is not None:
            return task.name in self.runs_over or self.is_built_on(task)
        return not any(task.name in own.needs for own in self.tasks)

    def is_built_on(self, task: Task) -> bool:
        """Tells whether `task` is another assignment's, and a part of the tests' engine."""
        is_own = not set(task.component.files).isdisjoint(self.files)
        return not (is_own or task.executor or self.is_below(task))

    def is_below(self, task: Task) -> bool:
        """Tells whether all the code of `task` lies above the layers that the tests link."""
        return set(map(layers.layer_of, task.sources)) <= set(layers.above(self.top_layer))


def parse_assignment(name: str, settings: Settings) -> Assignment:
    """Checks and returns the public settings of an assignment."""
    settings.allow_only(
        "title", "total", "top_layer", "runs_over", "forbids", "leaderboard", "limits",
        "deductions", "task", "instructor",
    )
    limits = settings.table("limits")
    limits.allow_only("test_seconds", "valgrind_seconds", "memory_mb")
    deductions = settings.table("deductions")
    deductions.allow_only("memory_percent", "lint_percent")
    memory_percent = deductions.integer("memory_percent", 0, 100)

    forbidden = _parse_forbidden(settings)
    tasks: list[Task] = []
    for entry in settings.tables("task"):
        task = _parse_task(entry, tasks)
        tasks.append(replace(task, forbids=task.forbids + forbidden))
    total = settings.integer("total", 1, _MOST_POINTS, default=FULL_MARKS)
    if (found := sum(task.points for task in tasks if not task.extra_credit)) != total:
        settings.fail(
            f"the tasks' points must add up to {total}, but add up to {found}. Extra credit does "
            f"not count. If {found} is meant, write `total = {found}` below the title"
        )

    says_runs_over = "runs_over" in settings.values
    return Assignment(
        name=name,
        title=settings.text("title"),
        tasks=tuple(replace(task, component=_component_of(task, tasks)) for task in tasks),
        runs_over=settings.texts("runs_over", required=False) if says_runs_over else None,
        test_seconds=limits.integer("test_seconds", 1, 600),
        valgrind_seconds=limits.integer("valgrind_seconds", 1, 3600),
        memory_mb=limits.integer("memory_mb", 64, 65536),
        memory_percent=memory_percent,
        lint_percent=deductions.integer("lint_percent", 0, 100 - memory_percent),
        leaderboard=tuple(dict.fromkeys(settings.texts("leaderboard", required=False))),
        top_layer=_parse_top_layer(settings, tasks),
    )


def _parse_top_layer(settings: Settings, tasks: list[Task]) -> str:
    top = settings.text("top_layer", default=layers.HIGHEST_TESTED)
    if top not in layers.TESTED:
        settings.fail(f"in 'top_layer': {unknown_name('layer', top, layers.TESTED)}")
    for path in (path for task in tasks for path in task.files):
        if top != layers.HIGHEST_TESTED and layers.layer_of(path) in layers.above(top):
            settings.fail(f"'top_layer' is {top}, but {path} is in a higher layer")
    return top


def _parse_task(entry: Settings, earlier: list[Task]) -> Task:
    entry.allow_only(
        "name", "points", "extra_credit", "weights", "files", "executor", "needs", "forbids"
    )
    task = Task(
        name=entry.word("name", "[a-z][a-z0-9_]*"),
        points=entry.integer("points", 0, _MOST_POINTS),
        files=entry.paths("files"),
        executor=entry.word("executor", "[A-Z][A-Za-z0-9]*", default=""),
        needs=entry.texts("needs", required=False),
        forbids=_parse_forbidden(entry),
        component=Component("", (), ()),  # It is known once every task has been read.
        extra_credit=entry.flag("extra_credit"),
        weights=_parse_weights(entry),
    )
    if not task.sources:
        entry.fail("'files' must hold a .cpp file")
    names = [other.name for other in earlier]
    if task.name in names:
        entry.fail("an earlier task has the same name")
    for needed in task.needs:
        if needed not in names:
            entry.fail("in 'needs': " + unknown_name("earlier task", needed, names))
    return task


def _parse_weights(entry: Settings) -> tuple[tuple[str, int], ...]:
    if "weights" not in entry.values:
        return ()
    table = entry.table("weights")
    return tuple((test, table.integer(test, 0, 1000)) for test in table.values)


def _parse_forbidden(entry: Settings) -> tuple[tuple[str, str], ...]:
    """Reads a list of names, or a table that gives some advice for each name."""
    if isinstance(entry.values.get("forbids"), dict):
        table = entry.table("forbids")
        forbidden = tuple((name, table.text(name)) for name in table.values)
    else:
        forbidden = tuple((name, "") for name in entry.texts("forbids", required=False))
    for name, _ in forbidden:
        if not _FORBIDDEN_NAME.fullmatch(name):
            entry.fail(f"'forbids' must hold names such as std::map or sem_*, but has '{name}'")
    return forbidden


def _component_of(task: Task, tasks: list[Task]) -> Component:
    group: list[Task] = []
    larger = [task]
    while larger != group:
        group = larger
        paths = {path for member in group for path in member.files}
        larger = [other for other in tasks if not paths.isdisjoint(other.files)]
    return Component(
        name=group[0].name,
        files=tuple(dict.fromkeys(path for member in group for path in member.files)),
        executors=tuple(dict.fromkeys(member.executor for member in group if member.executor)),
    )


def _sources(paths: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(path for path in paths if path.endswith(".cpp"))
