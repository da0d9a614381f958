"""The demo, the workbench and the run on real threads of the assignment on the B+tree."""

import re
import subprocess

import pytest

from programs import program


def run(name, *commands):
    typed = "\n".join(commands).encode()
    ended = subprocess.run(
        [program(f"tuff_btree_{name}")], input=typed, capture_output=True, timeout=300
    )
    return ended.returncode, ended.stdout.decode()


def test_the_demo_shows_each_part():
    status, output = run("demo")
    assert status == 0 and "Below 35, downwards: 30 25 20 15 10" in output
    inserted, loaded = map(int, re.findall(r"20000 keys: (\d+) nodes", output))
    assert loaded < inserted


def test_the_workbench_draws_a_split_and_scans_both_ways():
    status, output = run("workbench", "insert 10 20 30 5", "from 15", "below 20", "erase 7")
    assert status == 0 and "  20 30\n" in output and "  10 5\n" in output
    assert "7 is not in the tree" in output
    assert re.search(r"#1\[20\]\n +\+-+\+\n +#2\[5 10\]->#3 +#3\[20 30\]\n", output)


def test_a_tree_that_is_too_wide_becomes_an_outline():
    status, output = run("workbench", "load 40")
    assert status == 0 and max(map(len, output.splitlines())) < 60
    assert re.search(r"(?m)^ {12}#\d+\[1 2 3\]->#", output)


@pytest.mark.parametrize(
    "command, message",
    [
        ("insert", "write it as `insert KEY...`"),
        ("insert 2 x", "a key must be from 0 to 999999, but is 'x'"),
        ("find 1 2", "write it as `find KEY`"),
        ("new 2", "max_keys must be from 3 to 64"),
        ("load 501", "the count must be from 0 to 500"),
    ],
)
def test_the_workbench_explains_a_bad_command_and_keeps_its_tree(command, message):
    status, output = run("workbench", "insert 1", command, "from 0")
    assert status == 1 and message in output and output.endswith("\n  1\n")


def test_the_reference_is_right_on_real_threads():
    status, output = run("threads")
    assert status == 0 and "Every result was right" in output
