"""The sqllogictest runner must fail what is wrong, or its passes would mean nothing."""

import hashlib
import subprocess

import pytest

from programs import program

TWO_ROWS = "SELECT 10, 'b' UNION ALL SELECT 9, 'a' ORDER BY 1"
LOCKED = (
    "statement ok\nCREATE TABLE t (n INT); INSERT INTO t VALUES (1); BEGIN; DELETE FROM t\n\n"
    "connection other\n\n"
)
DIGEST = hashlib.md5(b"9\na\n10\nb\n").hexdigest()


@pytest.fixture
def run(tmp_path):
    def run_script(script):
        (tmp_path / "a.test").write_bytes(script.encode())
        command = [program("sqllogictest"), "a.test"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    return run_script


@pytest.mark.parametrize(
    "script",
    [
        "statement ok\r\n# A comment.\r\nSELECT 1\r\n",
        "statement error by zero\nSELECT 1 / 0",
        f"query IT nosort\n{TWO_ROWS}\n----\n9\na\n10\nb",
        f"query IT rowsort\n{TWO_ROWS}\n----\n10\nb\n9\na",
        f"query IT valuesort\n{TWO_ROWS}\n----\n10\n9\na\nb",
        f"hash-threshold 2\n\nquery IT\n{TWO_ROWS}\n----\n4 values hashing to {DIGEST}",
        "query IIIR\nSELECT -2.9, -0.5::float, true, 1\n----\n-2\n0\n1\n1.000",
        "query TTT\nSELECT '', NULL, 'é'\n----\n(empty)\nNULL\n@@",
        "onlyif postgresql # Why.\nskipif mysql\nstatement ok\nSELECT 1",
    ],
)
def test_a_right_record_passes(run, script):
    finished = run(script)
    assert (finished.returncode, finished.stdout) == (0, "1 passed, 0 failed, 0 skipped\n")


@pytest.mark.parametrize(
    "script, message",
    [
        ("\nquery I\nSELECT 1\n----\n2", "a.test:2: failed\nSELECT 1\nexpected: 2\nactual:   1"),
        ("query I\nSELECT 1, 2\n----\n1\n2", "2 columns"),
        ("query I\nSELECT 1", "expected: no rows"),
        (f"query I\nSELECT 1\n----\n1 values hashing to {DIGEST}", "actual:   1 values"),
        ("query I nosort x\nSELECT 1\n----\n1\n\nquery I nosort x\nSELECT 2\n----\n2", "for x"),
        ("statement ok\nSELECT 1 / 0", "by zero"),
        ("statement error\nSELECT 1", "actual:   success"),
        ("statement error overflow\nSELECT 1 / 0", "by zero"),
        ("statement waits\nSELECT 1", "expected: a wait"),
        ("statement ok\nSELECT 1\n\nresumed ok", "no statement has resumed"),
        (f"{LOCKED}statement ok\nDELETE FROM t", "actual:   a wait"),
        (f"{LOCKED}statement waits\nDELETE FROM t\n\nresumed ok", "no statement has resumed"),
        ("statment ok\nSELECT 1", "malformed"),
        ("query X\nSELECT 1", "malformed"),
        ("statement ok", "malformed"),
        ("# Only a comment.\n", "no records"),
    ],
)
def test_a_wrong_record_fails(run, script, message):
    finished = run(script)
    assert finished.returncode == 1 and message in finished.stdout


@pytest.mark.parametrize("before", ["skipif postgresql # Why.", "onlyif mysql", "halt\n"])
def test_a_record_can_be_skipped(run, before):
    assert run(f"{before}\nstatement ok\nnonsense").stdout == "0 passed, 0 failed, 1 skipped\n"
