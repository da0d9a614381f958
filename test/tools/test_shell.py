"""The program `tuff` as scripts and other programs use it. TUFF_PROGRAMS says where it is."""

import json
import os
import select
import signal
import subprocess

import pytest

from programs import SLOW_QUERY, program, replies, tuff


@pytest.fixture
def running():
    """A shell that waits on a pipe."""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    command = [program("tuff"), "--format", "json", "--keep-going"]
    with subprocess.Popen(command, bufsize=0, **pipes) as process:
        yield process
        process.kill()


def ask(process, sql):
    process.stdin.write(sql.encode())
    assert select.select([process.stdout], [], [], 120)[0], "no reply"
    return json.loads(process.stdout.readline())


def test_json_has_one_line_for_each_statement():
    sql = "CREATE TABLE t (n INT); INSERT INTO t VALUES (1), (NULL);; SELECT * FROM t; -- end"
    assert replies(tuff("--format", "json", "-c", sql)) == [
        {"count": 0},
        {"count": 2},
        {"columns": ["n"], "rows": [[1], [None]]},
    ]


def test_csv_has_only_the_rows():
    finished = tuff("--format", "csv", sql="BEGIN; SELECT 'a,b' AS x, NULL AS y")
    assert finished.stdout == b'x,y\n"a,b",\n'


def test_a_statement_runs_when_its_semicolon_arrives(running):
    assert ask(running, "SELECT 1;")["rows"] == [[1]]
    assert ask(running, "SELECT 2;")["rows"] == [[2]]


def test_a_script_stops_at_its_first_error():
    finished = tuff("--format", "json", "-c", "SELECT 1 / 0; SELECT 2", "-c", "SELECT 3")
    assert finished.returncode == 1 and [list(reply) for reply in replies(finished)] == [["error"]]


def test_keep_going_goes_on_and_still_fails():
    finished = tuff("--format", "json", "--keep-going", sql=b"SELECT '\xff'; SELECT 2;")
    assert finished.returncode == 1 and replies(finished)[1]["rows"] == [[2]]


def test_an_error_names_the_file_and_line(tmp_path):
    (tmp_path / "a.sql").write_text("-- A comment.\nSELECT 1;\n\nSELECT\n  nothing_here;\n")
    assert tuff("-f", "a.sql", cwd=tmp_path).stderr.startswith(b"a.sql:5: error: ")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_script_may_be_saved_on_windows(tmp_path, encoding):
    script = tmp_path / "a.sql"
    script.write_bytes("-- Zoë\r\nSELECT 'é' AS x".encode(encoding))
    assert tuff("--format", "csv", "-f", script).stdout.decode() == "x\né\n"


def test_scripts_and_commands_run_in_the_order_given():
    arguments = ["-c", "CREATE TABLE t (n INT)", "-f", "-", "-c", "SELECT * FROM t"]
    assert tuff("--format", "csv", *arguments, sql="INSERT INTO t VALUES (7)").stdout == b"n\n7\n"


def test_a_file_keeps_what_was_committed(tmp_path):
    file = tmp_path / "a.tuff"
    first = tuff(file, sql="CREATE TABLE t (n INT); BEGIN; INSERT INTO t VALUES (1);")
    assert b"rolled back" in first.stderr
    assert tuff(file, "--format", "csv", "-c", "SELECT count(*) FROM t").stdout == b"count\n0\n"


@pytest.mark.parametrize(
    "arguments, status, message",
    [
        (["--format", "xml"], 2, "xml"),
        (["--memory-limit", "lots"], 2, "--memory-limit"),
        (["--memory-limit", "256"], 2, "at least 1MB"),
        (["-f", "missing.sql"], 1, "No such file"),
        (["-c", "\\timng"], 1, 'did you mean "\\timing"'),
        (["-c", "\\d nowhere"], 1, "no table or view"),
    ],
)
def test_a_mistake_is_explained(tmp_path, arguments, status, message):
    finished = tuff(*arguments, cwd=tmp_path)
    assert finished.returncode == status and message in finished.stderr.decode()


def test_the_sample_can_be_described():
    shown = tuff("--sample", "-c", "\\d Students").stdout.decode()
    assert "major_id" in shown and "students_by_name" in shown


def test_copy_reads_and_writes_the_standard_streams(tmp_path):
    sql = "CREATE TABLE t (n INT); COPY t FROM '/dev/stdin'; COPY t TO '/dev/stdout'"
    log = tmp_path / "log"
    log.write_text("before\n")
    with log.open("a") as appended:
        assert tuff("-c", sql, sql="1\n2\n", stdout=appended).stderr == b""
    assert log.read_text() == "before\n1\n2\n"


def test_a_refused_file_loads_nothing(tmp_path):
    (tmp_path / "a.csv").write_text("1\n2\nthree\n")
    sql = "CREATE TABLE t (n INT); COPY t FROM 'a.csv'; SELECT * FROM t"
    _, refusal, table = replies(tuff("--format", "json", "--keep-going", "-c", sql, cwd=tmp_path))
    assert "a.csv, line 3, column 1 (n)" in refusal["error"] and table["rows"] == []


@pytest.mark.parametrize("sql", ["SELECT 1", "COPY (SELECT 1) TO '/dev/stdout'"])
def test_a_closed_pipe_ends_the_shell_quietly(sql):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        finished = tuff("-c", sql, stdout=pipe)
    assert (finished.returncode, finished.stderr) == (128 + signal.SIGPIPE, b"")


def test_a_full_disk_is_an_error():
    with open("/dev/full", "wb") as full:
        finished = tuff("-c", "SELECT 1", stdout=full)
    assert finished.returncode == 1 and b"cannot write" in finished.stderr


def test_ctrl_c_stops_a_script_even_if_it_keeps_going(running):
    running.stdin.write(f"{SLOW_QUERY} SELECT 1;".encode())
    running.stdin.close()
    running.stdout.read(1)  # The query has begun.
    running.send_signal(signal.SIGINT)
    assert "cancel" in json.loads(b"{" + running.stdout.read())["error"]
    assert running.wait() == 128 + signal.SIGINT
