"""What `make similarity` and `make export-sources` find, discount and write."""

import csv
import random
import re

import pytest

import tiny
from tuff_course.errors import CourseError
from tuff_course.instructor.authorship import commands
from tuff_course.instructor.authorship.cohort import Supplied
from tuff_course.instructor.authorship.lexer import Kind, tokens, without_comments
from tuff_course.instructor.authorship.similarity import Comparison, Work, sharing_whole_tasks
from tuff_course.instructor.classroom import store
from tuff_course.instructor.classroom.student import Student
from tuff_course.solution import Solution


def function(seed, name="Helper", variable="x", lines=8):
    """Returns code that is unlike that of any other seed."""
    rng = random.Random(seed)
    numbers = ((rng.randrange(9999), rng.randrange(9999)) for _ in range(lines))
    body = "".join(f"  {variable} = {variable} * {a} + {b};\n" for a, b in numbers)
    return f"int {name}(int {variable}) {{\n{body}  return {variable};\n}}\n"


@pytest.fixture(scope="module")
def supplied(course):
    return Supplied(course)


@pytest.fixture
def written(supplied):
    """Makes a solution that is the starter with some code after it."""

    def solution(eggs="", units=""):
        added = {tiny.EGGS: eggs, tiny.UNITS: units}
        return Solution({p: text + added.get(p, "") for p, text in supplied.starter.texts.items()})

    return solution


def compared(supplied, *solutions):
    works = [Work(str(number), solution) for number, solution in enumerate(solutions)]
    return Comparison(supplied.fingerprinter(), works)


def names_of(pairs):
    return [(pair.left.name, pair.right.name) for pair in pairs]


def hand_in(output, solutions, assignment="tiny"):
    for number, (name, solution) in enumerate(solutions.items()):
        store.put(output, f"k{number}", store.Receipt(assignment, "", (Student(name),)), solution)


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))[1:]


def test_the_lexer_tells_code_from_comments_and_literals():
    source = 'a = 1\'000; // b "\nR"x(/* )" \n)x" \'"\' /* c\n */ get\\\nenv "// \\" d"'
    found = [(token.kind, token.text, token.line) for token in tokens(source)]
    assert found[2:] == [
        (Kind.NUMBER, "1'000", 1),
        (Kind.MARK, ";", 1),
        (Kind.COMMENT, '// b "', 1),
        (Kind.STRING, 'R"x(/* )" \n)x"', 2),
        (Kind.STRING, "'\"'", 3),
        (Kind.COMMENT, "/* c\n */", 3),
        (Kind.NAME, "getenv", 4),
        (Kind.STRING, '"// \\" d"', 5),
    ]
    assert without_comments('a/**/b // c\n/*\n*/"//"') == 'a b\n\n"//"'


@pytest.mark.parametrize("opening", ["/* ", 'R"(', '"\\', "'\\"])
def test_what_is_never_closed_is_read_once(opening):
    assert len(list(tokens(opening * 50_000))) == 1


def test_names_comments_layout_and_order_do_not_hide_a_copy(supplied, written):
    original = function(1, "First") + function(2, "Second")
    copy = function(2, "b", "total") + "// My own idea.\n" + function(1, "a", "n")
    others = [written(function(seed)) for seed in (3, 4, 5)]
    copy = copy.replace(" * ", "\n*/* times */").replace("(int", "(const int")
    first = compared(supplied, written(original), *others, written(copy)).pairs()[0]
    assert names_of([first]) == [("0", "4")]
    assert min(first.overlap.percents) >= 90


def test_the_starter_does_not_count(supplied, written):
    assert compared(supplied, written(), written(), Solution({})).pairs() == []


def test_what_most_have_does_not_count_but_a_ring_does(supplied, written):
    ring = [function(1) * (number < 8) for number in range(20)]
    solutions = [written(code + function(10 + n), function(0)) for n, code in enumerate(ring)]
    pairs = [one for one in compared(supplied, *solutions).pairs() if one.overlap.percents[0] > 9]
    assert {name for both in names_of(pairs) for name in both} == set("01234567")
    assert {task for pair in pairs for task in pair.evidence.tasks} == {"egg_count"}


def test_two_students_alone_can_be_compared(supplied, written):
    (pair,) = compared(supplied, written(function(1)), written(function(1))).pairs()
    assert pair.overlap.percents == (100, 100)


def test_one_copied_task_is_listed_though_both_are_closer_to_others(supplied, written):
    def member(group, number):
        units = function(0) if number == 0 else function(100 * group + number)
        return written(function(group, lines=60), units)

    solutions = [member(group, number) for group in (1, 2, 3) for number in range(12)]
    listed = sharing_whole_tasks(compared(supplied, *solutions).pairs())
    assert {("0", "12"), ("0", "24")} <= set(names_of(listed))


