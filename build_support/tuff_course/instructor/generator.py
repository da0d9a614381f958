"""Decides what a handout holds. Only what is named here ships."""

import json
import re
from collections.abc import Mapping

from .. import files
from ..assignment import Assignment
from ..layout import HEADER_ROOT, MANIFEST, MY_TESTS, ORIGINAL_HEADERS, RELEASED, STAND_INS
from ..manifest import Listing, Manifest, text_digest
from ..substitutes import labelled_stub
from .consistency import check_names
from .course import Course
from .repository import matching, read_text
from .syllabus import SYLLABUS
from .task_text import TaskText, fit_to_tasks
from .withholding import Withholding, files_by_task, stand_in

# Patterns end in a suffix, so an editor's backup of a solved file can never match.
_CODE = (
    "src/**/*.h",
    "src/**/*.cpp",
    "test/grading/harness/**/*.h",
    "test/grading/harness/**/*.cpp",
    "examples/demo/**/*.h",
    "examples/demo/**/*.cpp",
)
_VERBATIM = (
    ".clang-format",
    ".gitignore",
    "CMakePresets.json",
    "LICENSE",
    "docs/student-guide.md",
    "src/**/*.html",
    "course/common/hints.md",
    "src/CMakeLists.txt",
    "examples/CMakeLists.txt",
    "test/grading/CMakeLists.txt",
    "third_party/*.cmake",
    "third_party/README.md",
    "build_support/packages.sh",
    "build_support/valgrind.supp",
    "build_support/common.mk",
    "build_support/cmake/*.cmake",
    "build_support/cmake/*.in",
    "build_support/tuff_course/*.py",
    "build_support/tuff_course/grading/*.py",
    "build_support/tuff_course/student/*.py",
)
# Of a folder that only some assignments' tests need.
_EXTENSION = ("**/*.h", "**/*.cpp", "**/*.html", "kit.cmake")
_INCLUDED_FOLDER = re.compile(r'(?m)^\s*include\("?(test/grading/[\w/]+)/kit\.cmake"?\)')
_SHARED_BY_WORKLOADS = ("test/grading/leaderboards/*.h", "test/grading/leaderboards/workload.cpp")
_README = "course/handout/README.md"
_RENAMED = {
    "Makefile": "course/handout/Makefile",
    "CMakeLists.txt": "course/handout/CMakeLists.txt",
    ".clang-tidy": "course/handout/clang-tidy.yaml",
    ".devcontainer/devcontainer.json": "course/handout/devcontainer.json",
    ".devcontainer/Dockerfile": "course/handout/Dockerfile",
}


def generate(course: Course) -> dict[str, bytes]:
    """Returns every file of the handout, by path. Equal sources give equal bytes."""
    withholding = _withholding(course)
    check_names(course)
    blank = withholding.cut()
    in_place, substitutes = _substitutes(course, withholding, blank)
    suites = {path: blank[path] for path in _suites(course)}
    own = suites | substitutes | _read(course, _own_sources(course))
    own["ASSIGNMENT.md"] = _task_text(course).text
    texts = blank | in_place | _read(course, _shared_sources(course)) | own
    headers = {path: text for path, text in sorted(texts.items()) if path.startswith(HEADER_ROOT)}
    texts[ORIGINAL_HEADERS] = json.dumps(headers, indent=1) + "\n"

    readme = read_text(course.root, _README)
    settings = json.dumps([other.public_settings for other in course.term])
    version = files.digest(json.dumps(texts, sort_keys=True), readme, settings)[:8]
    texts["README.md"] = _fill_in(readme, course, version)

    listings = tuple(
        _listing(other, withholding, blank)
        if other is not course
        else _listing(other, withholding, blank, version, (*sorted(own), "README.md"))
        for other in course.term
    )
    contents = {path: text.encode() for path, text in sorted(texts.items())}
    digests = {path: text_digest(content) for path, content in contents.items()}
    contents[MANIFEST] = Manifest(course.syllabus.title, listings, digests).encode()
    return contents


def sources_of(course: Course) -> list[str]:
    """Lists the files of the repository from which `generate` can make the same handout."""
    stand_ins = (f"course/*/{STAND_INS}/**/*{suffix}" for suffix in (".h", ".cpp"))
    others = (SYLLABUS, "course/*/assignment.toml", "test/grading/*_test.cpp", *stand_ins)
    return [
        *matching(course.root, (*_CODE, *others)),
        *(path for other in course.term for path in other.assignment.files),
        *_shared_sources(course).values(),
        *_own_sources(course).values(),
        _README,
    ]


def warnings(course: Course) -> list[str]:
    """Returns what may mislead students, give them answers, or keep a right solution failing."""
    withholding = _withholding(course)
    blank = withholding.cut()
    mentions = [
        f"course/{course.assignment.name}/assignment.md:{line} names {name}, which is no task. Its "
        "section was cut from the handout, so check that this line still makes sense."
        for line, name in _task_text(course).mentions
    ]
    unlisted = [
        f"{SYLLABUS} does not list {name}, so the other assignments' handouts hold its solution."
        for name in {course.assignment.name}.difference(course.syllabus.assignments)
    ]
    return unlisted + mentions + withholding.warnings() + [
        f"Task {task.name} of {owner.assignment.name} is part of the engine, and has no stand-in. "
        "A test that reaches it cannot pass in this handout."
        for task, owner in withholding.tasks.items()
        if course.assignment.is_built_on(task) and not stand_in(owner, task, blank)
    ]


def _withholding(course: Course) -> Withholding:
    return Withholding(course, [*matching(course.root, _CODE), *_suites(course)])


