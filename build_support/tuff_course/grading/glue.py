"""The generated C++ that lets each task be compiled alone and swapped at link time.

The executor factory names an executor only in `MakeExecutor<LimitExecutor>(...)`. It is compiled
once, against small headers that define this function weakly, as a stub. A task's unit includes the
task's sources and instantiates the real function. It is linked first, so its function is the one
that is kept.

Any other class that has members of the student's choice needs no glue. Its own source defines a
factory function, and the rest of the engine sees only that and an interface.
"""

from ..assignment import Component, Task
from ..handout import Handout
from ..layout import HEADER_ROOT
from ..manifest import Listing
from ..solution import includes

_MAKE_EXECUTOR = "execution/make_executor.h"


def unit(component: Component) -> str:
    """Returns the translation unit that holds all of a component's code."""
    instantiations = (
        f"{include_lines(_MAKE_EXECUTOR)}namespace tuff {{\ntemplate {_maker(executor)};\n}}\n"
        for executor in component.executors
    )
    return include_lines(*component.sources) + "".join(instantiations)


def factory_headers(handout: Handout) -> dict[str, str]:
    """Returns what the factory sees in place of the executors' headers, by their #include names."""
    headers: dict[str, str] = {}
    for task in (task for task in handout.tasks if task.executor):
        listing = handout.other_tasks.get(task)
        label = f"{task.name} of assignment {listing.name}" if listing else task.name
        headers.setdefault(stub := f"{task.executor}.stub.h", _stub(task, label))
        for path in (path for path in task.files if path.startswith(HEADER_ROOT)):
            name = path.removeprefix(HEADER_ROOT)
            headers[name] = headers.get(name, "") + include_lines(stub)
    return headers


def prelude(handout: Handout, listing: Listing | None = None) -> str:
    """Returns a header worth precompiling: the supplied headers that the starter includes.

    It is that of the handout's own assignment, unless `listing` names another.
    """
    listing = listing or handout.listing
    headers = {header for text in listing.starter.values() for header in includes(text)}
    if any(task.executor for task in listing.assignment.tasks):
        headers.add(_MAKE_EXECUTOR)
    own = {path.removeprefix(HEADER_ROOT) for path in handout.task_files}
    return include_lines(*sorted(headers - own))


def include_lines(*paths: str) -> str:
    return "".join(f'#include "{path}"\n' for path in dict.fromkeys(paths))


def _maker(executor: str) -> str:
    return (
        f"std::unique_ptr<AbstractExecutor> MakeExecutor<{executor}>(\n"
        "    ExecutorContext*, const AbstractPlanNode&, ExecutorList)"
    )


def _stub(task: Task, label: str) -> str:
    return (
        f"#pragma once\n{include_lines('common/error.h', _MAKE_EXECUTOR)}"
        f"namespace tuff {{\nclass {task.executor};\n"
        f"template <>\n[[gnu::weak]] {_maker(task.executor)} {{\n"
        f'  throw NotImplemented("{label}", "{task.sources[0]}", 1);\n}}\n}}\n'
    )