def test_the_reference_and_earlier_terms_are_compared(course, written, tmp_path):
    output, old_output, loose = tmp_path / "now", tmp_path / "old", tmp_path / "loose"
    own = {name: written(function(seed)) for seed, name in enumerate(["Ann", "Ben", "Cy"])}
    hand_in(output, {**own, "Di": course.reference()})
    hand_in(old_output, {"Eve": own["Ann"], "Flo": own["Ann"]})
    own["Ben"].write_to(loose / "found online")
    own["Cy"].write_to(tmp_path / "single")
    (loose / "notes.pdf").write_text("no code")
    commands.compare(course, output, f"{old_output}:{loose}:{tmp_path / 'single'}")
    assert {tuple(row[:3]) for row in rows_of(output / "similarity.csv") if row[4] == "100"} == {
        ("Ann", f"{old_output}: Eve", "earlier term"),
        ("Ben", f"{loose}: found online", "earlier term"),
        ("Cy", f"{tmp_path / 'single'}: single", "earlier term"),
        ("Di", "Reference", "reference"),
    }


@pytest.mark.parametrize(
    "earlier, cause",
    [("absent", "not a folder"), ("empty", "no file of"), ("now", "this term"), ("", "this term")],
)
def test_a_wrong_earlier_folder_is_named(course, written, tmp_path, earlier, cause):
    hand_in(tmp_path / "now", {"Ann": written()})
    (tmp_path / "empty").mkdir()
    with pytest.raises(CourseError, match=cause):
        commands.compare(course, tmp_path / "now", str(tmp_path / earlier))


def test_a_wrong_output_folder_is_named(course, written, tmp_path):
    with pytest.raises(CourseError, match="run make grade-class"):
        commands.compare(course, tmp_path, "")
    hand_in(tmp_path, {"Ann": written()}, assignment="baskets")
    with pytest.raises(CourseError, match="holds assignment baskets, not tiny"):
        commands.compare(course, tmp_path, "")


def test_text_stays_text_and_pages_are_bounded_and_replaced(course, written, tmp_path):
    code = "// </pre><script>alert(1)</script> is what I wrote\n" + function(1, lines=3000)
    hand_in(tmp_path, {"=cmd|x": written(code), "<img src=x>": written(code + "a" * 99_999)})
    (tmp_path / "similarity").mkdir()
    (tmp_path / "similarity/9.html").touch()
    commands.compare(course, tmp_path, "")
    (row,) = rows_of(tmp_path / "similarity.csv")
    assert row[:2] + row[-2:] == ["'=cmd|x", "<img src=x>", "1", "similarity/1.html"]
    (page,) = (path.read_text() for path in (tmp_path / "similarity").iterdir())
    assert not re.search("<script|<img", page + (tmp_path / "similarity.html").read_text())
    assert "&lt;script&gt;" in page and "<mark>  x = x * " in page and len(page) < 50_000
    assert "<mark>#include" not in page


def test_the_export_has_each_tools_layout_and_no_name(repository, written):
    output = repository / "build/class/tiny"
    hand_in(output, {"Ann": written("// By Ann\nint a;\n"), "Nobody": Solution({})})
    written("int b;\n").write_to(repository / "last year/bo")
    targets = "export-sources", "similarity", "bypasses"
    made = tiny.make(repository, *targets, "ASSIGNMENT=tiny", "EARLIER=last year")
    assert made.returncode == 0, made.stdout
    folder = output / "export"
    texts = {str(p.relative_to(folder)): p.read_text() for p in folder.rglob("*") if p.is_file()}
    names = ["units.cpp", "egg_count_executor.cpp", "egg_count_executor.h"]
    places = ["base", "current/current-0001", "earlier/earlier-0001"]
    singles = ["base.cpp", "dolos/current-0001.cpp", "dolos/earlier-0001.cpp", "dolos/info.csv"]
    assert set(texts) == {f"{p}/{name}" for p in places for name in names} | {*singles, "names.csv"}
    assert [path for path, text in texts.items() if "Ann" in text] == ["names.csv"]
    assert not any("eggs_so_far_" in text for text in texts.values())
    assert "int a;" in texts["dolos/current-0001.cpp"]
    assert rows_of(folder / "dolos/info.csv")[1] == ["earlier-0001.cpp", "earlier"]
    assert (output / "similarity.html").exists() and rows_of(output / "bypasses.csv") == []
