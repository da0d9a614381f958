"""Every sample in the docs compiles, runs, or is a passage of the file that it is from."""

import os
import re
import shlex
from pathlib import Path

import pytest

from embedding import run
from programs import program, tuff
from tiny import REPOSITORY

SURROUNDINGS = Path(__file__).with_name("doc_samples")
ASSIGNMENTS = sorted(REPOSITORY.glob("course/*/assignment.md"))
STUDENT_PAGES = [*ASSIGNMENTS, *(REPOSITORY / path for path in (
    "course/handout/README.md", "docs/student-guide.md"
))]
MANUAL = [REPOSITORY / "README.md", *sorted(REPOSITORY.glob("docs/*.md"))]
PAGES = list(dict.fromkeys([*MANUAL, *STUDENT_PAGES, REPOSITORY / "examples/anomalies/README.md"]))
PLAYED = REPOSITORY / "docs/adding-a-task.md"  # slow_course.py runs the samples of this page.
COMPILE = [os.environ.get("CXX", "c++"), "-std=c++20", f"-I{REPOSITORY}/src/include"]


def samples(pages, language):
    """Returns each block of that language, with the output that is shown straight after it."""
    pattern = rf"^```{language}\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?"
    return [
        pytest.param(code, output, id=f"{page.parent.name}/{page.name}")
        for page in pages
        for code, output in re.findall(pattern, page.read_text(), re.MULTILINE | re.DOTALL)
    ]


def without_times(output):
    return re.sub(r"[0-9.]+ ms", "ms", output)


def squeezed(text):
    return "".join(re.sub("#.*", "", text).split())


@pytest.mark.parametrize(
    "code, output", [sample for sample in samples(MANUAL, "cpp") if "main()" in sample.values[0]]
)
def test_a_whole_program_prints_what_is_shown(tmp_path, code, output):
    built = program("tuff").parents[1] / "src"
    archives = [built / f"lib{name}.a" for name in ("tuff", "tuff_engine")]
    libraries = [*archives, "-lfmt", "-lxxhash", "-pthread"]
    (tmp_path / "main.cpp").write_text(code)
    run(*COMPILE, "-Wl,--strip-debug", "main.cpp", *libraries, cwd=tmp_path)
    assert without_times(run("./a.out", cwd=tmp_path)) == without_times(output)


@pytest.mark.parametrize(
    "code, _",
    [
        sample
        for language in ("cpp", "toml", "cmake")
        for sample in samples([page for page in MANUAL if page != PLAYED], language)
        if "main()" not in sample.values[0]
    ],
)
def test_any_other_code_is_quoted_from_the_tree(code, _):
    quoted = re.compile(".*".join(re.escape(squeezed(part)) for part in code.split("...\n")))
    patterns = "src/execution/*.cpp test/grading/*.cpp course/*/*/*.toml examples/*/*.txt".split()
    files = (path for pattern in patterns for path in REPOSITORY.glob(pattern))
    assert any(quoted.search(squeezed(path.read_text())) for path in files)


@pytest.mark.parametrize("page", ASSIGNMENTS, ids=lambda page: page.parent.name)
def test_the_fragments_of_an_assignment_compile(page):
    blocks = "".join(f"{{\n{sample.values[0]}}}\n" for sample in samples([page], "cpp"))
    source = f'#include "{page.parent.name}.h"\nvoid tuff::Surroundings::Run() {{\n{blocks}}}\n'
    run(*COMPILE, f"-I{SURROUNDINGS}", "-fsyntax-only", "-xc++", "-", input=source)


@pytest.mark.parametrize("page", ASSIGNMENTS, ids=lambda page: page.parent.name)
def test_every_statement_of_an_assignment_runs_on_the_sample_database(page):
    text = page.read_text()
    inline = re.findall(r"`((?:SELECT|INSERT|UPDATE|DELETE|CREATE|WITH|EXPLAIN) [^`]*)`", text)
    tables = re.findall(r"(?m)^\|.* SQL \|\n\|[-|]*\n((?:\|.*\n)+)", text)
    cells = [row.split("|")[-2].strip(" `") for table in tables for row in table.splitlines()]
    assert set(cells) <= set(inline) and (cells or " SQL |" not in text)

    examples = inline + [sample.values[0] for sample in samples([page], "sql")]
    script = "".join(f"BEGIN;\n{example}\n;ROLLBACK;\n" for example in examples)
    finished = tuff("--sample", "-c", script)
    assert (finished.returncode, finished.stderr) == (0, b"")


@pytest.mark.parametrize("code, output", samples([p for p in PAGES if p not in ASSIGNMENTS], "sql"))
def test_sql_runs(tmp_path, code, output):
    (tmp_path / "people.csv").write_text("name,born\nAda,2001-12-10\n")
    (tmp_path / "export.txt").write_text("Bo|31/01/1999\n")
    # A sample that shows its output is on the sample database. Any other makes or is given tables.
    tables = "" if "CREATE TABLE" in code else (SURROUNDINGS / "tables.sql").read_text()
    finished = tuff(*(["--sample"] if output else ["-c", tables]), "-c", code, cwd=tmp_path)
    assert finished.returncode == 0, finished.stderr
    assert not output or without_times(finished.stdout.decode()) == without_times(output)


def test_the_shell_runs_as_shown(tmp_path):
    shown = re.findall(r"(?m)^build/bin/tuff (.*)", "".join(page.read_text() for page in MANUAL))
    finished = [tuff(*shlex.split(line, comments=True), cwd=tmp_path) for line in shown]
    assert {each.returncode for each in finished} == {0}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_each_make_target_and_link_exists(page):
    text = page.read_text()
    makefiles = ["course/handout/Makefile"] + ["Makefile"] * (page not in STUDENT_PAGES)
    rules = "\n".join((REPOSITORY / makefile).read_text() for makefile in makefiles)
    targets = set(re.findall(r"(?m)(?:^|`)make ([a-z][\w.-]*)(?=[` ]|$)", text))
    assert targets - set(re.findall(r"(?m)^## ([\w.-]+)", rules)) == set()

    prose = re.sub(r"(?ms)^ *```.*?^ *```", "", text)  # A lambda in C++ looks like a link.
    for link, anchor in re.findall(r"\]\((?!http)([^)# ]*)#?([\w-]*)\)", prose):
        if page.parent.name != "handout":  # Its links are to files of the generated handout.
            target = page.parent / (link or page.name)
            assert target.exists(), link
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text()) if anchor else [""]
            assert anchor in (re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings)


def test_the_readme_lists_every_page():
    listed = re.findall(r"\| \[[^]]*\]\(docs/([\w-]+\.md)\)", MANUAL[0].read_text())
    assert sorted(listed) == [page.name for page in MANUAL[1:]]
