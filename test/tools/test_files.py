"""Database files through the shell: those of released formats, and those that must be refused."""

import fcntl
import re
import resource
import shutil
import subprocess

import pytest

from programs import program, replies, tuff
from tiny import REPOSITORY

PAGE = 8192
NUMBERS = "SELECT COUNT(*), SUM(n), MAX(LENGTH(word)) FROM numbers"
NUMBERS_ROWS = [[491, 122510, 12000]]


@pytest.fixture
def fixtures(tmp_path):
    return shutil.copytree(REPOSITORY / "test/fixtures/version-1", tmp_path / "copies")


@pytest.fixture(params=[1, 2])
def closed(request, fixtures):
    """The closed database, in each version of the format."""
    path = fixtures / "closed.tuff"
    if request.param == 2:
        assert ask(path, NUMBERS) == NUMBERS_ROWS
    assert version_of(path) == request.param
    return path


def version_of(path):
    return path.read_bytes()[16]


def contents_of(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def ask(path, sql):
    (reply,) = replies(tuff(path, "--format", "json", "-c", sql))
    return reply.get("rows", reply)


def overwrite(path, offset, content):
    with open(path, "r+b") as file:
        file.seek(offset)
        file.write(content)


@pytest.mark.parametrize("name", ["closed.tuff", "killed.tuff"])
def test_a_version_1_database_opens_whole(fixtures, name):
    path, before = fixtures / name, contents_of(fixtures)
    assert tuff(path, "--check").stdout.endswith(b": no faults\n")
    assert contents_of(fixtures) == before

    assert ask(path, "SELECT * FROM every_type ORDER BY id") == [
        [1, True, -7, 2**53 + 1, 12.5, 0.25, "Zoë", "2024-02-29", "1969-12-31 23:59:59.5"],
        [2, None, None, None, None, None, "", None, None],
    ]
    assert ask(path, NUMBERS) == NUMBERS_ROWS
    assert ask(path, "SELECT word FROM numbers WHERE n = 500") == [["last"]]
    assert ask(path, "SELECT SUM(d) FROM digits") == [[45]]
    assert "already has" in ask(path, "INSERT INTO numbers VALUES (3, '')")["error"]
    unlucky = ask(path, "INSERT INTO every_type (id, small) VALUES (3, 13)")
    assert "check" in unlucky["error"].lower()
    assert ask(path, "INSERT INTO every_type (id) VALUES (3)") == {"count": 1}
    assert ask(path, "SELECT id FROM every_type WHERE name = 'none'") == [[3]]
    assert ask(path, "VACUUM") == {"count": 0}
    assert tuff(path, "--check").returncode == 0


def cut(path, size):
    path.write_bytes(path.read_bytes()[:size])


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (lambda path: path.write_text("name,grade\nAda,1\n"), "not a Tuff database"),
        (lambda path: path.write_bytes(b"SQLite format 3\0" * PAGE), "not a Tuff database"),
        (lambda path: overwrite(path, 16, b"\3"), "version 3"),
        (lambda path: overwrite(path, 16, bytes([3 - version_of(path)])), "damaged"),
        (lambda path: overwrite(path, 21, b"\1"), "damaged"),
        (lambda path: overwrite(path, PAGE + 100, b"\1"), "damaged"),
        (lambda path: cut(path, -1), "truncated"),
        (lambda path: cut(path, 3 * PAGE), "truncated"),
        (lambda path: cut(path, 100), "truncated"),
    ],
)
@pytest.mark.parametrize("arguments", [["--check"], ["-c", "DELETE FROM numbers"]])
def test_a_bad_file_is_refused_and_left_alone(closed, fixtures, harm, cause, arguments):
    harm(closed)
    before = contents_of(fixtures)
    finished = tuff(closed, *arguments)
    assert (finished.returncode, finished.stdout) == (1, b"")
    assert cause in finished.stderr.decode()
    assert contents_of(fixtures) == before