def _task_text(course: Course) -> TaskText:
    source = read_text(course.root, f"course/{course.assignment.name}/assignment.md")
    tasks = [task.name for task in course.assignment.tasks]
    return fit_to_tasks(source, tasks, files_by_task(course))


def _suites(course: Course) -> list[str]:
    return [f"test/grading/{task.name}_test.cpp" for task in course.assignment.tasks]


def _shared_sources(course: Course) -> dict[str, str]:
    """Returns the source of each file that every handout has, apart from the code."""
    return {path: path for path in matching(course.root, _VERBATIM)} | _RENAMED


def _own_sources(course: Course) -> dict[str, str]:
    """The same for the files that only this assignment's handout has."""
    name = course.assignment.name
    extension = _extension(course, f"test/grading/extensions/{name}")
    programs = matching(course.root, (f"examples/{name}/*.h", f"examples/{name}/*.cpp"))
    if programs:
        programs += matching(course.root, ("examples/*.h", "examples/*.cpp"))
    sources = {path: path for path in (*extension, *programs, f"course/{name}/hints.md")}
    if course.assignment.leaderboard:
        workload = matching(course.root, [course.workload, *_SHARED_BY_WORKLOADS])
        sources |= {path: path for path in workload}
    for example in matching(course.root, [f"course/{name}/example_test.cpp"]):
        sources[f"{MY_TESTS}/{name}/example_test.cpp"] = example
    return sources | {"ASSIGNMENT.md": f"course/{name}/assignment.md"}


def _extension(course: Course, folder: str) -> list[str]:
    """Lists the files of `folder`, and of each folder whose kit.cmake its own includes."""
    paths = matching(course.root, (f"{folder}/{pattern}" for pattern in _EXTENSION))
    settings = f"{folder}/kit.cmake"
    script = read_text(course.root, settings) if settings in paths else ""
    included = _INCLUDED_FOLDER.findall(script)
    return paths + matching(course.root, (f"{f}/{p}" for f in included for p in _EXTENSION))


def _read(course: Course, sources: Mapping[str, str]) -> dict[str, str]:
    return {path: read_text(course.root, source) for path, source in sources.items()}


def _substitutes(
    course: Course, withholding: Withholding, blank: Mapping[str, str]
) -> tuple[dict[str, str], dict[str, str]]:
    """Returns what lies at the paths of other assignments' tasks, and the files of stand_ins/."""
    in_place: dict[str, str] = {}
    apart: dict[str, str] = {}
    for task, owner in withholding.tasks.items():
        is_other = set(task.component.files).isdisjoint(course.assignment.files)
        is_wanted = is_other or owner is course and course.assignment.may_run_over(task)
        simple = stand_in(owner, task, blank) if is_wanted else None
        released = withholding.released(task) if is_other else None
        for folder, solution in ((STAND_INS, simple), (RELEASED, released)):
            for path, text in solution.texts.items() if solution else ():
                apart[f"{folder}/{path}" if path in task.component.files else path] = text
        if is_other:
            best = released or simple or labelled_stub(task, _listing(owner, withholding, blank))
            in_place |= {path: best.texts[path] for path in task.component.files}
    return in_place, apart


def _listing(
    owner: Course,
    withholding: Withholding,
    blank: Mapping[str, str],
    version: str = "",
    paths: tuple[str, ...] = (),
) -> Listing:
    withheld = (task for task in owner.assignment.tasks if task in withholding.tasks)
    starter = {path: blank[path] for task in withheld for path in task.files}
    return Listing(owner.assignment.name, owner.public_settings, starter, version, paths)


def _fill_in(template: str, course: Course, version: str) -> str:
    assignment = course.assignment
    rows = (
        f"| `{task.name}` | {task.points}{' of extra credit' if task.extra_credit else ''} | "
        f"{', '.join(f'`{path}`' for path in task.files)} |"
        for task in assignment.tasks
    )
    values = {
        "COURSE": course.syllabus.title,
        "NAME": assignment.name,
        "VERSION": version,
        "TITLE": assignment.title,
        "TASK_ROWS": "\n".join(rows),
        "TOTAL": assignment.total,
        "SCORING": "".join(f"\n{paragraph}\n" for paragraph in _scoring(assignment)),
        "FIRST_TASK": assignment.tasks[0].name,
        "TEST_SECONDS": assignment.test_seconds,
        "MEMORY_MB": assignment.memory_mb,
        "MEMORY_PERCENT": assignment.memory_percent,
        "LINT_PERCENT": assignment.lint_percent,
    }
    for name, value in values.items():
        template = template.replace(f"@{name}@", str(value))
    return template


def _scoring(assignment: Assignment) -> list[str]:
    """Returns the README's paragraphs on what only some assignments have."""
    paragraphs = []
    if extra := sum(task.points for task in assignment.tasks if task.extra_credit):
        paragraphs.append(f"Extra credit can add up to {extra} more points.")
    weights = [
        f"| `{task.suite}.{test}` | {weight} |"
        for task in assignment.tasks
        for test, weight in task.weights
    ]
    if weights:
        paragraphs.append("These tests count more or less than the others, whose weight is 1.")
        paragraphs.append("\n".join(["| Test | Weight |", "|---|---|", *weights]))
    if assignment.leaderboard:
        paragraphs.append(
            f"A leaderboard counts the {' and the '.join(assignment.leaderboard)} that your code "
            f"takes on a fixed workload,\n`test/grading/leaderboards/{assignment.name}.cpp`. Fewer "
            "is better. It earns no points.\nWork that supplied code or a library does for you "
            "counts too. Once all your tests pass,\n`make leaderboard` shows your count."
        )
    return paragraphs
