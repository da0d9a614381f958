"""The limits on untrusted processes."""

import signal
import sys

import pytest

from tuff_course.errors import CourseError
from tuff_course.grading import process, usage
from tuff_course.grading.process import Job, Limits, run_untrusted

LIMITS = Limits(cpu_seconds=1, memory_mb=128)


def run(command, folder, **options):
    return run_untrusted(Job(command, folder, LIMITS, **options))


def test_a_process_that_ignores_the_time_limit_is_killed(tmp_path):
    script = "trap 'echo asked' TERM; while :; do :; done"
    outcome = run(["sh", "-c", script], tmp_path)
    assert (outcome.timed_out, outcome.status, outcome.output) == (True, -signal.SIGKILL, "asked\n")


def test_a_sleeping_process_times_out_however_much_processor_time_it_has(tmp_path, monkeypatch):
    monkeypatch.setattr(process, "_LONGEST_SLEEP_SECONDS", 0.5)
    assert run_untrusted(Job(["sleep", "60"], tmp_path, Limits(1000, 128))).timed_out


def test_a_process_that_waits_for_a_processor_does_not_time_out(tmp_path, monkeypatch):
    monkeypatch.setattr(process, "_LONGEST_SLEEP_SECONDS", 0)
    monkeypatch.setattr(process, "_CLOCK_SECONDS_PER_CPU_SECOND", 0)
    starved = usage.Member(pid=0, name="bwrap", cpu_seconds=0, is_runnable=True)
    monkeypatch.setattr(usage, "members_of_group", lambda _: [starved])
    assert run(["sleep", "0.6"], tmp_path).succeeded


def test_a_child_that_holds_the_pipe_does_not_keep_the_grader_waiting(tmp_path):
    outcome = run(["sh", "-c", "sleep 60 & echo done"], tmp_path)
    assert (outcome.succeeded, outcome.output) == (True, "done\n")


def test_the_time_of_children_counts(tmp_path):
    outcome = run(["sh", "-c", "sh -c 'while :; do :; done'; echo ended"], tmp_path)
    assert outcome.timed_out


def test_too_many_files_stop_a_process(tmp_path):
    outcome = run(["sh", "-c", "seq 1100 | xargs touch; sleep 60"], tmp_path)
    assert (outcome.timed_out, outcome.status) == (False, -signal.SIGKILL)
    assert "too many files" in outcome.output


def test_memory_is_limited(tmp_path):
    outcome = run([sys.executable, "-c", "bytearray(200 << 20)"], tmp_path)
    assert "MemoryError" in outcome.output


def test_both_ends_of_long_binary_output_are_kept(tmp_path):
    script = r"echo first; head -c 5000000 /dev/zero; printf '\377last'"
    output = run(["sh", "-c", script], tmp_path).output
    assert output.startswith("first\n") and output.endswith("\\xfflast")
    assert "bytes left out" in output and len(output) < 200_000


def test_the_environment_is_not_inherited(tmp_path, monkeypatch):
    monkeypatch.setenv("GTEST_FILTER", "nothing")
    output = run(["env"], tmp_path, variables={"TUFF_CASE": "a"}).output
    assert "TUFF_CASE=a" in output and "GTEST_FILTER" not in output


def test_a_missing_tool_is_the_machines_fault_not_the_students(tmp_path):
    with pytest.raises(CourseError, match="no-such-tool is not installed"):
        run(["no-such-tool"], tmp_path)
