"""The recovery assignment's demo, workbench and run on real threads."""

import subprocess

import pytest

from programs import program

LOSER = ["begin", "write 1 0 70", "commit 1", "begin", "write 2 0 50", "evict 1"]


def run(name, *commands):
    ended = subprocess.run(
        [program(f"tuff_recovery_{name}")],
        input="\n".join(commands), capture_output=True, text=True, timeout=300,
    )
    return ended.returncode, ended.stdout


def test_the_demo_mends_a_torn_page_and_takes_the_transfer_back():
    status, output = run("demo")
    before, _, after = output.partition("Recovery redoes 2 of the pages")
    assert status == 0 and "Syncs so far: 2" not in before and " torn\n" in before
    assert "cell 0 from 50 to 70" in after and "<- master record" in after


@pytest.mark.parametrize("kind", ["kill", "lose", "keep-last", "tear"])
def test_only_the_commit_survives_a_crash_on_the_workbench(kind):
    status, output = run("workbench", *LOSER, f"crash {kind}", "begin", "read 3 0")
    assert status == 0 and "The cell holds 70." in output


@pytest.mark.parametrize("command, cause", [
    ("crash gently", "a crash is one of kill"),
    ("commit 1", "transaction 1 is not running"),
    ("write 2 12 5", "a cell"),
    ("evict 4", "a page"),
])
def test_the_workbench_refuses_a_bad_command_and_goes_on(command, cause):
    status, output = run("workbench", *LOSER, command, "read 2 0")
    assert status == 1 and cause in output and "The cell holds 50." in output


def test_real_threads_share_the_writer():
    status, output = run("threads")
    assert status == 0 and "Every record was in the file" in output