def test_damage_to_any_page_is_found_and_never_gives_wrong_rows(closed, fixtures):
    path = closed
    sound = path.read_bytes()
    for offset in range(PAGE // 2, len(sound), PAGE):
        path.write_bytes(sound)
        overwrite(path, offset, bytes([sound[offset] ^ 1]))
        before = contents_of(fixtures)
        assert tuff(path, "--check").returncode == 1, offset
        finished = tuff(path, "--format", "json", "-c", NUMBERS)
        if finished.returncode == 0:
            assert replies(finished)[0]["rows"] == NUMBERS_ROWS
        else:
            assert finished.returncode == 1 and b"damaged" in finished.stdout + finished.stderr
        assert contents_of(fixtures) == before


def test_a_killed_database_is_refused_without_its_log(fixtures):
    (fixtures / "killed.tuff-wal").unlink()
    finished = tuff(fixtures / "killed.tuff", "-c", NUMBERS)
    assert finished.returncode == 1 and b"killed.tuff-wal" in finished.stderr


@pytest.mark.parametrize("arguments", [["--check"], ["-c", NUMBERS]])
def test_a_file_that_another_process_holds_is_refused(fixtures, arguments):
    with open(fixtures / "closed.tuff", "rb") as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        finished = tuff(fixtures / "closed.tuff", *arguments)
    assert finished.returncode == 1 and b"already open" in finished.stderr


def test_check_shares_the_file_with_another_reader_and_a_writer_does_not(closed):
    with open(closed, "rb") as held:
        fcntl.flock(held, fcntl.LOCK_SH)
        assert tuff(closed, "--check").returncode == 0
        assert b"already open" in tuff(closed, "-c", NUMBERS).stderr


def test_a_limit_on_the_size_of_files_fails_only_the_statement(tmp_path):
    path = tmp_path / "db"
    script = f"""CREATE TABLE t (body TEXT); INSERT INTO t VALUES (repeat('x', 3000000));
        INSERT INTO t VALUES ('small'); COPY (SELECT repeat('x', 3000000)) TO '{tmp_path}/copy';
        SELECT * FROM t"""
    finished = subprocess.run(
        [program("tuff"), path, "--keep-going", "--format", "json", "-c", script],
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20)),
    )
    _, large, small, copy, rows = replies(finished)
    assert "File too large" in large["error"] and "File too large" in copy["error"]
    assert (finished.returncode, small, rows["rows"]) == (1, {"count": 1}, [["small"]])
    assert tuff(path, "--check").returncode == 0 and list(contents_of(tmp_path)) == ["db"]


def test_log_prints_the_records_of_an_open_database(tmp_path):
    path = tmp_path / "db"
    tuff(path, "-c", "CREATE TABLE t (n INT); INSERT INTO t VALUES (1)")
    assert b"has no log" in tuff(path, "--log").stderr

    pipes = dict.fromkeys(["stdin", "stdout"], subprocess.PIPE)
    with subprocess.Popen([program("tuff"), path, "--format", "json"], bufsize=0, **pipes) as shell:
        for n in (2, 3):
            shell.stdin.write(f"INSERT INTO t VALUES ({n});".encode())
            assert shell.stdout.readline() == b'{"count":1}\n'
        before = contents_of(tmp_path)
        listing = tuff(path, "--log").stdout.decode()
        assert contents_of(tmp_path) == before
    words = re.findall(r"(?m)^ *\d+  (pages, \w+|\w+)", listing)
    first, second = (["begin", f"pages, {change}", "commit"] for change in ("image", "delta"))
    assert words == ["checkpoint", *first, *second, "the"]


def test_log_refuses_what_is_no_log_of_this_version(fixtures):
    finished = tuff(fixtures / "killed.tuff", "--log")
    assert finished.returncode == 1 and b"no log of format version 2" in finished.stderr


def test_check_creates_no_file(tmp_path):
    assert tuff(tmp_path / "absent", "--check").returncode == 1
    assert contents_of(tmp_path) == {}
    assert tuff("--check").returncode == 2


def test_commits_without_sync_are_stored(fixtures):
    tuff(fixtures / "closed.tuff", "--no-sync", "-c", "DELETE FROM numbers WHERE n > 1")
    assert ask(fixtures / "closed.tuff", "SELECT n FROM numbers ORDER BY n") == [[0], [1]]
