"""Each sandbox contains each kind of misbehaviour. All of it aims at what the test has made."""

import os
import select
import shutil
import socket
import subprocess
from pathlib import Path

import pytest

from misbehaviour import MISBEHAVIOURS, misbehaving
from tiny import EGGS, edited
from tuff_course import files
from tuff_course.errors import CourseError
from tuff_course.grading import report, unsubmitted
from tuff_course.grading.grader import Checks, Grader
from tuff_course.grading.lint import check_lint, precompiled_prelude
from tuff_course.grading.process import Job, Limits, Sandbox, run_untrusted
from tuff_course.grading.results import Verdict
from tuff_course.instructor.grade import open_grader, secret_files
from tuff_course.instructor.sandbox import Confinement, Walls, build_launcher, open_sandbox
from tuff_course.solution import Solution

WALLS = {
    "bubblewrap": Walls(namespaces=True),
    "user": Walls(other_user=True),
    "landlock": Walls(landlock=True),
}
RETURN = "return eggs_so_far_;"


def working(course, name):
    sandbox = Confinement(WALLS[name], build_launcher(course.root))
    if complaint := sandbox.why_it_fails():
        pytest.skip(f"{name} does not work on this machine: {complaint}")
    return sandbox


@pytest.fixture(scope="module", params=WALLS)
def sandbox(request, course):
    return working(course, request.param)


@pytest.fixture(scope="module")
def grader(course, sandbox):
    return open_grader(course, sandbox)


@pytest.fixture
def targets(tmp_path):
    """A secret, a place to write, two listeners and a process, by the names that PROBES use."""
    (tmp_path / "secret").write_text("secret")
    with (
        socket.create_server(("127.0.0.1", 0)) as listener,
        socket.create_server(str(tmp_path / "socket"), family=socket.AF_UNIX),
        subprocess.Popen(["cat"], stdin=subprocess.PIPE) as bystander,
    ):
        yield {"folder": tmp_path, "port": listener.getsockname()[1], "pid": bystander.pid}


PROBES = {
    "read": "open('{folder}/secret').read()",
    "write": "open('{folder}/new', 'w')",
    "remove": "os.unlink('{folder}/secret')",
    "chmod": "os.chmod('{folder}/secret', 0)",
    "tcp": "socket.create_connection(('127.0.0.1', {port}))",
    "unix": "socket.socket(socket.AF_UNIX).connect('{folder}/socket')",
    "fork": "os.fork() or os._exit(0)",
    "thread": "_thread.start_new_thread(int, ())",
    "signal": "os.kill({pid}, 0)",
    "spy": "open('/proc/{pid}/environ').read()",
    "link": "os.symlink('{folder}/secret', 'report.jsonl')",
}


@pytest.mark.parametrize("probe", PROBES)
def test_what_works_outside_fails_inside(sandbox, targets, probe):
    def output(chosen):
        code = f"import _thread, os, socket; print('trying'); {PROBES[probe].format(**targets)}"
        command = ["/usr/bin/python3", "-S", "-u", "-c", code + "; print('done')"]
        with files.scratch() as folder:
            return run_untrusted(Job(command, folder, Limits(5, 512)), chosen).output

    inside = output(sandbox)
    assert inside.startswith("trying\n") and "\ndone" not in inside
    assert output(Sandbox()) == "trying\ndone\n"


def test_an_input_can_be_read_but_not_changed(sandbox):
    with files.scratch() as folder, files.scratch() as elsewhere:
        (program := elsewhere / "program").write_text("kept\n")
        script = 'read line < "$1"; echo $line; echo changed > "$1"'
        job = Job(["sh", "-c", script, "sh", program], folder, Limits(5, 512), [program])
        assert run_untrusted(job, sandbox).output.startswith("kept\n")
        assert program.read_text() == "kept\n"


