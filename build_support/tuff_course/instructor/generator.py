"""Decides what a handout holds. Only what is named here ships."""

from collections.abc import Mapping

from ..errors import CourseError
from ..handout import MANIFEST, manifest
from ..solution import Solution
from . import markers, starter
from .course import Course, assignment_names, read_text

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
_EXTENSION = ("**/*.h", "**/*.cpp", "kit.cmake")  # What only one assignment's tests need.
_TEMPLATES = {
    "Makefile": "course/handout/Makefile",
    "CMakeLists.txt": "course/handout/CMakeLists.txt",
    "README.md": "course/handout/README.md",
    ".clang-tidy": "course/handout/clang-tidy.yaml",
    ".devcontainer/devcontainer.json": "course/handout/devcontainer.json",
    ".devcontainer/Dockerfile": "course/handout/Dockerfile",
}


def generate(course: Course) -> dict[str, bytes]:
    """Returns every file of the handout, by path. Equal sources give equal bytes."""
    assignment = course.assignment
    texts = _code(course)
    for path in _verbatim_paths(course):
        texts[path] = read_text(course.root, path)
    texts["ASSIGNMENT.md"] = read_text(course.root, f"course/{assignment.name}/assignment.md")
    for path, template in _TEMPLATES.items():
        texts[path] = _fill_in(read_text(course.root, template), course)

    contents = {path: text.encode() for path, text in texts.items()}
    blank = Solution({path: texts[path] for path in assignment.files})
    contents[MANIFEST] = manifest(assignment.name, course.public_settings, blank, contents)
    return contents


def sources_of(course: Course) -> list[str]:
    """Lists the files of the repository from which `generate` can make the same handout."""
    others = _matching(course, ("course/*/assignment.toml", "test/grading/*_test.cpp"))
    text = f"course/{course.assignment.name}/assignment.md"
    return [*_code_paths(course), *_verbatim_paths(course), *_TEMPLATES.values(), *others, text]


def _verbatim_paths(course: Course) -> list[str]:
    name = course.assignment.name
    extension = (f"test/grading/extensions/{name}/{files}" for files in _EXTENSION)
    return [*_matching(course, (*_VERBATIM, *extension)), f"course/{name}/hints.md"]


def _code_paths(course: Course) -> list[str]:
    suites = (f"test/grading/{task.name}_test.cpp" for task in course.assignment.tasks)
    return sorted({*_matching(course, _CODE), *course.assignment.files, *suites})


def _code(course: Course) -> dict[str, str]:
    """Returns the C++ files, with this assignment's solution cut out."""
    assignment = course.assignment
    files_by_task = _files_by_task(course)
    names = [task.name for task in assignment.tasks]
    uncut = set(names)
    texts = {}
    for path in _code_paths(course):
        lines = read_text(course.root, path).split("\n")
        regions = markers.find_regions(path, lines, files_by_task)
        for region in regions:
            if files_by_task[region.task] and path not in files_by_task[region.task]:
                raise CourseError(
                    f"{path}:{region.begin + 1}: this file is not among the files of task "
                    f"{region.task} in assignment.toml, so students could not submit it"
                )
            uncut.discard(region.task)
        texts[path] = starter.cut(lines, regions, names)
    if uncut:
        raise CourseError(
            f"task {min(uncut)} has no BEGIN SOLUTION marker, so its solution would be handed out"
        )
    return texts


def _files_by_task(course: Course) -> Mapping[str, set[str]]:
    """Returns the tasks of all assignments, since they share one source tree.

    A task that has tests but is in no assignment has no files. Its solution is supplied.
    """
    suites = course.root.glob("test/grading/*_test.cpp")
    files: dict[str, set[str]] = {path.name.removesuffix("_test.cpp"): set() for path in suites}
    for name in assignment_names(course.root):
        for task in Course.open(course.root, name).assignment.tasks:
            files.setdefault(task.name, set()).update(task.files)
    return files


def _matching(course: Course, patterns: tuple[str, ...]) -> list[str]:
    found = (path for pattern in patterns for path in course.root.glob(pattern))
    return [path.relative_to(course.root).as_posix() for path in found if path.is_file()]


def _fill_in(template: str, course: Course) -> str:
    assignment = course.assignment
    rows = (
        f"| `{task.name}` | {task.points} | {', '.join(f'`{path}`' for path in task.files)} |"
        for task in assignment.tasks
    )
    values = {
        "TITLE": assignment.title,
        "TASK_ROWS": "\n".join(rows),
        "FIRST_TASK": assignment.tasks[0].name,
        "STUDENT_FILES": " ".join(assignment.files),
        "TEST_SECONDS": assignment.test_seconds,
        "MEMORY_MB": assignment.memory_mb,
        "MEMORY_PERCENT": assignment.memory_percent,
        "LINT_PERCENT": assignment.lint_percent,
    }
    for name, value in values.items():
        template = template.replace(f"@{name}@", str(value))
    return template
