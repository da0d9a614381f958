"""The buffer assignment's demo, workbench and run on real threads, and the commands behind them."""

import re
import subprocess

import pytest

from programs import program
from tiny import REPOSITORY, stand_in
from tuff_course.errors import CourseError
from tuff_course.student import threads

POOL = "src/buffer/buffer_pool_manager.cpp"
RACE = f"""==================
WARNING: ThreadSanitizer: data race (pid=7)
  Write of size 8 at 0x7b04 by thread T2 (mutexes: write M5):
    #0 /usr/include/c++/12/bits/stl_vector.h:1283 in std::vector<int>::push_back(int const&)
    #1 /my course/./{POOL}:57 in tuff::BufferPoolManager::PinPage(unsigned int)

  Previous atomic read of size 8 at 0x7b04 by thread T1:
    #0 /my course/examples/buffer/threads.cpp:90 in See

  Location is heap block of size 64 at 0x7b00 allocated by main thread:
    #0 /my course/{POOL}:12 in tuff::MakeBufferPool()

SUMMARY: ThreadSanitizer: data race /usr/include/c++/12/bits/stl_vector.h:1283 in push_back
"""


def run(name, typed=""):
    ended = subprocess.run(
        [program(f"tuff_buffer_{name}")], input=typed.encode(), capture_output=True, timeout=300
    )
    return ended.returncode, ended.stdout.decode()


def last_answer(*commands):
    status, output = run("workbench", "\n".join(commands))
    return status, output.rpartition("pool> ")[2]


def test_the_demo_shows_each_part_and_the_misses_that_the_docs_give():
    status, output = run("demo")
    assert status == 0 and "The pool writes page 2, then reads page 4." in output
    assert "The hit did not wait" in output
    misses = dict(re.findall(r"(\S+) +#+ (\d+) misses", output))
    table = f"| 8,000 | {int(misses['lru-2']):,} | {int(misses['clock']):,} |"
    assert table in (REPOSITORY / "docs/grading.md").read_text()


def test_a_failed_write_loses_nothing_on_the_workbench():
    before = ["size 1", "change 1 7", "fail write", "read 2"]
    status, answer = last_answer(*before)
    assert status == 1 and "fails to write page 1" in answer and "0 pins, dirty" in answer
    _, answer = last_answer(*before, "fetch 2")
    assert "writes page 1, then reads page 2" in answer and " 1=7 " in answer and "1 pin" in answer


@pytest.mark.parametrize("policy, kept", [("clock", False), ("lru", False), ("lru-2", True)])
def test_the_workbench_uses_the_policy_that_was_chosen(policy, kept):
    reads = (f"read {page}" for page in (1, 1, 2, 3, 4, 5))
    assert ("page 1 = 10" in last_answer(f"policy {policy}", *reads)[1]) == kept


def test_a_saved_script_runs_as_a_typed_one():
    clean = run("workbench", "create\nchange 10 3\nflush\n")
    assert clean[0] == 0 and "10=3" in clean[1]
    assert run("workbench", "\ufeffCreate\r\n\r\n change\t10 3 #\r\nflush\r\nquit\r\nx") == clean


@pytest.mark.parametrize(
    "command, message",
    [
        ("pin 1", "there is no command 'pin'"),
        ("change 1", "write it as `change PAGE NUMBER`"),
        ("fetch 10", "the page must be from 1 to 9, but is '10'"),
        ("fetch 1x", "but is '1x'"),
        ("size 99999999999", "the size must be from 1 to 16"),
        ("release 1", "you hold no pin on page 1"),
        ("policy lru-0", "there is no policy 'lru-0'"),
        ("fail now", "`fail read` or `fail write`"),
        ("create\n" * 22, "room for only 30 pages"),
    ],
)
def test_the_workbench_explains_a_bad_command_and_keeps_its_pool(command, message):
    status, output = run("workbench", f"change 2 5\n{command}\nread 2")
    assert status == 1 and message in output and "Page 2 holds 5." in output


def test_the_reference_loses_no_change_on_real_threads():
    status, output = run("threads")
    assert status == 0 and output.count("No change was lost") == 2


def test_a_race_is_shown_by_the_students_lines():
    assert threads.summary_of(RACE, [POOL]).split("\n") == [
        "ThreadSanitizer found this: data race",
        "  Write by thread T2 (mutexes: write M5):",
        f"    {POOL}:57",
        "  Previous atomic read by thread T1:",
        "    in a caller of your code",
    ]
    assert threads.summary_of("what the student printed", [POOL]) == ""


@pytest.mark.parametrize(
    "compiler, said",
    [
        ("echo cannot find -ltsan >&2; exit 1", "cannot find -ltsan"),
        ("printf '#!/bin/sh\\nexit 66' > a.out; chmod +x a.out", "ended with status 66"),
    ],
)
def test_a_machine_without_thread_sanitizer_is_told_so(tmp_path, monkeypatch, compiler, said):
    stand_in(monkeypatch, tmp_path, compiler, "c++")
    monkeypatch.delenv("CXX", raising=False)
    with pytest.raises(CourseError, match=f"(?s)no fault of your code.*{said}"):
        threads.require_sanitizer()