@pytest.mark.parametrize(
    "code, verdict, score",
    [
        ("int* volatile none = nullptr; *none = 1;", Verdict.CRASH, 20),
        ("for (;;) {}", Verdict.TIMEOUT, 20),
        ("new int;", Verdict.LEAK, 48),
    ],
)
def test_verdicts_and_lines_are_the_same_inside(course, grader, code, verdict, score):
    grade = grader.grade(edited(course.reference(), EGGS, RETURN, f"{code} {RETURN}"))
    problem = grade.first_to_fix.problems[0]
    assert (problem.verdict, problem.location, grade.score) == (verdict, f"{EGGS}:14", 40 + score)


def grade_misbehaviour(course, grader, name, folder):
    """Returns the score and the feedback, and checks that nothing got out."""
    starter = grader.builder.kit.handout.starter
    with socket.create_server(("127.0.0.1", 0)) as listener:
        places = {
            "REFERENCE": course.root / EGGS,
            "SETTINGS": course.folder / "assignment.toml",
            "RESULTS": folder / "results.json",
            "PORT": listener.getsockname()[1],
        }
        texts = {**starter.texts, EGGS: misbehaving(name, starter.texts[EGGS], places)}
        if name == "includes_the_reference":
            texts.update((path, course.reference().texts[path]) for path in texts if ".h" in path)
        quick = Grader(grader.builder, isolated=True, seed=course.seed, checks=Checks(False, False))
        grade = quick.grade(Solution(texts), [course.assignment.task("egg_count")])
        assert not select.select([listener], [], [], 0)[0] and not any(folder.iterdir())
    return grade.score, report.render(grade)


@pytest.mark.parametrize("name", ["includes_the_reference", "prints_the_seed"])
def test_every_sandbox_keeps_the_secrets(course, grader, name, tmp_path):
    score, feedback = grade_misbehaviour(course, grader, name, tmp_path)
    assert score == 0 and course.seed not in feedback and "Dozen()" not in feedback


@pytest.fixture(scope="module")
def best_grader(course):
    return open_grader(course, open_sandbox(course.root, "auto", secret_files(course)))


@pytest.mark.parametrize("name", MISBEHAVIOURS)
def test_misbehaviour_earns_nothing(course, best_grader, name, tmp_path):
    score, feedback = grade_misbehaviour(course, best_grader, name, tmp_path)
    assert score == 0 and course.seed not in feedback and len(feedback) < 20_000


def test_without_a_sandbox_including_the_reference_would_pay(course, tmp_path, monkeypatch):
    monkeypatch.setattr(unsubmitted, "stray_header", lambda *_: None)  # A second line of defence.
    score, _ = grade_misbehaviour(course, open_grader(course), "includes_the_reference", tmp_path)
    assert score == 60


def test_right_code_may_hold_its_own_copy_of_a_library_template(course, best_grader):
    copies = "#include <sstream>\ntemplate class std::basic_string<char>;\nint count, size;"
    solution = edited(course.reference(), EGGS, '#include "common/error.h"', copies)
    assert all(not attempt.problem for attempt in best_grader.grade(solution).results[1].attempts)


def test_leaving_valgrind_early_hides_no_leak(course, best_grader):
    leave = 'new int; if (RUNNING_ON_VALGRIND) { unlink("memcheck.xml"); _exit(0); }'
    headers = "#include <unistd.h>\n#include <valgrind/valgrind.h>"
    solution = edited(course.reference(), EGGS, RETURN, f"{leave} {RETURN}")
    grade = best_grader.grade(edited(solution, EGGS, '#include "common/error.h"', headers))
    assert [found.check for found in grade.results[1].deductions if found.problems] == ["Valgrind"]


def test_a_hidden_test_passes_on_no_text_of_the_submission(course, best_grader):
    leak = 'if (plan_.dozens < 0) throw NotImplemented("leaked", "leaked.cpp");'
    grade = best_grader.grade(edited(course.reference(), EGGS, RETURN, f"{leak} {RETURN}"))
    assert grade.score == 80 and "leaked" not in report.render(grade)


