"""The generated C++ that lets each task be compiled alone and swapped at link time.

The executor factory names an executor only in `MakeExecutor<LimitExecutor>(...)`. It is compiled
once, against stand-in headers which promise that this function exists elsewhere. A task's unit
keeps the promise: it includes the task's sources and instantiates the function.
"""

from ..assignment import Task
from ..handout import Handout
from ..solution import includes

HEADER_ROOT = "src/include/"
_MAKE_EXECUTOR = "execution/make_executor.h"


def unit(task: Task) -> str:
    """Returns the translation unit that holds all of a task's code."""
    return include_lines(*task.sources) + _instantiation(task, "template")


def stand_ins(task: Task) -> dict[str, str]:
    """Returns what the factory sees in place of a task's headers, by their #include names."""
    if not task.executor:
        return {}
    text = f"#pragma once\nnamespace tuff {{ class {task.executor}; }}\n"
    text += _instantiation(task, "extern template")
    headers = (path for path in task.files if path.startswith(HEADER_ROOT))
    return {path.removeprefix(HEADER_ROOT): text for path in headers}


def prelude(handout: Handout) -> str:
    """Returns a header worth precompiling: the supplied headers that the starter includes."""
    headers = {header for text in handout.starter.texts.values() for header in includes(text)}
    if any(task.executor for task in handout.assignment.tasks):
        headers.add(_MAKE_EXECUTOR)
    own = {path.removeprefix(HEADER_ROOT) for path in handout.assignment.files}
    return include_lines(*sorted(headers - own))


def include_lines(*paths: str) -> str:
    return "".join(f'#include "{path}"\n' for path in paths)


def _instantiation(task: Task, keywords: str) -> str:
    if not task.executor:
        return ""
    return include_lines(_MAKE_EXECUTOR) + (
        "namespace tuff {\n"
        f"{keywords} std::unique_ptr<AbstractExecutor> MakeExecutor<{task.executor}>(\n"
        "    ExecutorContext*, const AbstractPlanNode&, ExecutorList);\n"
        "}\n"
    )
