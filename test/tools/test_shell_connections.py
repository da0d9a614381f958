"""Named connections in the shell."""

import subprocess

from programs import replies, tuff

T2_WAITS = """CREATE TABLE t (n INT); INSERT INTO t VALUES (1);
\\connect t1
BEGIN; UPDATE t SET n = 2;
\\c t2
UPDATE t SET n = n * 10;
"""


def replies_after_the_wait(sql, *arguments):
    lines = replies(tuff(*arguments, "--format", "json", "--keep-going", sql=T2_WAITS + sql))
    assert lines[4] == {"waiting": "t2"}
    return lines[5:]


def test_a_released_statement_reports_after_the_one_that_released_it():
    assert replies_after_the_wait("\\c t1\nCOMMIT; SELECT n FROM t;") == [
        {"count": 0},
        {"resumed": "t2"},
        {"count": 1},
        {"columns": ["n"], "rows": [[20]]},
    ]


def test_a_waiting_connection_takes_nothing_more_until_it_is_cancelled():
    busy, also_busy, resumed, cancelled, rows = replies_after_the_wait(
        "SELECT 1;\n\\d\n\\cancel\nSELECT n FROM t;"
    )
    assert "still waits" in busy["error"] and "still waits" in also_busy["error"]
    assert (resumed, rows["rows"]) == ({"resumed": "t2"}, [[1]])
    assert cancelled == {"error": "<stdin>:5: Update: the statement was cancelled"}


def test_a_statement_that_still_waits_at_the_end_changes_nothing(tmp_path):
    assert replies_after_the_wait("", tmp_path / "db") == []
    assert tuff(tmp_path / "db", "--format", "csv", "-c", "SELECT n FROM t").stdout == b"n\n1\n"


def test_echo_shows_who_says_what():
    finished = tuff("--echo", sql=T2_WAITS + "\\c t1\nROLLBACK;", stderr=subprocess.STDOUT)
    assert finished.stdout.decode().endswith(
        "t2> UPDATE t SET n = n * 10;\n(t2: waiting)\n"
        "t1*> ROLLBACK;\nOK\n(t2: resumed)\nOK, 1 row\n"
    )


def test_describing_neither_takes_the_snapshot_nor_needs_a_sound_transaction():
    sql = "BEGIN;\n\\d\nSET TRANSACTION ISOLATION LEVEL READ COMMITTED;"
    assert tuff(sql=sql).returncode == 0
    stale = "BEGIN; SELECT n FROM t;\n\\c t2\nUPDATE t SET n = 2;\n\\c tuff\nDELETE FROM t;\n\\d\n"
    sql = "CREATE TABLE t (n INT); INSERT INTO t VALUES (1);" + stale
    conflict, listing = replies(tuff("--format", "json", "--keep-going", sql=sql))[-2:]
    assert "retry" in conflict["error"] and listing["rows"][0][0] == "t"


def test_bad_names_and_too_many_are_refused():
    assert b"one word" in tuff(sql="\\connect\n").stderr
    assert b"one word" in tuff(sql="\\connect my file.db\n").stderr
    assert b"no waiting statement" in tuff(sql="\\cancel\n").stderr
    many = "".join(f"\\c t{number}\n" for number in range(64))
    assert b":64: error: there can be at most 64" in tuff(sql=many).stderr