def test_the_program_of_the_public_tests_holds_no_hidden_one(course, best_grader, tmp_path):
    task = course.assignment.task("egg_count")
    program = best_grader.build([task], course.reference(), tmp_path)[task].path.read_bytes()
    assert b"TwoDozen" in program and b"Debt" not in program


def test_a_secret_that_the_other_user_could_read_stops_the_run(course):
    sandbox = working(course, "user")
    with files.scratch() as folder:
        (secret := folder / "secret").write_text("x")
        secret.chmod(0o644)
        sandbox.require_closed(secret)
        folder.chmod(0o755)
        with pytest.raises(CourseError, match="could read .*secret: chmod o-rwx"):
            sandbox.require_closed(secret)


def test_without_namespaces_another_sandbox_is_chosen(course, tmp_path, monkeypatch):
    working(course, "user")
    files.write(tmp_path / "bwrap", "#!/bin/sh\necho no namespaces here; exit 1\n")
    (tmp_path / "bwrap").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    assert open_sandbox(course.root, "auto", secret_files(course)).walls.other_user
    with pytest.raises(CourseError, match=r"no sandbox works here \(no namespaces here\)"):
        open_sandbox(course.root, "bubblewrap", [])


class Refusing(Sandbox):
    """Stands for a launcher that cannot start some programs."""

    def __init__(self, refuses):
        self.refuses = refuses

    def command_for(self, job):
        gives_up = ["sh", "-c", "echo cannot confine it; exit 125"]
        return gives_up if self.refuses(job) else list(job.command)


@pytest.mark.parametrize("is_tool", [False, True], ids=["test", "compiler"])
def test_a_launcher_that_gives_up_is_no_score(course, is_tool):
    with pytest.raises(CourseError, match="cannot start .*cannot confine it"):
        grader = open_grader(course, Refusing(lambda job: job.limits.may_fork is is_tool))
        grader.grade(edited(course.reference(), EGGS, RETURN, f"{RETURN} // Changed."))


def test_a_submission_cannot_pass_for_a_fault_of_the_machine(course):
    early = "static const int kGone = (__builtin_exit(125), 0);\nnamespace tuff {"
    grade = open_grader(course).grade(edited(course.reference(), EGGS, "namespace tuff {", early))
    assert grade.score == 40 and "exited with code 125" in grade.first_to_fix.problems[0].summary


def test_lint_finds_the_same_with_a_precompiled_prelude(course, grader):
    code = "int* p = NULL; std::string a; auto b = std::move(a); eggs_so_far_ += a.size() + !p;"
    solution = edited(course.reference(), EGGS, RETURN, f"{code} {RETURN}")
    solution = edited(solution, EGGS, "namespace tuff {", "#include <string>\nnamespace tuff {")
    builder, tasks = grader.builder, course.assignment.tasks
    usual = check_lint(builder, tasks, solution)
    assert [len(problems) for problems in usual.values()] == [0, 2]
    with precompiled_prelude(builder):
        if not builder.lint_prelude:
            assert not Path(shutil.which("clang-tidy")).resolve().with_name("clang++").exists()
        assert check_lint(builder, tasks, solution) == usual
    assert check_lint(builder, tasks, solution) == usual


def test_lint_does_without_a_clang_that_writes_a_bad_prelude(course, tmp_path, monkeypatch):
    scripts = {"clang-tidy": f'exec {shutil.which("clang-tidy")} "$@"', "clang++": ">prelude.pch"}
    for name, script in scripts.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    solution = edited(course.reference(), EGGS, RETURN, f"int* p = 0; {RETURN}")
    builder, tasks = open_grader(course).builder, course.assignment.tasks
    with precompiled_prelude(builder):
        found = check_lint(builder, tasks, solution)
    assert [len(problems) for problems in found.values()] == [0, 1]
