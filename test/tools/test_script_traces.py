"""The lines in the report of a failed script, and what its page takes from a recording."""

import functools
import json
import subprocess

import pytest

from test_traces import LIMIT_RUN, records_in
from tiny import REPOSITORY
from tuff_course.assignment import Component, Task
from tuff_course.grading import places, script_traces
from tuff_course.grading.places import Place
from tuff_course.grading.process import Sandbox
from tuff_course.grading.results import Problem, Verdict

SOURCES = {"src/pool.cpp": "lock(mutex_);\n  store->Read(page);\n"}


def step(thread, kind, text, **more):
    return {"event": "step", "thread": thread, "kind": kind, "text": text, **more}


def frames(*lines, flags=()):
    boxes = [{"label": "frame 0", "lines": lines, "flags": flags}, {"label": "frame 1"}]
    return [{"title": "Frames", "boxes": boxes}]


RACE = [
    {"event": "script", "threads": ["Before", "Thread 1", "Thread 2"]},
    step(0, "call", "Write(1)", panels=frames("page 1", "0 pins", flags=["dirty"])),
    step(1, "call", "Fetch(3)"),
    step(1, "sync", "locks mutex 1", at=["1"], states=["", "holds mutex 1", ""]),
    step(2, "call", "Fetch(3)", states=["", "holds mutex 1", ""]),
    step(2, "blocked", "waits", at=["1"], states=["", "holds mutex 1", "waits for mutex 1"]),
    step(1, "io", "reads page 3", at=["2"], panels=frames("page 3", "1 pin")),
    step(2, "wrong", "reads page 3 again", at=["2"]),
]


def tree(*nodes):
    """Each node is its parent's position, its keys, and perhaps a mark."""
    boxes = [
        {"label": f"#{index + 1}", "parent": parent, "lines": keys, "pointer": "".join(mark)}
        for index, (parent, keys, *mark) in enumerate(nodes)
    ]
    return [{"title": "The tree", "shape": "tree", "boxes": boxes}]


def by_line(stacks):
    """Takes a stack's first address for a line of pool.cpp."""
    return [Place("src/pool.cpp", int(stack[0])) if stack else None for stack in stacks]


def record(folder, records):
    lines = (each if isinstance(each, str) else json.dumps(each) for each in records)
    (folder / "recording").write_text("\n".join(lines))
    return folder / "recording"


def script_page(folder, records, **fields):
    problem = Problem(Verdict.WRONG_RESULT, "read twice", test="PoolTest.ReadsOnce", **fields)
    viewer = REPOSITORY / script_traces.VIEWER
    return script_traces.make_page(viewer, record(folder, records), problem, by_line, SOURCES)


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    """Returns how to find places in a program, and the address of a function in each file."""
    folder = tmp_path_factory.mktemp("places")
    for name, blanks in {"main": 0, "guard": 1, "pool": 2, "evict": 4}.items():
        (folder / f"{name}.h").write_text("\n" * blanks + f'extern "C" int {name}(){{ return 0; }}')
    (folder / "all.cpp").write_text("".join(f'#include "{h.name}"\n' for h in folder.glob("*.h")))
    subprocess.run(["c++", "-g1", "-no-pie", "all.cpp"], cwd=folder, check=True)
    symbols = subprocess.check_output(["nm", "a.out"], cwd=folder, text=True).splitlines()
    tasks = [
        Task("task", 1, paths, "", (), (), Component("task", paths, ()))
        for paths in [("pool.h", "evict.h"), ("guard.h",)]
    ]
    find = functools.partial(places.locate, folder / "a.out", tasks, Sandbox())
    return find, {line.split()[-1]: line.split()[0].lstrip("0") for line in symbols}


@pytest.mark.parametrize(
    "stack, ending",
    [
        ("main evict pool", "  evict.h:5"),
        ("guard main pool", "  pool.h:3"),
        ("main guard", "  guard.h:2"),
        ("main", ""),
        ("", ""),
        ("main " * 16 + "pool", ""),
    ],
)
def test_a_step_gets_the_innermost_line_of_the_task(program, stack, ending):
    find, addresses = program
    mark = "{at " + " ".join(addresses[name] for name in stack.split()) + "}"
    report = f"Steps:\n  locks  {mark}\n{mark} stays"
    assert places.spell_out(report, 9, find) == f"Steps:\n  locks{ending}\n{mark} stays"


def test_only_so_many_addresses_are_looked_up(program):
    find, addresses = program
    pool, evict = [addresses["pool"]], ["--help", "@file", "f" * 17, f"0x{addresses['evict']}"]
    first, *others, last = find([pool, *([f"{n:x}"] for n in range(50_000)), evict])
    assert not first and not any(others) and last == Place("evict.h", 5)


def test_only_the_lines_that_are_shown_are_looked_at():
    report = "a {at 1}\nb {at -e}\nc {at 2}\nd {at 3}"
    assert places.spell_out(report, 3, by_line) == "a pool.cpp:1\nb {at -e}\nc pool.cpp:2\nd {at 3}"


def test_a_script_is_told_from_a_plan(tmp_path):
    assert not script_traces.is_script(tmp_path / "recording")
    assert script_traces.is_script(record(tmp_path, RACE))
    assert not script_traces.is_script(record(tmp_path, LIMIT_RUN))


def test_only_well_formed_steps_are_kept(tmp_path):
    junk = ["</script>", "[" * 9999, step(3, "io", ""), step(True, "io", ""), step(0, "x y", "")]
    box = {"label": 5, "lines": ["</script>", None], "flags": "dirty", "onload": "x"}
    odd = step(1, "io", "\x1b" + "a" * 500, at=["99"], source="x", panels=[7, {"boxes": [box]}])
    *_, last_step, wrong = kept = records_in(script_page(tmp_path, [*RACE, *junk, odd, '{"eve']))
    assert len(kept) == len(RACE) + 2 and wrong["step"] == len(RACE)
    rebuilt = {"label": "", "pointer": "", "lines": ["</script>"], "flags": []}
    assert last_step == step(
        1, "io", "\\x1b" + "a" * 399 + "…", states=[], place="pool.cpp:99", source="",
        panels=[{"title": "", "note": "", "boxes": [rebuilt]}],
    )


@pytest.mark.parametrize("records", [RACE[:1], [{"event": "script", "threads": 3}, *RACE[1:]]])
def test_there_is_no_page_without_a_thread_and_a_step(tmp_path, records):
    assert script_page(tmp_path, records) == ""


@pytest.mark.parametrize("count, panels", [(5000, []), (100, [{"boxes": [{}] * 99}] * 20)])
def test_a_long_recording_is_cut(tmp_path, count, panels):
    page = script_page(tmp_path, [RACE[0], *[step(0, "io", "", panels=panels)] * count])
    assert records_in(page)[-1] == {"event": "cut"} and len(page) < 2.1 * 2**20


def test_a_crash_and_a_list_reach_the_page(tmp_path):
    log = [{"title": "The log", "shape": "list", "boxes": [{"label": "LSN 1"}]}]
    page = script_page(tmp_path, [RACE[0], step(0, "mishap", "CRASH", panels=log)])
    crash = records_in(page)[1]
    assert (crash["kind"], crash["panels"][0]["shape"]) == ("mishap", "list")


def test_the_nodes_of_a_tree_cannot_form_a_cycle(tmp_path):
    nodes = tree((2, ["5"]), (0, ["1"]), (2, ["5"]), ("0", ["7"]))
    page = script_page(tmp_path, [RACE[0], step(0, "wrong", "", panels=nodes)])
    (panel,) = records_in(page)[1]["panels"]
    assert [node["parent"] for node in panel["boxes"]] == [-1, 0, -1, -1]
